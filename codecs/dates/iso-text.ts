import { DAY, HOUR, MINUTE, SECOND } from './calendar.js'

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
