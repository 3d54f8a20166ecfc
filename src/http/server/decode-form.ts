// From the bytes of a body that is labelled as a form to a value.
import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { MAX_DEPTH } from '../../../codecs/core/reading.js'
import { decodeJson } from '../../decode/decode-json.js'
import { decodeValue } from '../../decode/decode-value.js'
import type { JsonOptions } from '../../decode/options.js'
import type { JsonFailure } from '../../failure/failure.js'
import { byteText } from '../../json/bytes/ascii-text.js'
import { decodeText, markedEncoding } from '../../json/bytes/encoding.js'
import { bodyEncoding, decodeBody, decodeNothing, isBlank } from '../decode-body.js'
import { readForm } from './read-form.js'

/** `curl -d` labels everything as a form, so the text has a say: JSON, XML and comments do not start with `name=`. */
const FORM_START = /^[^\s{["'=</`][^{"=<\r\n]*(?<! )=/

/** A `%` that starts no escape is text, as `curl -d 'name=2% milk'` sends it. */
function unescapedBytes(text: string): Uint8Array {
  const plain = text.replace(/\+|%([\da-f]{2})/gi, (_, hex?: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : ' ',
  )
  const bytes = new Uint8Array(plain.length)
  for (let index = 0; index < plain.length; index++) bytes[index] = plain.charCodeAt(index)
  return bytes
}

function unescaperFor(
  text: string,
  contentType: string,
  named?: string,
): (part: string) => string | undefined {
  // A browser fills in a hidden field of that name.
  const sent = /(?:^|&)_charset_=([\w-]+)/.exec(text)?.[1]
  const encoding = bodyEncoding(unescapedBytes(text), contentType, named ?? sent) ?? 'utf-8'
  return (part) => {
    if (!/[%+\x80-\xff]/.test(part)) return part
    // The space keeps a U+FEFF at the start from passing for a byte-order mark.
    const decoded = decodeText(unescapedBytes(` ${part}`), encoding)
    return typeof decoded === 'string' ? decoded.slice(1) : undefined
  }
}

export function decodeForm<A, O>(
  codec: t.Type<A, O, unknown>,
  bytes: Uint8Array,
  contentType: string,
  options: JsonOptions,
): Either<JsonFailure, A> {
  if (isBlank(bytes)) {
    // A form with nothing ticked has no field.
    const nothing = decodeNothing(codec, options)
    const noFields = nothing._tag === 'Left' && decodeValue(codec, {}, options)
    return noFields && noFields._tag === 'Right' ? noFields : nothing
  }
  const text = byteText(bytes.subarray(markedEncoding(bytes) === 'utf-8' ? 3 : 0))
  if (!FORM_START.test(text) || text.slice(0, 4).includes('\0'))
    return decodeBody(codec, bytes, contentType, options)
  const form = readForm(text, {
    unescaped: unescaperFor(text, contentType, options.encoding),
    maxDepth: options.maxDepth ?? MAX_DEPTH,
    takesLast: options.duplicates === 'last',
  })
  if (form._tag === 'Left') return form
  // As JSON text, indexes keep the order in which they were sent, and other people's codecs get plain values.
  const result = decodeJson(codec, form.right, { ...options, maxBytes: Infinity })
  if (result._tag === 'Left' && result.left._tag === 'DecodeFailure') {
    for (const issue of result.left.issues) {
      delete issue.line
      delete issue.column
    }
  }
  return result
}
