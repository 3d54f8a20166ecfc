// One call of one endpoint, from its arguments to its result.
import type { Either } from 'fp-ts/lib/Either.js'
import { left, type Failure, type RequestFailure } from '../../failure/failure.js'
import { reasonOf } from '../../failure/transport-failure.js'
import { readResponse, responseOptions, type Call } from '../read-response.js'
import { until } from '../until.js'
import { addressOf } from './base-url.js'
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

/** By the result, so that it is found through any function that hands a call on. */
export const origins: WeakMap<Result, Origin> = /* @__PURE__ */ new WeakMap()

export const notSent = (error: unknown): RequestFailure => ({
  _tag: 'RequestFailure',
  message: reasonOf(error),
})

/** The steps that a plain call and a streamed one share. */
export class CallInProgress {
  deadline: Deadline | undefined = undefined
  outgoing: Outgoing | undefined = undefined
  #path: string
  #present: ReturnType<typeof presenter> | undefined

  constructor(
    private readonly route: Route,
    private readonly call: AnyCall,
    private readonly link?: string,
  ) {
    this.#path = route.endpoint.path
  }

  /** Never rejects. The caller releases the deadline. */
  async run<A>(
    read: (response: Response, reading: Call) => Promise<Either<Failure, A>>,
  ): Promise<Exchanged<A>> {
    const { route, call, link } = this
    const { endpoint, errors, options, timeoutMs } = route
    try {
      this.#path = fillPath(this.#path, call.params)
      const deadline = (this.deadline = startDeadline(timeoutMs, call.signal))
      const { signal } = deadline
      const outgoing = (this.outgoing = await until(signal, buildOutgoing(route, this.#path, call, link)))
      const reportedIn: Call['reportedIn'] =
        errors.length > 0
          ? (response, bytes) => upstreamFailure(errors, response, bytes, responseOptions(options))
          : undefined
      return await exchange(route, outgoing, deadline, (response) =>
        read(response, { signal, reportedIn, as: endpoint.responseAs }),
      )
    } catch (error) {
      return { result: left(notSent(error)) }
    }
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
    return this.#present(ended && !keepsStatus ? (ended as F) : failure)
  }
}

/** `link` makes it a GET of that URL. */
export async function runCall(route: Route, call: AnyCall, link?: string): Promise<Result> {
  const progress = new CallInProgress(route, call, link)
  const { result, arrival } = await progress.run((response, reading) =>
    readResponse(route.endpoint.response, response, route.options, reading),
  )
  progress.deadline?.release()
  if (result._tag === 'Left') return left(progress.failed(result.left))
  const present: Origin['present'] = (failure) => progress.failed(failure)
  origins.set(result, { ...arrival!, route, call, firstUrl: progress.outgoing!.url, present })
  return result
}
