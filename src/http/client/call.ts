// One call of one endpoint, from its arguments to its result.
import type { Either } from 'fp-ts/lib/Either.js'
import { left, type Failure, type RequestFailure } from '../../failure/failure.js'
import { reasonOf } from '../../failure/transport-failure.js'
import { notify } from '../decode-body.js'
import { keepResponse } from '../kept-response.js'
import { readResponse, responseOptions, type Call } from '../read-response.js'
import { until } from '../until.js'
import { addressOf, shownUrl } from './base-url.js'
import { errorCodecOf, successReading } from './by-status.js'
import type { AnyCall } from './client-types.js'
import { startDeadline, type Deadline } from './deadline.js'
import { exchange, type Exchanged } from './exchange.js'
import { presenter } from './present.js'
import { draftOutgoing } from './request/outgoing.js'
import { fillPath } from './request/path-template.js'
import { routeFor, type Route } from './route.js'
import { Transcript } from './transcript.js'
import { upstreamFailure } from './upstream-failure.js'

type Result = Either<Failure, unknown>

/** Where a success came from. */
export interface Origin {
  readonly response: Response
  readonly url: string
  readonly route: Route
  readonly call: AnyCall
  readonly transcript: Transcript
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
  readonly transcript: Transcript = new Transcript()
  readonly #over = new AbortController()
  readonly #startedAt = performance.now()
  readonly #method: string
  #path: string
  #present: ReturnType<typeof presenter> | undefined

  constructor(
    private readonly route: Route,
    private readonly call: AnyCall,
    private readonly link?: string,
  ) {
    this.#method = link ? 'GET' : route.endpoint.method
    this.#path = route.endpoint.path
  }

  /** Never rejects. The caller then calls `release` and `report`. */
  async run<A>(
    read: (response: Response, reading: Call) => Promise<Either<Failure, A>>,
  ): Promise<Exchanged<A>> {
    const { call, link, transcript } = this
    try {
      const route = routeFor(this.route, call)
      this.#path = fillPath(route.endpoint, call.params)
      const deadline = (this.deadline = startDeadline(route.timeoutMs, call.signal))
      const refresh = route.refresher?.forCall()
      const withHeaders = draftOutgoing(route, this.#path, call, this.#over.signal, link)
      return await exchange(route, deadline, transcript, {
        async request() {
          const outgoing = await until(deadline.signal, withHeaders())
          transcript.requests.push(outgoing)
          return outgoing
        },
        read: (response, remark) => read(response, this.#readingOf(response, remark)),
        refresh:
          refresh &&
          ((failure) =>
            refresh(this.failed(failure), deadline, Math.max(route.timeoutMs, this.route.timeoutMs))),
      })
    } catch (error) {
      return { result: left(notSent(error)) }
    } finally {
      // One that was made for `onUnauthorized` does not know the new credentials.
      this.#present = undefined
    }
  }

  #readingOf(response: Response, remark: string | undefined): Call {
    const { endpoint, options } = this.route
    const errors = [errorCodecOf(endpoint, response) ?? [], options.error ?? []].flat()
    const reportedIn: Call['reportedIn'] = (response, bytes) =>
      upstreamFailure(errors, response, bytes, responseOptions(options))
    return {
      signal: this.deadline!.signal,
      as: successReading(endpoint, response.status).as,
      isHead: this.#method === 'HEAD',
      remark,
      reportedIn: errors.length > 0 ? reportedIn : undefined,
    }
  }

  release(): void {
    this.deadline?.release()
    // Making the reason would cost more than the rest of a small call.
    this.#over.abort('the call is over')
  }

  /** Tells `onResult`. */
  report(result: Result): void {
    const { name: endpoint, options } = this.route
    if (!options.onResult) return
    const { status, attempts } = this.transcript
    const durationMs = performance.now() - this.#startedAt
    notify(options.onResult, { endpoint, method: this.#method, status, attempts, durationMs, result })
  }

  /** Names the call. A call that was ended says so, unless time ran out in an error page, whose status says more. */
  failed<F extends Failure>(failure: F): F {
    const { route, call, link, transcript } = this
    const ended = this.deadline?.failure()
    const keepsStatus = failure._tag === 'HttpFailure' && ended?._tag === 'TimeoutFailure'
    this.#present ??= presenter(
      route,
      this.#method,
      link?.split('?', 1)[0] ?? addressOf(route.base, this.#path),
      call,
      transcript,
    )
    const shown = this.#present(ended && !keepsStatus ? (ended as F) : failure)
    const { response } = failure
    if (!response) return shown
    return keepResponse(shown, { ...response, url: shownUrl(route.base, transcript.url!) }, response.body)
  }
}

/** `link` makes it a GET of that URL. */
export async function runCall(route: Route, call: AnyCall, link = links.get(call)): Promise<Result> {
  const progress = new CallInProgress(route, call, link)
  const { result: read, response } = await progress.run((response, reading) =>
    readResponse(successReading(route.endpoint, response.status).codec, response, route.options, reading),
  )
  progress.release()
  const result = read._tag === 'Left' ? left(progress.failed(read.left)) : read
  if (result._tag === 'Right') {
    const { transcript } = progress
    const present: Origin['present'] = (failure) => progress.failed(failure)
    const origin = { response: response!, url: transcript.url!, route, call, transcript, present }
    origins.set(result, origin)
    if (typeof call === 'object') origins.set(call, origin)
  }
  progress.report(result)
  return result
}
