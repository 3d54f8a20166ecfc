// Decides which reader a value goes to.
import { asciiOf } from '../core/ascii.js'
import { Kind, type Facts } from '../core/facts.js'
import type { JsonSchema } from '../core/json-schema.js'
import { membersOf, type Members } from '../core/members.js'
import { numeralOf, textOf } from '../core/numeral.js'
import { DATE_OBJECT_SCHEMA, isDateObject, readDateObject } from './date-object.js'
import { MAX_LENGTH, readDateText } from './date-text.js'
import type { Order } from './day-text.js'
import type { Format } from './format.js'
import { isPhpDate, PHP_DATE_SCHEMA, readPhpDate } from './php-date.js'
import { digitsAt, isoAt } from './quick.js'
import {
  IMPOSSIBLE,
  NEEDS_OBJECTS,
  NEEDS_UNIT,
  UNREADABLE,
  UNSET,
  WRAPPED,
  WRONG_TYPE,
  type Instant,
} from './refusal.js'
import { readSerial } from './serial.js'
import { quickUnixTime, readUnixTime, type Unit } from './unix-time.js'
import type { Zone } from './zone.js'

export interface Settings {
  readonly order: Order | undefined
  readonly zone: Zone
  readonly unit: Unit | 'excel' | undefined
  readonly format: Format | undefined
  readonly objects?: boolean | undefined
}

/** Only likely years and the markers 0001 and 9999, or any Unix time of this length might pass for a date. */
const COMPACT = /^\s*((?:[12]\d{3}|0001|9999)\d{4})(\d{6}(?:\.\d+)?)?\s*$/

/** What Go, .NET and MySQL send for a date that was never set. */
const NEVER_SET = /^(?:0001-01-01|0000-00-00)[T ]00:00:00Z?$/

/** NaN for all but the commonest spellings. */
export function instantAt(bytes: Uint8Array, from: number, to: number, { zone, unit }: Settings): number {
  if (unit === 'excel') return NaN
  const time = isoAt(bytes, from, to, zone)
  return Number.isNaN(time) ? quickUnixTime(digitsAt(bytes, from, to), unit) : time
}

function quickInstant(input: unknown, settings: Settings): Instant {
  if (typeof input === 'number') return settings.unit === 'excel' ? NaN : quickUnixTime(input, settings.unit)
  if (typeof input !== 'string') return NaN
  return input.startsWith('000') && NEVER_SET.test(input)
    ? UNSET
    : instantAt(asciiOf(input), 0, input.length, settings)
}

function readText(text: string, { order, zone, unit }: Settings): Instant {
  const compact = unit ? null : COMPACT.exec(text)
  if (compact) {
    const instant = readDateText(`${compact[1]}t${compact[2] ?? '00'}`, order, zone)
    return instant === IMPOSSIBLE ? NEEDS_UNIT : instant
  }
  const numeral = numeralOf(text)
  if (!numeral) return readDateText(text, order, zone)
  return unit === 'excel' ? readSerial(numeral, zone) : readUnixTime(numeral, unit)
}

function readObject(members: Members, { zone, objects }: Settings): Instant {
  if (isPhpDate(members)) return readPhpDate(members, zone)
  if (!isDateObject(members)) return members.keys.length > 0 ? WRAPPED : WRONG_TYPE
  return objects ? readDateObject(members) : NEEDS_OBJECTS
}

export function readInstant(input: unknown, settings: Settings): Instant {
  const quick = settings.format ? NaN : quickInstant(input, settings)
  if (!Number.isNaN(quick)) return quick
  const text = textOf(input)
  if (text === undefined) {
    const members = membersOf(input)
    return members ? readObject(members, settings) : WRONG_TYPE
  }
  if (text.length > MAX_LENGTH) return UNREADABLE
  return settings.format?.read(text) ?? readText(text, settings)
}

export function dateFacts({ objects }: Settings): Partial<Facts> {
  const isDate = (input: unknown): boolean => {
    const members = membersOf(input)
    return members !== undefined && (isPhpDate(members) || (objects === true && isDateObject(members)))
  }
  return { reads: Kind.Number | Kind.String | Kind.Object, scalarTests: [isDate] }
}

export const dateInputSchema = ({ objects }: Settings): JsonSchema => ({
  anyOf: [{ type: 'string' }, { type: 'number' }, PHP_DATE_SCHEMA, ...(objects ? [DATE_OBJECT_SCHEMA] : [])],
})
