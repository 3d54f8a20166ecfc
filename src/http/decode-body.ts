// From the bytes of a request or a response to a value.
import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { decodeFailure, left, type JsonFailure } from '../failure/failure.js'
import { decodeJson } from '../decode/decode-json.js'
import { decodePlainly } from '../decode/decode-plainly.js'
import { decodeText, markedEncoding } from '../json/bytes/encoding.js'
import type { JsonOptions } from '../decode/options.js'
import { allows } from '../json/tokens/repairs.js'

/** The declared charset comes last, because servers often declare a default that their data does not use. */
export function bodyEncoding(
  bytes: Uint8Array,
  contentType: string | null | undefined,
  named: string | undefined,
): string | undefined {
  const known = markedEncoding(bytes) ?? named
  if (known !== undefined) return known
  const declared = /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(contentType ?? '')?.[1]
  if (declared === undefined || /^utf-?8$/i.test(declared)) return undefined
  // Text in these is valid UTF-8 by its nature, and gives itself away by a zero or an escape.
  if (/^utf-?16/i.test(declared) ? bytes.includes(0) : /2022/.test(declared) && bytes.includes(0x1b))
    return declared
  return typeof decodeText(bytes, 'utf-8') === 'string' ? undefined : declared
}

/** A stray line break or BOM around a PHP script's tags is no content. */
export function isBlank(bytes: Uint8Array): boolean {
  const content = markedEncoding(bytes) === 'utf-8' ? bytes.subarray(3) : bytes
  return content.every((byte) => byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09)
}

/** A listener that throws must neither reject the promise nor cost the caller a good value. */
export function notify<A>(listener: (event: A) => unknown, event: A): void {
  try {
    const outcome = listener(event)
    if (outcome) Promise.resolve(outcome).catch(() => {})
  } catch {
    // The result stands.
  }
}

export function withSafeListener(options: JsonOptions): JsonOptions {
  const { onCoercion } = options
  return onCoercion ? { ...options, onCoercion: (coercion) => notify(onCoercion, coercion) } : options
}

export function decodeNothing<A, O>(
  codec: t.Type<A, O, unknown>,
  options: JsonOptions,
): Either<JsonFailure, A> {
  const result = decodePlainly(codec, undefined, options)
  if (result._tag === 'Right' || result.left._tag !== 'DecodeFailure') return result
  const issues = result.left.issues.map((issue) => ({
    ...issue,
    message: `the body is empty: ${issue.message}`,
  }))
  return left(decodeFailure(issues))
}

const LATIN_1 = /^(?:iso-?8859-1|latin-?1|windows-1252|cp1252|(?:us-)?ascii)$/i

/** An empty body is a missing value. */
export function decodeBody<A, O>(
  codec: t.Type<A, O, unknown>,
  bytes: Uint8Array,
  contentType: string | null | undefined,
  options: JsonOptions,
): Either<JsonFailure, A> {
  if (isBlank(bytes)) return decodeNothing(codec, options)
  const encoding = bodyEncoding(bytes, contentType, options.encoding)
  // A declared Latin-1 is often a default. Repaired UTF-8 reads such text alike, and garbles no UTF-8 in it.
  const isRepaired =
    !options.encoding && allows(options.repair, 'invalidBytes') && LATIN_1.test(encoding ?? '')
  return decodeJson(codec, bytes, { ...options, encoding: isRepaired ? undefined : encoding })
}
