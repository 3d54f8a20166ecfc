// Writes queries and form bodies, by default in PHP's bracket notation.
import type * as t from 'io-ts'
import { decimalLiteral, isDecimal } from '../../../../codecs/core/decimal.js'
import { demand } from '../../../../codecs/core/demand.js'
import { formatPath, type Key } from '../../../../codecs/core/issue.js'
import { isObject } from '../../../../codecs/core/members.js'
import { MAX_DEPTH } from '../../../../codecs/core/reading.js'
import { isBlob } from '../../../../codecs/scalars/blob.js'
import { stringifyJson, unboxed } from '../../../json/stringify-json.js'
import type { QueryStyle, ValueStyle } from '../client-types.js'
import { isFile, sendableAsText } from './sendable.js'

export interface FormField {
  readonly name: string
  /** Several texts are the items of a list with commas. */
  readonly value: readonly string[] | Blob
  readonly isJson?: boolean
}

function whole(text: string, place: string): string {
  demand(!/\p{Cs}/u.test(text), `${place} holds half of a surrogate pair`)
  return text
}

export const percentEncoded = (text: string, place: string): string => encodeURIComponent(whole(text, place))

/** Dates and exact numbers are text here. */
function plain(value: unknown, path: readonly Key[]): unknown {
  if (isFile(value)) return isBlob(value) ? value : new Blob([value])
  const isBroken =
    typeof value === 'number'
      ? !Number.isFinite(value)
      : isDecimal(value)
        ? !value.isFinite()
        : value instanceof Date && Number.isNaN(value.getTime())
  if (isBroken) throw new TypeError(`${formatPath(path)}: ${value} cannot be written`)
  if (isDecimal(value)) return decimalLiteral(value)
  const toJSON = (value as { toJSON?: unknown } | null | undefined)?.toJSON
  return typeof toJSON === 'function' ? toJSON.call(value) : unboxed(value)
}

function scalarText(value: unknown, { booleans }: ValueStyle, path: readonly Key[]): string | undefined {
  if (typeof value === 'boolean') return String(booleans === 'words' ? value : Number(value))
  if (typeof value === 'string') return /\p{Cs}/u.test(value) ? whole(value, formatPath(path)) : value
  return typeof value === 'number' || typeof value === 'bigint' ? String(value) : undefined
}

/** A key is data, and a bracket in it would reach into another field. */
function checkKey(key: string, path: readonly Key[]): void {
  if (!/^[^[\]\p{Cs}]+$/u.test(key))
    throw new TypeError(`${formatPath(path)}: a key cannot be empty or hold a bracket`)
}

const holdsFile = (value: unknown, room = MAX_DEPTH): boolean =>
  isFile(value) ||
  (typeof value === 'object' &&
    room > 0 &&
    Object.values(value ?? {}).some((item) => holdsFile(item, room - 1)))

function listFields(
  list: readonly unknown[],
  name: string,
  style: ValueStyle,
  path: readonly Key[],
): FormField[] {
  const items = Array.from(list, (item, index) => plain(item, [...path, index]))
  const texts = items.map((item, index) => scalarText(item, style, [...path, index]))
  const odd = items.findIndex((item, index) => texts[index] === undefined && !isBlob(item))
  const { lists = 'brackets' } = style
  if (lists !== 'brackets' && odd >= 0 && (items[odd] ?? null) === null)
    throw new TypeError(`${formatPath([...path, odd])}: a list with no indexes cannot have a gap`)
  if (lists === 'comma' && texts.every((text) => text !== undefined)) {
    const at = texts.findIndex((text) => text.includes(','))
    demand(at < 0, `${formatPath([...path, at])} holds a comma, which would make two items of it`)
    return texts.length > 0 ? [{ name, value: texts }] : []
  }
  const areFields = style.objects === 'json' && items.every((item) => isObject(item) && !holdsFile(item))
  // `[]` starts a new item each time, so it serves only where every item is exactly one field.
  const suffixAt = (index: number): string =>
    odd >= 0 && !areFields ? `[${index}]` : lists === 'brackets' ? '[]' : ''
  return items.flatMap((item, index) => fieldsAt(item, name + suffixAt(index), style, [...path, index]))
}

/** The notation has no null and no empty list. They are left out, as PHP's `http_build_query` does. */
function fieldsAt(value: unknown, name: string, style: ValueStyle, path: readonly Key[]): FormField[] {
  demand(path.length < MAX_DEPTH, 'it is cyclic, or nested too deeply')
  const text = scalarText(value, style, path)
  if (text !== undefined || isBlob(value)) return [{ name, value: isBlob(value) ? value : [text!] }]
  if (Array.isArray(value)) return listFields(value, name, style, path)
  const { objects = 'brackets' } = style
  if (value && objects === 'json' && !holdsFile(value))
    return [{ name, value: [stringifyJson(value)], isJson: true }]
  const entries = Object.entries(value ?? {})
  if (objects === 'comma') {
    const items = entries.filter(([, item]) => (item ?? null) !== null).flat()
    return listFields(items, name, { ...style, lists: 'comma', objects: 'brackets' }, path)
  }
  // An item of a list keeps its index, or its members would mingle with those of the next.
  const spreads = objects === 'spread' && path.length === 1
  return entries.flatMap(([key, item]) => {
    const inner = [...path, key]
    checkKey(key, inner)
    return fieldsAt(plain(item, inner), spreads ? key : `${name}[${key}]`, style, inner)
  })
}

/** `encoded` has passed `sendable`. Throws a `TypeError` that names the path of what cannot be written. */
export function formFields(encoded: unknown, style: QueryStyle = {}): FormField[] {
  if (encoded === undefined || encoded === null) return []
  demand(isObject(encoded), 'its codec must encode to an object')
  return Object.entries(encoded).flatMap(([key, item]) => {
    const own = style.keys && Object.hasOwn(style.keys, key) ? style.keys[key] : undefined
    // A name that the style lists is no data, and may be `include[]`.
    if (own === undefined) checkKey(key, [key])
    return fieldsAt(
      plain(item, [key]),
      key,
      { ...style, ...(typeof own === 'string' ? { lists: own } : own) },
      [key],
    )
  })
}

export const urlEncoded = (fields: readonly FormField[]): string =>
  fields
    .map(({ name, value }) => `${encodeURIComponent(name)}=${(value as string[]).map(encodeURIComponent)}`)
    .join('&')

export const writeForm = (codec: t.Mixed, value: unknown, style?: QueryStyle): string =>
  urlEncoded(formFields(sendableAsText(codec, value), style))
