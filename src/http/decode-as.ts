// The forms in which a codec may get a body: as JSON, as text or as bytes.
import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { isBlob } from '../../codecs/scalars/blob.js'
import { decodePlainly } from '../decode/decode-plainly.js'
import type { JsonOptions } from '../decode/options.js'
import { left, right, type JsonFailure } from '../failure/failure.js'
import { decodeText } from '../json/bytes/encoding.js'
import type { Coercion } from '../log/coercion.js'
import { bodyEncoding, decodeBody } from './decode-body.js'

export type BodyForm = 'json' | 'text' | 'bytes' | 'json-or-text' | 'nothing'

type Decode = typeof decodeBody

const PLAIN_TEXT = /^text\/plain\s*(?:;|$)/i

const asText: Decode = (codec, bytes, contentType, options) => {
  const text = decodeText(bytes, bodyEncoding(bytes, contentType, options.encoding) ?? 'utf-8')
  return typeof text === 'string' ? decodePlainly(codec, text, options) : left(text)
}

/** Some servers label all their JSON as plain text, so what the codec reads as more than a string stays JSON. */
const asJsonOrText: Decode = (codec, bytes, contentType, options) => {
  const { onCoercion } = options
  // The log is to hear only of the reading that counts.
  const held: Coercion[] = []
  const hold = onCoercion && ((coercion: Coercion): void => void held.push(coercion))
  const asJson = decodeBody(codec, bytes, contentType, { ...options, onCoercion: hold })
  if (asJson._tag === 'Left' || typeof asJson.right === 'string')
    return asText(codec, bytes, contentType, options)
  for (const coercion of held) onCoercion!(coercion)
  return asJson
}

/** A codec sees only the bytes, so a bare `Blob` that it makes of them gets its type here. */
function typed<A>(value: A, contentType: string | null): A {
  const isBare = isBlob(value) && !value.type && !(value as Partial<File>).name
  return isBare && contentType ? (value.slice(0, value.size, contentType) as A) : value
}

export function decodeAs<A, O>(
  as: BodyForm | undefined,
  codec: t.Type<A, O, unknown>,
  bytes: Uint8Array,
  contentType: string | null,
  options: JsonOptions,
): Either<JsonFailure, A> {
  if (as === 'bytes') {
    const result = decodePlainly(codec, bytes, options)
    return result._tag === 'Right' ? right(typed(result.right, contentType)) : result
  }
  if (as === 'text') return asText(codec, bytes, contentType, options)
  const mayBeText = as === 'json-or-text' && PLAIN_TEXT.test(contentType ?? '')
  return (mayBeText ? asJsonOrText : decodeBody)(codec, bytes, contentType, options)
}
