// Lists and objects that stand for plainer ones: a table for a list of objects, pairs for an object.
import { isPlaceholder } from '../../../codecs/absence/absence.js'
import { INDEX_KEY, Members } from '../../../codecs/core/members.js'
import { numeralOf, textOf } from '../../../codecs/core/numeral.js'
import { isDateObject, readDateObject } from '../../../codecs/dates/date-object.js'
import { isDataKey } from './key-role.js'
import { isNameKey, isValueKey } from './named-values.js'
import type { Representation } from './place.js'
import { isLikelyTime } from './probe.js'
import { BLANK } from './scalars.js'

/** A value in a representation, and what the codec inside would get of it. */
type Represented = readonly [Representation, plain?: unknown[] | Members]

const isDistinct = (names: readonly unknown[]): boolean => new Set(names).size === names.length

const isName = (cell: unknown): cell is string =>
  typeof cell === 'string' && /\p{L}/u.test(cell) && !/^\d/.test(cell)

/** A row of names proves itself by a column of numbers under it. Two columns are more often names and values. */
function asTable(list: readonly unknown[]): Represented | undefined {
  const header = list[0]
  if (!Array.isArray(header) || !header.every(isName) || !isDistinct(header)) return undefined
  if (header.some((cell) => isPlaceholder(cell) || BLANK.test(cell) || cell !== cell.trim())) return undefined
  const rows = list.slice(1)
  if (rows.length < (header.length > 2 ? 1 : 4) || header.length < 2) return undefined
  if (!rows.every((row): row is unknown[] => Array.isArray(row) && row.length <= header.length))
    return undefined
  const isNumeric = (_: string, at: number): boolean =>
    rows.some((row) => numeralOf(row[at])) && !rows.some((row) => isName(row[at]) && !numeralOf(row[at]))
  if (!header.some(isNumeric)) return undefined
  return [{ name: 'table' }, rows.map((row) => new Members(header.slice(0, row.length), row))]
}

function asPairs(list: readonly unknown[]): Represented | undefined {
  const first = list[0]
  if (!(first instanceof Members) || first.keys.length !== 2) return undefined
  const [key, value] = [first.keys.find(isNameKey), first.keys.find(isValueKey)]
  if (key === undefined || value === undefined) return undefined
  const isPair = (item: unknown): item is Members =>
    item instanceof Members && item.keys.length === 2 && item.keys.includes(key) && item.keys.includes(value)
  if (!list.every(isPair)) return undefined
  const under = (name: string): unknown[] => list.map((pair) => pair.values[pair.keys.indexOf(name)])
  const names = under(key)
  if (!names.every(isName) || !isDistinct(names)) return undefined
  return [{ name: 'pairs', options: { key, value } }, new Members(names, under(value))]
}

/** Each key comes again as a value of its own object, so nothing is lost with it. */
function asValues({ keys, values }: Members): Represented | undefined {
  const echoes = (value: unknown, index: number): boolean =>
    value instanceof Members && value.values.some((each) => textOf(each) === keys[index])
  return values.every(echoes) && keys.every(isDataKey) ? [{ name: 'valuesOf' }, [...values]] : undefined
}

/** Indexes from 0, and one more key that holds their number. */
function asCounted({ keys, values }: Members): Represented | undefined {
  const at = keys.findIndex((key) => !INDEX_KEY.test(key))
  if (at < 0 || textOf(values[at]) !== String(keys.length - 1)) return undefined
  const isItem = (_: unknown, index: number): boolean => index !== at
  const isCount = keys.length > 1 || /^(?:count|length)$/i.test(keys[at])
  if (!isCount || !keys.filter(isItem).every((key, index) => key === String(index))) return undefined
  return [{ name: 'array', options: { ignore: [keys[at]] } }, values.filter(isItem)]
}

function asInstant(members: Members): Represented | undefined {
  const time = members.keys.length <= 3 && isDateObject(members) && readDateObject(members)
  // Protocol Buffers write a duration with the same keys.
  const isInstant = typeof time === 'number' && (members.keys[0] === '$date' || isLikelyTime(time))
  return isInstant ? [{ name: 'dateOf', options: { objects: true } }] : undefined
}

/** For a list or an object that is not empty. */
export function representationOf(value: unknown[] | Members): Represented | undefined {
  return Array.isArray(value)
    ? (asTable(value) ?? asPairs(value))
    : (asValues(value) ?? asCounted(value) ?? asInstant(value))
}

export const isSameRepresentation = (first: Representation, second: Representation): boolean =>
  JSON.stringify(first) === JSON.stringify(second)
