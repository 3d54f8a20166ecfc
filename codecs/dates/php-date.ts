import type { JsonSchema } from '../core/json-schema.js'
import type { Members } from '../core/members.js'
import { textOf } from '../core/numeral.js'
import { MAX_LENGTH, readWallTime } from './date-text.js'
import { UNREADABLE, WRONG_TYPE, type Instant } from './refusal.js'
import type { Zone } from './zone.js'
import { instantByZoneName, instantByZoneText } from './zone-text.js'

export const PHP_DATE_SCHEMA: JsonSchema = {
  type: 'object',
  properties: { date: { type: 'string' }, timezone: { type: 'string' } },
  required: ['date', 'timezone'],
}

/** The `timezone_type` of an IANA name; 1 is an offset and 2 an abbreviation. `CET` can be 2 or 3. */
const NAMED_ZONE = '3'

export const isPhpDate = ({ keys }: Members): boolean => keys.includes('date') && keys.includes('timezone')

/** Reads what `json_encode` makes of a `DateTime`. */
export function readPhpDate({ keys, values }: Members, home: Zone): Instant {
  const [date, zone, type] = ['date', 'timezone', 'timezone_type'].map((key) => values[keys.lastIndexOf(key)])
  if (typeof date !== 'string' || typeof zone !== 'string') return WRONG_TYPE
  if (zone === '' || date.length + zone.length > MAX_LENGTH) return UNREADABLE
  const read = readWallTime(date.toLowerCase(), undefined)
  if (!('wall' in read)) return read
  if (read.rest !== '') return UNREADABLE
  return textOf(type) === NAMED_ZONE
    ? instantByZoneName(read.wall, zone)
    : instantByZoneText(read.wall, zone.toLowerCase(), home)
}
