// One call of one endpoint, from its arguments to its result.
import type { Either } from 'fp-ts/lib/Either.js'
import { left, type Failure, type RequestFailure } from '../../failure/failure.js'
import { reasonOf } from '../../failure/transport-failure.js'
import { keepResponse } from '../kept-response.js'
import { readResponse, responseOptions, type Call } from '../read-response.js'
import { until } from '../until.js'
import { addressOf, shownUrl } from './base-url.js'
import type { AnyCall } from './client-types.js'
import { startDeadline, type Deadline } from './deadline.js'
import { exchange, type Exchanged } from './exchange.js'
import { presenter } from './present.js'
import { buildOutgoing, type Outgoing } from './request/outgoing.js'
import { fillPath } from './request/path-template.js'
import type { Route } from './route.js'
import { upstreamFailure } from './upstream-failure.js'

type Result = Either<Failure, unknown>

/** Where a success came from. */
export interface Origin {
  readonly response: Response
  readonly url: string
  readonly route: Route
  readonly call: AnyCall
  readonly firstUrl: string
  /** Names that call in a failure that follows from it. */
  readonly present: (failure: RequestFailure) => RequestFailure
}

/** By the result and by the call, so that it is found through a function that hands either on. */
export const origins: WeakMap<object, Origin> = /* @__PURE__ */ new WeakMap()

/** The calls that are to be a GET of a link. */
export const links: WeakMap<object, string> = /* @__PURE__ */ new WeakMap()

export const notSent = (error: unknown): RequestFailure => ({
  _tag: 'RequestFailure',
  message: reasonOf(error),
})

/** The steps that a plain call and a streamed one share. */
export class CallInProgress {
  deadline: Deadline | undefined = undefined
  outgoing: Outgoing | undefined = undefined
  readonly #over = new AbortController()
  #path: string
  #arrival: Exchanged<unknown>['arrival']
  #present: ReturnType<typeof presenter> | undefined

  constructor(
    private readonly route: Route,
    private readonly call: AnyCall,
    private readonly link?: string,
  ) {
    this.#path = route.endpoint.path
  }

  /** Never rejects. The caller then calls `release`. */
  async run<A>(
    read: (response: Response, reading: Call) => Promise<Either<Failure, A>>,
  ): Promise<Exchanged<A>> {
    const { route, call, link } = this
    const { endpoint, options, timeoutMs } = route
    try {
      this.#path = fillPath(this.#path, call.params)
      const deadline = (this.deadline = startDeadline(timeoutMs, call.signal))
      const { signal } = deadline
      const outgoing = (this.outgoing = await until(
        signal,
        buildOutgoing(route, this.#path, call, this.#over.signal, link),
      ))
      const readingOf = ({ ok }: Response): Call => {
        const errors = [
          (ok && endpoint.errorOnSuccess === false ? undefined : endpoint.error) ?? [],
          options.error ?? [],
        ].flat()
        const reportedIn: Call['reportedIn'] = (response, bytes) =>
          upstreamFailure(errors, response, bytes, responseOptions(options))
        return { signal, as: endpoint.responseAs, reportedIn: errors.length > 0 ? reportedIn : undefined }
      }
      const exchanged = await exchange(route, outgoing, deadline, (response) =>
        read(response, readingOf(response)),
      )
      this.#arrival = exchanged.arrival
      return exchanged
    } catch (error) {
      return { result: left(notSent(error)) }
    }
  }

  release(): void {
    this.deadline?.release()
    // Making the reason would cost more than the rest of a small call.
    this.#over.abort('the call is over')
  }

  /** Names the call. A call that was ended says so, unless time ran out in an error page, whose status says more. */
  failed<F extends Failure>(failure: F): F {
    const { route, call, link, outgoing } = this
    const ended = this.deadline?.failure()
    const keepsStatus = failure._tag === 'HttpFailure' && ended?._tag === 'TimeoutFailure'
    const method = link ? 'GET' : route.endpoint.method
    this.#present ??= presenter(
      route,
      method,
      link?.split('?', 1)[0] ?? addressOf(route.base, this.#path),
      call,
      outgoing,
    )
    const shown = this.#present(ended && !keepsStatus ? (ended as F) : failure)
    const { response } = failure
    if (!response) return shown
    return keepResponse(shown, { ...response, url: shownUrl(route.base, this.#arrival!.url) }, response.body)
  }
}

/** `link` makes it a GET of that URL. */
export async function runCall(route: Route, call: AnyCall, link = links.get(call)): Promise<Result> {
  const progress = new CallInProgress(route, call, link)
  const { result, arrival } = await progress.run((response, reading) =>
    readResponse(route.endpoint.response, response, route.options, reading),
  )
  progress.release()
  if (result._tag === 'Left') return left(progress.failed(result.left))
  const present: Origin['present'] = (failure) => progress.failed(failure)
  const origin = { ...arrival!, route, call, firstUrl: progress.outgoing!.url, present }
  origins.set(result, origin)
  if (typeof call === 'object') origins.set(call, origin)
  return result
}
