// The commonest spellings, read by character code. Both readers give NaN for whatever
// they are not sure of, and the full grammar then judges it.
import { startOfDay, timeOfDay } from './calendar.js'
import { MAX_LENGTH } from './date-text.js'
import { instantIn, type Zone } from './zone.js'

const enum Code {
  Space = 32,
  Plus = 43,
  Dash = 45,
  Dot = 46,
  Zero = 48,
  Colon = 58,
  T = 84,
  Z = 90,
}

/** So large that it breaks every range check, and small enough to keep the arithmetic in integers. */
const NO_DIGITS = 10_000

function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - Code.Zero
  const ones = text.charCodeAt(at + 1) - Code.Zero
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NO_DIGITS
}

/** `2023-01-02`, then perhaps `T03:04:05` or ` 03:04:05`, a fraction, and `Z` or `+01:00`. */
export function quickIso(text: string, zone: Zone): number {
  const { length } = text
  if (length !== 10 && (length < 19 || length > MAX_LENGTH)) return NaN
  if (text.charCodeAt(4) !== Code.Dash || text.charCodeAt(7) !== Code.Dash) return NaN
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2)
  // The years 0 and 1 hold the unset dates.
  if (year < 2 || year >= NO_DIGITS) return NaN
  let wall = startOfDay(year, twoDigits(text, 5), twoDigits(text, 8))
  let at = 10
  if (length > at) {
    const separator = text.charCodeAt(10)
    if (separator !== Code.T && separator !== Code.Space) return NaN
    if (text.charCodeAt(13) !== Code.Colon || text.charCodeAt(16) !== Code.Colon) return NaN
    let millisecond = 0
    at = 19
    if (length > at && text.charCodeAt(at) === Code.Dot) {
      for (at++; at < length; at++) {
        const digit = text.charCodeAt(at) - Code.Zero
        if (digit < 0 || digit > 9) break
        if (at < 23) millisecond += digit * (at === 20 ? 100 : at === 21 ? 10 : 1)
      }
      if (at === 20) return NaN
    }
    wall += timeOfDay(twoDigits(text, 11), twoDigits(text, 14), twoDigits(text, 17), millisecond)
  }
  if (Number.isNaN(wall)) return NaN
  if (at === length) return instantIn(zone, wall)
  const mark = text.charCodeAt(at)
  if (at + 1 === length) return mark === Code.Z ? wall : NaN
  if (at + 6 !== length || text.charCodeAt(at + 3) !== Code.Colon) return NaN
  const offset = timeOfDay(twoDigits(text, at + 1), twoDigits(text, at + 4), 0, 0)
  return mark === Code.Plus ? wall - offset : mark === Code.Dash ? wall + offset : NaN
}

/** The value of 10 or 13 digits. */
export function quickDigits(text: string): number {
  const { length } = text
  if (length !== 10 && length !== 13) return NaN
  let value = 0
  for (let at = 0; at < length; at++) {
    const digit = text.charCodeAt(at) - Code.Zero
    if (digit < 0 || digit > 9) return NaN
    value = value * 10 + digit
  }
  return value
}
