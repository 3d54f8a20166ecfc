// Writes queries and form bodies in PHP's bracket notation.
import type * as t from 'io-ts'
import { demand } from '../../codecs/core/codec.js'
import { decimalLiteral, isDecimal } from '../../codecs/core/decimal.js'
import { formatPath, type Key } from '../../codecs/core/issue.js'
import { isObject } from '../../codecs/core/members.js'
import { encodeWithPaths } from '../../codecs/core/unwritable.js'
import { stringifyJson } from '../json/stringify-json.js'

export function percentEncoded(text: string, place: string): string {
  demand(!/\p{Cs}/u.test(text), `${place} holds half of a surrogate pair`)
  return encodeURIComponent(text)
}

/** Dates and exact numbers are text here. */
function plain(value: unknown): unknown {
  if (isDecimal(value)) return decimalLiteral(value)
  const toJSON = (value as { toJSON?: unknown } | null | undefined)?.toJSON
  return typeof toJSON === 'function' ? toJSON.call(value) : value
}

function scalarText(value: unknown): string | undefined {
  if (typeof value === 'boolean') return value ? '1' : '0'
  return ['string', 'number', 'bigint'].includes(typeof value) ? String(value) : undefined
}

/** The notation has no null and no empty list. They are left out, as PHP's `http_build_query` does. */
function fieldsOf(value: unknown, name: string, path: readonly Key[]): string[] {
  const text = scalarText(value)
  if (text !== undefined) {
    const place = formatPath(path)
    return [`${percentEncoded(name, place)}=${percentEncoded(text, place)}`]
  }
  if (Array.isArray(value)) {
    const items = value.map(plain)
    // `[]` starts a new item each time, so it serves only where every item is exactly one field.
    const isFlat = items.every((item) => scalarText(item) !== undefined)
    return items.flatMap((item, index) => fieldsOf(item, `${name}[${isFlat ? '' : index}]`, [...path, index]))
  }
  return Object.entries(value ?? {}).flatMap(([key, item]) => {
    if (!/^[^[\]]+$/.test(key)) {
      throw new TypeError(`${formatPath([...path, key])}: a key cannot be empty or hold a bracket`)
    }
    return fieldsOf(plain(item), name ? `${name}[${key}]` : key, [...path, key])
  })
}

/** Throws a `TypeError` that names the path of what cannot be written. */
export function writeForm(codec: t.Mixed, value: unknown): string {
  const encoded: unknown = encodeWithPaths(codec, value)
  if (encoded === undefined || encoded === null) return ''
  demand(isObject(encoded), 'its codec must encode to an object')
  // What JSON refuses, such as NaN or a cycle, is refused here in the same words.
  stringifyJson(encoded)
  return fieldsOf(encoded, '', []).join('&')
}
