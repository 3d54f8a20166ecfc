// The requests of one call: the first, those that redirects lead to, and the retries of each.
import type { Either } from 'fp-ts/lib/Either.js'
import { demand } from '../../../codecs/core/demand.js'
import { left, type Failure } from '../../failure/failure.js'
import { noResponse } from '../../failure/transport-failure.js'
import { discardBody } from '../body.js'
import { responseOn } from '../decode-response.js'
import { until } from '../until.js'
import { sleep, type Deadline } from './deadline.js'
import { redirected, redirectMode } from './redirects.js'
import { isOneShot, type Outgoing } from './request/outgoing.js'
import { retryWaitMs } from './retry.js'
import type { Route } from './route.js'

export interface Exchanged<A> {
  readonly result: Either<Failure, A>
  /** The last response, and the URL that gave it. */
  readonly arrival?: { readonly response: Response; readonly url: string }
}

async function send({ options }: Route, outgoing: Outgoing, signal: AbortSignal): Promise<Response> {
  signal.throwIfAborted()
  const { url, method, headers, body } = outgoing
  const init = { method, headers: new Headers(headers), body, redirect: redirectMode(), signal }
  const request = async (): Promise<Response> =>
    (options.fetch ?? fetch)(url, isOneShot(outgoing) ? ({ ...init, duplex: 'half' } as RequestInit) : init)
  const pending = request().catch(responseOn)
  // A replaced `fetch` may not watch the signal.
  pending.then((response) => signal.aborted && discardBody(response)).catch(() => {})
  return until(signal, pending)
}

/** `read` settles the body of the response that counts. Rejects only once the deadline has ended the call. */
export async function exchange<A>(
  route: Route,
  first: Outgoing,
  { signal, remainingMs }: Deadline,
  read: (response: Response) => Promise<Either<Failure, A>>,
): Promise<Exchanged<A>> {
  const { retry } = route
  const sent = [first]
  for (let retries = 0; ;) {
    // A retry repeats the last request alone: the POST before a 303 is done.
    const outgoing = sent.at(-1)!
    const waitAfter = (headers?: Headers): number | undefined =>
      retryWaitMs(retry, outgoing, retries, remainingMs(), headers)
    let wait: number | undefined
    let response: Response | undefined
    try {
      response = await send(route, outgoing, signal)
      demand(typeof response?.headers?.get === 'function', 'fetch gave no Response')
    } catch (error) {
      signal.throwIfAborted()
      if ((wait = waitAfter()) === undefined) return { result: left(noResponse(error)) }
      response = undefined
    }
    if (response) {
      const { status, headers } = response
      const next = redirected(sent, response)
      wait = !next && !response.ok && retry.statusCodes.includes(status) ? waitAfter(headers) : undefined
      if (next || wait !== undefined) discardBody(response)
      if (next) {
        sent.push(next)
        continue
      }
      if (wait === undefined) {
        const result = await read(response)
        const isReported = result._tag === 'Left' && result.left._tag === 'UpstreamFailure'
        if (isReported && retry.upstreamErrors && headers.has('retry-after')) wait = waitAfter(headers)
        if (wait === undefined) return { result, arrival: { response, url: response.url || outgoing.url } }
      }
    }
    retries++
    await sleep(wait!, signal)
  }
}
