// ky counts the attempts and does the waiting. It knows no deadline, leaves the body of a retried response
// unread and takes a Retry-After that it cannot parse as 24 days, so each retry is approved here first.
import ky, { isHTTPError } from 'ky'
import { demand } from '../../codecs/core/codec.js'
import { discardBody } from './body.js'
import type { ClientOptions } from './client-types.js'
import type { Deadline } from './deadline.js'
import type { Outgoing } from './outgoing.js'

export interface RetryPolicy {
  readonly limit: number
  readonly methods: string[]
  readonly statusCodes: number[]
}

/** With less time left, another attempt would only trade a telling failure for a timeout. */
const MIN_ATTEMPT_MS = 50

export function retryPolicy(retry: ClientOptions['retry'] = {}): RetryPolicy {
  const {
    limit = 2,
    methods = ['GET', 'HEAD', 'PUT', 'DELETE', 'OPTIONS'],
    statusCodes = [408, 429, 500, 502, 503, 504],
  } = typeof retry === 'number' ? { limit: retry } : retry
  demand(limit === Math.floor(limit) && limit >= 0, 'the retry limit must be a whole number from 0')
  demand(
    Array.isArray(methods) && Array.isArray(statusCodes),
    'retry.methods and retry.statusCodes are lists',
  )
  return { limit, methods: [...methods], statusCodes: [...statusCodes] }
}

/** Undefined where the header is absent, unreadable or in the past. */
function requestedWaitMs({ headers }: Response): number | undefined {
  const value = headers.get('retry-after')
  if (!value) return undefined
  const wait = Number.isNaN(Number(value)) ? Date.parse(value) - Date.now() : Number(value) * 1000
  return wait >= 0 ? wait : undefined
}

/** To ky, false is "give up", true is "back off", and undefined is "wait as Retry-After says". */
function verdict(error: Error, policy: RetryPolicy, deadline: Deadline): boolean | undefined {
  const spareMs = deadline.remainingMs() - MIN_ATTEMPT_MS
  if (deadline.signal.aborted || spareMs <= 0) return false
  if (!isHTTPError(error)) return true
  const wait = requestedWaitMs(error.response)
  if (!policy.statusCodes.includes(error.response.status) || (wait ?? 0) > spareMs) return false
  discardBody(error.response)
  return wait === undefined ? true : undefined
}

/** Gives the last response, whatever its status, with its body unread. */
export async function withRetries(
  attempt: () => Promise<Response>,
  { url, method }: Outgoing,
  policy: RetryPolicy,
  deadline: Deadline,
): Promise<Response> {
  try {
    return await ky(url, {
      method,
      // ky's own requests are clones, which buffer their bodies and can lose their signal to the collector.
      fetch: attempt,
      signal: deadline.signal,
      timeout: false,
      retry: {
        ...policy,
        afterStatusCodes: policy.statusCodes,
        jitter: (delay) => Math.min(Math.random() * delay, deadline.remainingMs() / 2),
        shouldRetry: ({ error }) => verdict(error, policy, deadline),
      },
    })
  } catch (error) {
    if (isHTTPError(error)) return error.response
    throw error
  }
}
