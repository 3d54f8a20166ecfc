import { demand } from '../../../codecs/core/demand.js'
import { isObject } from '../../../codecs/core/members.js'
import type { RetryOptions } from './client-types.js'
import { isStream } from './request/sendable.js'

export interface RetryPolicy {
  readonly limit: number
  readonly methods: readonly string[]
  readonly statusCodes: readonly number[]
  readonly upstreamErrors: boolean
}

export const DEFAULT_RETRY: RetryPolicy = {
  limit: 2,
  methods: ['GET', 'HEAD', 'PUT', 'DELETE', 'OPTIONS', 'QUERY'],
  statusCodes: [408, 429, 500, 502, 503, 504],
  upstreamErrors: false,
}

const FIRST_WAIT_MS = 300

/** With less time left, another attempt would only trade a telling failure for a timeout. */
const MIN_ATTEMPT_MS = 50

/** From JavaScript or the environment, `retry` may also be a boolean or digits. */
export function retryPolicy(retry: unknown, inherited: RetryPolicy): RetryPolicy {
  if (retry === undefined || retry === true) return inherited
  const isLimit =
    retry === false || typeof retry === 'number' || (typeof retry === 'string' && /^\d+$/.test(retry))
  demand(isLimit || isObject(retry), 'retry is a limit, or an object of options')
  const {
    limit = inherited.limit,
    methods = inherited.methods,
    statusCodes = inherited.statusCodes,
    upstreamErrors = inherited.upstreamErrors,
  }: RetryOptions | RetryPolicy = isLimit ? { limit: Number(retry) } : (retry as RetryOptions)
  demand(limit === Math.floor(limit) && limit >= 0, 'the retry limit must be a whole number from 0')
  demand(
    Array.isArray(methods) && Array.isArray(statusCodes),
    'retry.methods and retry.statusCodes are lists',
  )
  return {
    limit,
    methods: methods.map((method) => String(method).toUpperCase()),
    statusCodes: [...statusCodes],
    upstreamErrors,
  }
}

/** The three forms of RFC 9110 are all in GMT, though asctime does not say so. */
function httpDate(text: string | null): number {
  // Where the header came twice, the first counts.
  const date = text?.replace(/(?<=:\d\d[^,]{0,10}),.*/s, '') ?? ''
  if (!date.includes(':')) return NaN
  return Date.parse(/[\d ]\d:\d\d:\d\d(?: \d{4})?$/.test(date) ? `${date} GMT` : date)
}

/** Undefined where the header is absent, unreadable or in the past. */
function requestedWaitMs(headers: Headers | undefined): number | undefined {
  const value = headers?.get('retry-after')
  if (!value) return undefined
  // A proxy may have added a second header.
  const seconds = value
    .split(',')
    .map((part) => (/^ *\d+(?:\.\d+)? *s? *$/.test(part) ? parseFloat(part) : NaN))
  if (!seconds.some(Number.isNaN)) return Math.max(...seconds) * 1000
  // The server's clock may differ from ours.
  const wait = httpDate(value) - (httpDate(headers!.get('date')) || Date.now())
  return wait >= 0 ? wait : undefined
}

/** How long to wait before the attempt after `retries` earlier retries. Undefined where there is to be none. */
export function retryWaitMs(
  { limit, methods }: RetryPolicy,
  { method, body }: { readonly method: string; readonly body: unknown },
  retries: number,
  remainingMs: number,
  headers?: Headers,
): number | undefined {
  if (retries >= limit || !methods.includes(method) || isStream(body)) return undefined
  const asked = requestedWaitMs(headers)
  if ((asked ?? 0) >= remainingMs - MIN_ATTEMPT_MS) return undefined
  return asked ?? Math.min(Math.random() * FIRST_WAIT_MS * 2 ** retries, remainingMs / 2)
}
