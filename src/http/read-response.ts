import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { cut, printable } from '../../codecs/core/issue.js'
import type { JsonOptions } from '../decode/options.js'
import {
  left,
  right,
  tooLarge,
  type HttpFailure,
  type JsonFailure,
  type UpstreamFailure,
} from '../failure/failure.js'
import { brokenBody, type TransportFailure } from '../failure/transport-failure.js'
import { discardBody, readBody, type Body } from './body.js'
import { decodeAs, type BodyForm } from './decode-as.js'
import { withSafeListener } from './decode-body.js'
import { isBrowser } from './is-browser.js'
import { bodyText, keepResponse } from './kept-response.js'

const MAX_RESPONSE_BYTES = 64 * 1024 * 1024
export const MAX_ERROR_BODY_BYTES = 64 * 1024

/** What a client adds to the reading of a response. */
export interface Call {
  readonly signal?: AbortSignal
  readonly as?: BodyForm | undefined
  readonly isHead?: boolean
  /** What an `HttpFailure` says beside its status. */
  readonly remark?: string | undefined
  /** Finds an error that the upstream reports in a whole body. */
  readonly reportedIn?: ((response: Response, bytes: Uint8Array) => UpstreamFailure | undefined) | undefined
}

/** The message leaves the body out, since error pages echo queries and keys. */
function httpFailure({ status, statusText, headers }: Response, body: string, remark?: string): HttpFailure {
  const said = printable(cut(`HTTP ${status} ${statusText ?? ''}`.trim()))
  return { _tag: 'HttpFailure', message: remark ? `${said} (${remark})` : said, status, headers, body }
}

/** The sizes of an empty body under Brotli, Deflate, Zstandard and gzip. */
const EMPTY_SIZES = /^(?:0|1|2|8|9|13|20)$/

/**
 * `fetch` lets a compressed body pass that was cut before its first byte came out.
 * Gives undefined where the headers do not tell that from an empty one.
 */
function isCutToNothing({ headers, body, status }: Response): boolean | undefined {
  if (body === null || status === 204 || status === 205) return false
  const length = headers.get('content-length')
  const isPlain = /^(?:identity)?$/i.test(headers.get('content-encoding') ?? '')
  if (length === null) return isPlain ? false : undefined
  if (isPlain ? !(Number(length) > 0) : EMPTY_SIZES.test(length)) return false
  // Chromium gives the answer to a HEAD an empty body, where others give none.
  return isBrowser() ? undefined : true
}

export const responseOptions = (given: JsonOptions): JsonOptions & { readonly maxBytes: number } => ({
  ...withSafeListener(given),
  maxBytes: given.maxBytes ?? MAX_RESPONSE_BYTES,
})

type Result<A> = Either<JsonFailure | HttpFailure | UpstreamFailure | TransportFailure, A>

function resultOf<A, O>(
  codec: t.Type<A, O, unknown>,
  response: Response,
  body: Body,
  options: ReturnType<typeof responseOptions>,
  { as, isHead, remark, reportedIn }: Call,
): Result<A> {
  const reported = body.end === 'complete' && reportedIn?.(response, body.bytes)
  if (reported) return left(reported)
  // The status says more than a fault in the error page would.
  if (!response.ok)
    return left(
      httpFailure(response, bodyText(response, body, options.encoding, MAX_ERROR_BODY_BYTES), remark),
    )
  if (body.end === 'limit') return left(tooLarge(options.maxBytes))
  if (body.end === 'broken') return left(brokenBody(body.cause))
  if (as === 'nothing') return right(undefined as A)
  const isCut = body.bytes.length === 0 && !isHead && isCutToNothing(response)
  const result = decodeAs(as, codec, body.bytes, response.headers.get('content-type'), options)
  // In doubt, an empty body may still be no value, but never a default.
  const isDoubtful = isCut === undefined && result._tag === 'Right' && result.right !== undefined
  return isCut || isDoubtful ? left(brokenBody(new Error('nothing came of its content'))) : result
}

/** Reads or cancels the body on every path. */
export async function readResponse<A, O>(
  codec: t.Type<A, O, unknown>,
  response: Response,
  given: JsonOptions,
  call: Call = {},
): Promise<Result<A>> {
  const options = responseOptions(given)
  const { maxBytes } = options
  const limit = response.ok || call.reportedIn ? maxBytes : Math.min(maxBytes, MAX_ERROR_BODY_BYTES)
  const body = await readBody(response, limit, call.signal)
  if (body.end !== 'complete') discardBody(response)
  const result = resultOf(codec, response, body, options, call)
  if (result._tag === 'Right') return result
  const kept = body.end === 'limit' ? MAX_ERROR_BODY_BYTES : undefined
  return left(keepResponse(result.left, response, bodyText(response, body, options.encoding, kept)))
}
