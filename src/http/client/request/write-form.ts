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
import { isJsonLabel } from './part-type.js'
import { reservedKept, whole } from './percent-encoding.js'
import { isFile, sendableAsText } from './sendable.js'

export interface FormField {
  readonly name: string
  /** Several texts are the items of a delimited list. */
  readonly value: readonly string[] | Blob
  /** A comma unless set. */
  readonly delimiter?: string | undefined
  readonly contentType?: string | undefined
  readonly allowReserved?: boolean | undefined
}

const DELIMITERS: Partial<Record<string, string>> = { comma: ',', space: ' ', pipe: '|' }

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

const noForm = (path: readonly Key[]): string =>
  `${formatPath(path)} is a list or an object inside another, which this style has no form for`

/** The text of a scalar that stands in the parameter `name`, with a boolean as a word. */
export function textOfItem(item: unknown, name: string): string {
  const text = scalarText(plain(item, [name]), { booleans: 'words' }, [name])
  demand(
    text !== undefined,
    `${formatPath([name])} holds a gap, a list or an object, which this style has no form for`,
  )
  return text
}

const jsonField = (
  name: string,
  value: unknown,
  { contentType = 'application/json' }: ValueStyle,
): FormField => ({
  name,
  value: [stringifyJson(value)],
  contentType,
})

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
  const { lists = 'brackets', nested } = style
  if (lists !== 'brackets' && odd >= 0 && (items[odd] ?? null) === null)
    throw new TypeError(`${formatPath([...path, odd])}: a list with no indexes cannot have a gap`)
  const delimiter = DELIMITERS[lists]
  if (delimiter && texts.every((text) => text !== undefined)) {
    const at = texts.findIndex((text) => text.includes(delimiter))
    demand(at < 0, `${formatPath([...path, at])} holds a ${lists}, which would make two items of it`)
    return texts.length > 0 ? [{ name, value: texts, delimiter, allowReserved: style.allowReserved }] : []
  }
  demand(odd < 0 || nested !== 'refuse', noForm([...path, odd]))
  const areFields =
    (nested === 'json' || (style.objects === 'json' && items.every(isObject))) &&
    items.every((item) => isBlob(item) || !holdsFile(item))
  // `[]` starts a new item each time, so it serves only where every item is exactly one field.
  const suffixAt = (index: number): string =>
    odd >= 0 && !areFields ? `[${index}]` : lists === 'brackets' ? '[]' : ''
  return list.flatMap((item, index) => fieldsAt(item, name + suffixAt(index), style, [...path, index]))
}

function objectFields(object: object, name: string, style: ValueStyle, path: readonly Key[]): FormField[] {
  const { objects = 'brackets', nested } = style
  const entries = Object.entries(object)
  const present = entries.filter(([, item]) => (item ?? null) !== null)
  if (objects === 'comma' || objects === 'space' || objects === 'pipe')
    return listFields(present.flat(), name, { ...style, lists: objects, objects: 'brackets' }, path)
  if (objects === 'pairs') {
    const pairs = present.map(([key, item]) => {
      demand(!key.includes('='), `${formatPath([...path, key])}: a key cannot hold "="`)
      return `${key}=${textOfItem(item, name)}`
    })
    return listFields(pairs, name, { ...style, lists: 'comma' }, path)
  }
  // An item of a list keeps its index, or its members would mingle with those of the next.
  const spreads = objects === 'spread' && path.length === 1
  demand(spreads || nested !== 'refuse', noForm(path))
  return entries.flatMap(([key, item]) => {
    const inner = [...path, key]
    checkKey(key, inner)
    return fieldsAt(item, spreads ? key : `${name}[${key}]`, style, inner)
  })
}

/** The notation has no null and no empty list. They are left out, as PHP's `http_build_query` does. */
function fieldsAt(given: unknown, name: string, style: ValueStyle, path: readonly Key[]): FormField[] {
  demand(path.length < MAX_DEPTH, 'it is cyclic, or nested too deeply')
  const value = plain(given, path)
  const { contentType, allowReserved } = style
  if (value === undefined || value === null) return []
  if (isBlob(value)) return [{ name, value, contentType }]
  const text = scalarText(value, style, path)
  if (text !== undefined)
    return [
      isJsonLabel(contentType)
        ? jsonField(name, given, style)
        : { name, value: [text], contentType, allowReserved },
    ]
  const isJson =
    (path.length > 1 && style.nested === 'json') || (!Array.isArray(value) && style.objects === 'json')
  if (isJson && !holdsFile(value)) return [jsonField(name, value, style)]
  return Array.isArray(value) ? listFields(value, name, style, path) : objectFields(value, name, style, path)
}

/** `encoded` has passed `sendable`. Throws a `TypeError` that names the path of what cannot be written. */
export function formFields(encoded: unknown, style: QueryStyle = {}): FormField[] {
  if (encoded === undefined || encoded === null) return []
  demand(isObject(encoded), 'its codec must encode to an object')
  return Object.entries(encoded).flatMap(([key, item]) => {
    const own = style.keys && Object.hasOwn(style.keys, key) ? style.keys[key] : undefined
    // A name that the style lists is no data, and may be `include[]`.
    if (own === undefined) checkKey(key, [key])
    return fieldsAt(item, key, { ...style, ...(typeof own === 'string' ? { lists: own } : own) }, [key])
  })
}

/** A comma between items stays bare, so that it differs from one in an item. */
function pairOf({ name, value, delimiter = ',', allowReserved }: FormField): string {
  const texts = (value as string[]).map((text) =>
    allowReserved ? reservedKept(text, 'query') : encodeURIComponent(text),
  )
  return `${encodeURIComponent(name)}=${texts.join(delimiter === ',' ? ',' : encodeURIComponent(delimiter))}`
}

export const urlEncoded = (fields: readonly FormField[]): string => fields.map(pairOf).join('&')

export const writeForm = (codec: t.Mixed, value: unknown, style?: QueryStyle): string =>
  urlEncoded(formFields(sendableAsText(codec, value), style))
