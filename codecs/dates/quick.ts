// The commonest spellings, read from their bytes. Each function gives NaN for whatever
// it is not sure of, and the full grammar then judges it.
import { Ascii, asciiOf, MAX_TOKEN_LENGTH } from '../core/ascii.js'
import { startOfDay, timeOfDay } from './calendar.js'
import { instantIn, type Zone } from './zone.js'

const enum Capital {
  T = 84,
  Z = 90,
}

/** So large that it breaks every range check, and small enough to keep the arithmetic in integers. */
const NO_DIGITS = 10_000

function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - Ascii.Zero
  const ones = bytes[at + 1] - Ascii.Zero
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NO_DIGITS
}

/** `2023-01-02`, then perhaps `T03:04:05` or ` 03:04:05`, a fraction, and `Z` or `+01:00`. */
export function isoAt(bytes: Uint8Array, from: number, to: number, zone: Zone): number {
  const length = to - from
  if (length !== 10 && (length < 19 || length > MAX_TOKEN_LENGTH)) return NaN
  if (bytes[from + 4] !== Ascii.Minus || bytes[from + 7] !== Ascii.Minus) return NaN
  const year = twoDigits(bytes, from) * 100 + twoDigits(bytes, from + 2)
  // The years 0 and 1 hold the unset dates.
  if (year < 2 || year >= NO_DIGITS) return NaN
  let wall = startOfDay(year, twoDigits(bytes, from + 5), twoDigits(bytes, from + 8))
  let at = from + 10
  if (at < to) {
    const separator = bytes[from + 10]
    if (separator !== Capital.T && separator !== Ascii.Space) return NaN
    if (bytes[from + 13] !== Ascii.Colon || bytes[from + 16] !== Ascii.Colon) return NaN
    let millisecond = 0
    at = from + 19
    if (at < to && bytes[at] === Ascii.Dot) {
      for (let worth = 100; ++at < to; worth = (worth / 10) | 0) {
        const digit = bytes[at] - Ascii.Zero
        if (digit < 0 || digit > 9) break
        millisecond += digit * worth
      }
      if (at === from + 20) return NaN
    }
    wall += timeOfDay(
      twoDigits(bytes, from + 11),
      twoDigits(bytes, from + 14),
      twoDigits(bytes, from + 17),
      millisecond,
    )
  }
  if (Number.isNaN(wall)) return NaN
  if (at === to) return instantIn(zone, wall)
  const mark = bytes[at]
  if (at + 1 === to) return mark === Capital.Z ? wall : NaN
  if (at + 6 !== to || bytes[at + 3] !== Ascii.Colon) return NaN
  const offset = timeOfDay(twoDigits(bytes, at + 1), twoDigits(bytes, at + 4), 0, 0)
  return mark === Ascii.Plus ? wall - offset : mark === Ascii.Minus ? wall + offset : NaN
}

/** The value of 10 or 13 digits. Python writes `.0` after them. */
export function digitsAt(bytes: Uint8Array, from: number, to: number): number {
  if (bytes[to - 2] === Ascii.Dot && bytes[to - 1] === Ascii.Zero) to -= 2
  if (to - from !== 10 && to - from !== 13) return NaN
  let value = 0
  for (let at = from; at < to; at++) {
    const digit = bytes[at] - Ascii.Zero
    if (digit < 0 || digit > 9) return NaN
    value = value * 10 + digit
  }
  return value
}

export const quickIso = (text: string, zone: Zone): number => isoAt(asciiOf(text), 0, text.length, zone)
