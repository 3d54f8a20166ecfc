// The response that a failure comes from, kept where no log shows it.
import type { Failure, KeptResponse } from '../failure/failure.js'
import { decodeText, detectEncoding, toDisplayText } from '../json/bytes/encoding.js'
import type { Body } from './body.js'
import { bodyEncoding } from './decode-body.js'

/** Every engine has room for a string of this length. */
const MAX_TEXT_BYTES = 256 * 1024 * 1024

/** The body, or its first `limit` bytes, ending on a whole character where it is cut. */
export function bodyText(
  { headers }: Response,
  { bytes, end }: Body,
  named: string | undefined,
  limit: number = MAX_TEXT_BYTES,
): string {
  const length = Math.min(bytes.length, limit)
  let head = bytes.subarray(0, length)
  if (length < bytes.length || end !== 'complete') {
    const shorter = [0, 1, 2, 3].map((spare) => head.subarray(0, Math.max(length - spare, 0)))
    head = shorter.find((part) => typeof decodeText(part, 'utf-8') === 'string') ?? head
  }
  const text = decodeText(head, detectEncoding(head, bodyEncoding(head, headers.get('content-type'), named)))
  return typeof text === 'string' ? text : toDisplayText(head)
}

/** Changes the failure in place. A copy made with `...` lacks the response, and needs this again. */
export const keepResponse = <F extends Failure>(
  failure: F,
  { status, headers, url = '' }: Omit<KeptResponse, 'body'>,
  body: string,
): F =>
  Object.defineProperty(failure, 'response', { value: { status, headers, url, body }, configurable: true })
