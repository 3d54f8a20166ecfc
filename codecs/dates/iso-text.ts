// The strict forms of ISO 8601 that are written, or left as they came. `date-text.ts` has all that is read.
import { DAY, HOUR, MINUTE, SECOND } from './calendar.js'

export const ISO_DAY = /^(?:\d{4}|[+-]\d{6})-\d\d-\d\d$/

/** The years 0 and 1 hold the unset dates, which are not to be copied. */
const RFC_3339 = /^(?!000[01])\d{4}-\d\d-\d\d[Tt]\d\d:\d\d:\d\d(?:\.\d+)?(?:[Zz]|[+-]\d\d:\d\d)$/

export const isRfc3339 = (value: unknown): boolean => typeof value === 'string' && RFC_3339.test(value)

/** The start of the year 1000, and of the year 10000. */
const FIRST = -30_610_224_000_000
const LAST = 253_402_300_800_000

/** The character of the digit of `value` that counts `unit`s. */
const digit = (value: number, unit: number): number => 48 + (((value / unit) | 0) % 10)

/** What `toISOString` gives, several times as fast. */
export function isoText(date: Date): string {
  const time = date.getTime()
  if (!(time >= FIRST && time < LAST)) return date.toISOString()
  const year = date.getUTCFullYear()
  const month = date.getUTCMonth() + 1
  const day = date.getUTCDate()
  const clock = (time - Math.floor(time / DAY) * DAY) | 0
  const hour = (clock / HOUR) | 0
  const minute = ((clock % HOUR) / MINUTE) | 0
  const second = ((clock % MINUTE) / SECOND) | 0
  const [dash, colon, dot, t, z] = [45, 58, 46, 84, 90]
  // prettier-ignore
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), dash,
    digit(month, 10), digit(month, 1), dash, digit(day, 10), digit(day, 1), t,
    digit(hour, 10), digit(hour, 1), colon, digit(minute, 10), digit(minute, 1), colon,
    digit(second, 10), digit(second, 1), dot, digit(clock, 100), digit(clock, 10), digit(clock, 1), z,
  )
}
