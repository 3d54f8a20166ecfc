import { ExactNumber } from '../../../codecs/core/exact-number.js'
import { POWERS_OF_TEN } from '../../../codecs/core/numeral.js'
import { Ascii } from '../bytes/ascii.js'
import type { Scanner } from './scanner.js'

function digitsEnd(scanner: Scanner, start: number): number {
  const { bytes } = scanner
  let at = start
  while (bytes[at] >= Ascii.Zero && bytes[at] <= Ascii.Nine) at++
  return at > start ? at : scanner.fail('a digit', at)
}

/** Checks the number that starts at `at`, and gives the offset after it. */
export function numberEnd(scanner: Scanner, at: number): number {
  const { bytes } = scanner
  if (bytes[at] === Ascii.Minus) at++
  at = bytes[at] === Ascii.Zero ? at + 1 : digitsEnd(scanner, at)
  if (bytes[at] === Ascii.Dot) at = digitsEnd(scanner, at + 1)
  if ((bytes[at] | Ascii.LowerCase) !== Ascii.E) return at
  return digitsEnd(scanner, at + (bytes[at + 1] === Ascii.Plus || bytes[at + 1] === Ascii.Minus ? 2 : 1))
}

/** Gives a plain number only where `String` would give the literal back; any other keeps its text. */
export function readNumber(scanner: Scanner): number | ExactNumber {
  const { bytes, pos: start } = scanner
  const end = (scanner.pos = numberEnd(scanner, start))
  const isNegative = bytes[start] === Ascii.Minus
  let at = isNegative ? start + 1 : start
  if (end - at <= 15) {
    let digits = 0
    let decimals = 0
    for (; at < end && bytes[at] <= Ascii.Nine; at++) {
      if (bytes[at] === Ascii.Dot) decimals = end - at - 1
      else digits = digits * 10 + (bytes[at] - Ascii.Zero)
    }
    if (at === end && decimals === 0 && (digits > 0 || !isNegative)) return isNegative ? -digits : digits
    // Both operands are exact, so the quotient is the nearest double. Below 1e-6 it prints with an exponent.
    const size = digits / POWERS_OF_TEN[decimals]
    if (at === end && bytes[end - 1] !== Ascii.Zero && size >= 1e-6) return isNegative ? -size : size
  }
  return new ExactNumber(scanner.ascii(start, end))
}
