// The objects in which Protocol Buffers, Firestore and MongoDB write an instant.
import type { JsonSchema } from '../core/json-schema.js'
import { membersOf, type Members } from '../core/members.js'
import { numeralOf, textOf } from '../core/numeral.js'
import { YEAR_ONE } from './calendar.js'
import { MAX_LENGTH, readDateText } from './date-text.js'
import { IMPOSSIBLE, UNREADABLE, UNSET, type Instant } from './refusal.js'
import { readUnixTime } from './unix-time.js'
import { UTC } from './zone.js'

/** Firestore's web client adds `type`. Any other key, such as `minutes`, makes the object something else. */
const TIMESTAMP_KEY = /^(?:_?seconds|nanos|_?nanoseconds|type)$/

const valueAt = ({ keys, values }: Members, pattern: RegExp): unknown =>
  values[keys.findIndex((key) => pattern.test(key))]

export function isDateObject({ keys }: Members): boolean {
  if (keys.length === 1 && keys[0] === '$date') return true
  const count = (pattern: RegExp): number => keys.filter((key) => pattern.test(key)).length
  return count(TIMESTAMP_KEY) === keys.length && count(/^_?seconds$/) === 1 && count(/nano/) < 2
}

export const DATE_OBJECT_SCHEMA: JsonSchema = {
  type: 'object',
  anyOf: [{ required: ['$date'] }, { required: ['seconds'] }, { required: ['_seconds'] }],
}

function readMongoDate(value: unknown): Instant {
  const long = membersOf(value)
  const text = textOf(long?.keys.join() === '$numberLong' ? long.values[0] : value)
  if (text === undefined || text.length > MAX_LENGTH) return UNREADABLE
  const numeral = numeralOf(text)
  return numeral ? readUnixTime(numeral, 'ms') : long ? UNREADABLE : readDateText(text, undefined, UTC)
}

function readTimestamp(members: Members): Instant {
  const seconds = numeralOf(valueAt(members, /^_?seconds$/))
  const nanos = numeralOf(valueAt(members, /nano/) ?? 0)
  if (!seconds || !nanos || seconds.exponent < 0 || nanos.exponent < 0) return UNREADABLE
  if (nanos.sign || nanos.digits.length + nanos.exponent > 9) return IMPOSSIBLE
  const start = readUnixTime(seconds, 's')
  return typeof start === 'number' ? start + (readUnixTime(nanos, 'ns') as number) : start
}

export function readDateObject(members: Members): Instant {
  const instant = members.keys[0] === '$date' ? readMongoDate(members.values[0]) : readTimestamp(members)
  return instant === YEAR_ONE ? UNSET : instant
}
