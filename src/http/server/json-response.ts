import type * as t from 'io-ts'
import type { Takes } from '../../../codecs/core/given.js'
import { encodeJson } from '../../decode/encode-json.js'

const STATUSES_WITHOUT_BODY = [204, 205, 304]

/**
 * A response that holds the value in its codec's clean form, with every digit.
 *
 * @example
 * await jsonResponse(struct({ id: lenientBigInt }), { id: 9007199254740993n }).text() // => '{"id":9007199254740993}'
 */
export function jsonResponse<A, O, G = never>(
  codec: t.Type<A, O, unknown> & Takes<G>,
  value: NoInfer<A | G>,
  init: ResponseInit = {},
): Response {
  if (STATUSES_WITHOUT_BODY.includes(init.status ?? 200)) return new Response(null, init)
  const headers = new Headers(init.headers)
  if (!headers.has('content-type')) headers.set('content-type', 'application/json')
  return new Response(encodeJson(codec, value), { ...init, headers })
}
