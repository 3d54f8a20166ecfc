import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { cut, printable } from '../../codecs/core/issue.js'
import {
  left,
  tooLarge,
  type HttpFailure,
  type JsonFailure,
  type UpstreamFailure,
} from '../failure/failure.js'
import { decodeText, toDisplayText } from '../json/bytes/encoding.js'
import type { JsonOptions } from '../decode/options.js'
import { discardBody, readBody, type Body } from './body.js'
import { bodyEncoding, decodeBody, isBlank, withSafeListener } from './decode-body.js'
import { brokenBody, type TransportFailure } from '../failure/transport-failure.js'

const MAX_RESPONSE_BYTES = 64 * 1024 * 1024
const MAX_ERROR_BODY_BYTES = 64 * 1024

/** What a client adds to the reading of a response. */
interface Call {
  readonly error?: t.Mixed | undefined
  readonly signal?: AbortSignal
}

/** The start of the body, ending on a whole character where it is cut. */
function errorText({ bytes, end }: Body, contentType: string | null, named: string | undefined): string {
  const length = Math.min(bytes.length, MAX_ERROR_BODY_BYTES)
  let head = bytes.subarray(0, length)
  if (length < bytes.length || end !== 'complete') {
    const shorter = [0, 1, 2, 3].map((spare) => head.subarray(0, Math.max(length - spare, 0)))
    head = shorter.find((part) => typeof decodeText(part, 'utf-8') === 'string') ?? head
  }
  const text = decodeText(head, bodyEncoding(head, contentType, named) ?? 'utf-8')
  return typeof text === 'string' ? text : toDisplayText(head)
}

/** The message leaves the body out, since error pages echo queries and keys. */
function httpFailure({ status, statusText, headers }: Response, body: string): HttpFailure {
  const message = printable(cut(`HTTP ${status} ${statusText ?? ''}`.trim()))
  return { _tag: 'HttpFailure', message, status, headers, body }
}

function upstreamFailure(
  codec: t.Mixed,
  { status, headers }: Response,
  { bytes, end }: Body,
  options: JsonOptions,
): UpstreamFailure | undefined {
  if (end !== 'complete' || isBlank(bytes)) return undefined
  const decode = (more: JsonOptions): Either<JsonFailure, unknown> =>
    decodeBody(codec, bytes, headers.get('content-type'), { ...options, ...more })
  // The trial is silent: to this codec, every success would look like drift.
  const trial = decode({ onCoercion: undefined, maxIssues: 1 })
  if (trial._tag === 'Left') return undefined
  if (options.onCoercion) decode({})
  const message = `the upstream reported an error (HTTP ${status})`
  return { _tag: 'UpstreamFailure', message, status, error: trial.right }
}

/** Reads or cancels the body on every path. */
export async function readResponse<A, O>(
  codec: t.Type<A, O, unknown>,
  response: Response,
  given: JsonOptions,
  { error, signal }: Call = {},
): Promise<Either<JsonFailure | HttpFailure | UpstreamFailure | TransportFailure, A>> {
  const maxBytes = given.maxBytes ?? MAX_RESPONSE_BYTES
  const options = withSafeListener({ ...given, maxBytes })
  const contentType = response.headers.get('content-type')
  const limit = response.ok || error ? maxBytes : Math.min(maxBytes, MAX_ERROR_BODY_BYTES)
  const body = await readBody(response, limit, signal)
  if (body.end !== 'complete') discardBody(response)

  const reported = error && upstreamFailure(error, response, body, options)
  if (reported) return left(reported)
  // The status says more than a fault in the error page would.
  if (!response.ok) return left(httpFailure(response, errorText(body, contentType, options.encoding)))
  if (body.end === 'limit') return left(tooLarge(maxBytes))
  if (body.end === 'broken') return left(brokenBody(body.cause))
  return decodeBody(codec, body.bytes, contentType, options)
}
