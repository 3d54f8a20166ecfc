import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import type { JsonOptions } from '../../decode/options.js'
import {
  left,
  tooLarge,
  type AbortFailure,
  type JsonFailure,
  type NetworkFailure,
  type TimeoutFailure,
} from '../../failure/failure.js'
import { syntaxFailure } from '../../failure/syntax-failure.js'
import { brokenBody } from '../../failure/transport-failure.js'
import { readBody } from '../body.js'
import { decodeBody, withSafeListener } from '../decode-body.js'
import { decodeForm } from './decode-form.js'
import { readNodeBody, type NodeRequest } from './node-request.js'

const MAX_REQUEST_BYTES = 1024 * 1024

const isFetchRequest = (request: Request | NodeRequest): request is Request =>
  typeof (request as Request).headers.get === 'function'

/**
 * Reads the JSON or form body of a Fetch `Request` or a Node `IncomingMessage` through a codec.
 * No body makes it reject. `maxBytes` is 1 MiB unless set.
 *
 * @example
 * const request = new Request('http://localhost/', { method: 'POST', body: '{"id":9007199254740993}' })
 * orThrow(await decodeRequest(struct({ id: lenientBigInt }), request)) // => { id: 9007199254740993n }
 */
export async function decodeRequest<A, O>(
  codec: t.Type<A, O, unknown>,
  request: Request | NodeRequest,
  options: JsonOptions = {},
): Promise<Either<JsonFailure | NetworkFailure | TimeoutFailure | AbortFailure, A>> {
  const maxBytes = options.maxBytes ?? MAX_REQUEST_BYTES
  // The rest of an oversized body is left to the server: cancelling it closes the socket before the answer.
  const [contentType = '', { bytes, end, cause }] = isFetchRequest(request)
    ? [request.headers.get('content-type') ?? '', await readBody(request, maxBytes)]
    : [request.headers['content-type'], await readNodeBody(request, maxBytes)]
  if (end === 'limit') return left(tooLarge(maxBytes))
  if (end === 'broken') return left(brokenBody(cause))

  const safe = withSafeListener({ ...options, maxBytes })
  if (/^\s*multipart\//i.test(contentType) && bytes[0] === 0x2d && bytes[1] === 0x2d)
    return left(syntaxFailure('a multipart body is not read; send JSON or a form', { line: 1, column: 1 }))
  const isForm = /^\s*application\/x-www-form-urlencoded/i.test(contentType)
  return isForm ? decodeForm(codec, bytes, contentType, safe) : decodeBody(codec, bytes, contentType, safe)
}
