// The requests of one call: the first, those that redirects lead to, and the repeats of each.
import type { Either } from 'fp-ts/lib/Either.js'
import { left, type Failure } from '../../failure/failure.js'
import { noResponse } from '../../failure/transport-failure.js'
import { discardBody } from '../body.js'
import { throwIfAborted, until } from '../until.js'
import { afterHook } from './before-request.js'
import { hiddenHeader, mayBeHidden } from './cors.js'
import { sleep, type Deadline } from './deadline.js'
import { leavesOrigin, redirected, restarted } from './redirects.js'
import type { Unauthorized } from './refresher.js'
import { isOneShot, type Outgoing } from './request/outgoing.js'
import { retryWaitMs } from './retry.js'
import type { Route } from './route.js'
import { send } from './send.js'
import type { Transcript } from './transcript.js'
import { originOf, parseUrl, withoutParameters } from './urls.js'

export interface Exchanged<A> {
  readonly result: Either<Failure, A>
  /** The response that gave the result. */
  readonly response?: Response
}

/** What the exchange leaves to its call. */
export interface Steps<A> {
  /** Gives the first request, with headers that are made anew. */
  readonly request: () => Promise<Outgoing>
  /** Settles the body of a response that may count. */
  readonly read: (response: Response, remark: string | undefined) => Promise<Either<Failure, A>>
  /** Tells whether there are new credentials. */
  readonly refresh: ((failure: Unauthorized) => Promise<boolean>) | undefined
}

/** What the status alone does not tell. */
function remarkOn(response: Response, sent: Outgoing): string | undefined {
  if (response.type === 'opaqueredirect')
    return "a redirect that may lead to another origin, which redirect: 'same-origin' or a header from beforeRequest forbids"
  if (leavesOrigin(sent, response)) return 'the redirect to another origin was not followed'
  const asksToWait = response.status === 429 || response.status === 503
  return asksToWait && mayBeHidden(response, 'Retry-After') ? hiddenHeader('Retry-After') : undefined
}

/** Another origin got no credentials, so new ones would not help there. */
const refusesCredentials = (response: Response, sent: Outgoing): boolean =>
  response.status === 401 &&
  !sent.isAway &&
  !(response.redirected && parseUrl(response.url)?.origin !== originOf(sent.url))

/** Rejects where a hook or a headers function fails, and once the deadline has ended the call. */
export async function exchange<A>(
  route: Route,
  { signal, remainingMs }: Deadline,
  transcript: Transcript,
  { request, read, refresh }: Steps<A>,
): Promise<Exchanged<A>> {
  const { retry, options, staysInOrigin } = route
  const { hookParameters } = transcript
  let chain = [await request()]
  let retries = 0
  let hasRefreshed = false
  for (;;) {
    throwIfAborted(signal)
    // A retry repeats the last request alone: the POST before a 303 is done.
    const plain = chain.at(-1)!
    const attempt = 1 + retries + Number(hasRefreshed)
    const isHooked = options.beforeRequest && !plain.isAway
    const sent = isHooked ? await until(signal, afterHook(route, plain, attempt, transcript)) : plain
    const waitAfter = (headers?: Headers): number | undefined =>
      retryWaitMs(retry, plain, retries, remainingMs(), headers)
    const retryAfter = (ms: number): Promise<void> => (retries++, sleep(ms, signal))

    transcript.attempts = attempt
    transcript.status = undefined
    let response: Response
    try {
      response = await send(route, plain, sent, signal)
    } catch (error) {
      throwIfAborted(signal)
      const wait = waitAfter()
      if (wait === undefined) return { result: left(noResponse(error)) }
      await retryAfter(wait)
      continue
    }
    const { status, headers, url } = response
    transcript.status = status
    transcript.url =
      !url || (isHooked && url === sent.url) ? plain.url : withoutParameters(url, hookParameters)

    const isRefused = staysInOrigin && leavesOrigin(sent, response)
    const next = isRefused ? undefined : redirected(chain, sent, response, hookParameters)
    if (next) {
      discardBody(response)
      chain.push(next)
      continue
    }

    const mayRefresh = refresh && !hasRefreshed && refusesCredentials(response, sent)
    let wait =
      !mayRefresh && !response.ok && retry.statusCodes.includes(status) ? waitAfter(headers) : undefined
    if (wait !== undefined) {
      discardBody(response)
      await retryAfter(wait)
      continue
    }

    const result = await read(response, response.ok ? undefined : remarkOn(response, sent))
    if (result._tag === 'Right' || signal.aborted) return { result, response }
    // A stream is not sent again, but the next call needs the new credentials.
    if (mayRefresh && (await refresh(result.left as Unauthorized)) && !isOneShot(plain)) {
      hasRefreshed = true
      chain = restarted(chain, await request())
      continue
    }
    const asksForRetry =
      result.left._tag === 'UpstreamFailure' && retry.upstreamErrors && headers.has('retry-after')
    wait = asksForRetry && !mayRefresh ? waitAfter(headers) : undefined
    if (wait === undefined) return { result, response }
    await retryAfter(wait)
  }
}
