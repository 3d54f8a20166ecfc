import { Ascii } from '../core/ascii.js'
import type { Scanning } from '../core/attempt.js'
import type { ScalarShape } from '../core/node.js'
import { EXACT_DIGITS, POWERS_OF_TEN } from '../core/numeral.js'
import { nearestQuotient } from './nearest-double.js'

/** `nearestQuotient` takes so many. */
export const ROUNDED_DIGITS = 22

/** The value of the four digits in a word, or -1 where a byte is none. */
function fourDigits(word: number): number {
  const digits = word ^ 0x30303030
  if ((digits | (digits + 0x76767676)) & 0x80808080) return -1
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0xff00ff
  return (pairs & 0xff) * 100 + (pairs >> 16)
}

/** Reads up to `maxDigits` digits, bare or quoted, and rounds beyond 15. Gives undefined for any other spelling. */
export function takeNumber(scanner: Scanning, maxDigits: number): number | undefined {
  const { bytes } = scanner
  let at = scanner.pos
  const isQuoted = bytes[at] === Ascii.Quote
  if (isQuoted) at++
  const isNegative = bytes[at] === Ascii.Minus
  if (isNegative) at++
  const start = at
  let value = 0
  let byte = bytes[at]
  for (; byte >= Ascii.Zero && byte <= Ascii.Nine; byte = bytes[++at])
    value = value * 10 + (byte - Ascii.Zero)
  const whole = at - start
  if (whole === 0 || whole > EXACT_DIGITS || (whole > 1 && bytes[start] === Ascii.Zero)) return undefined

  if (byte === Ascii.Dot) {
    const point = ++at
    // The first digits go into `value`, where they stay exact, and those after them into `rest`.
    const exactEnd = start + 1 + EXACT_DIGITS
    let rest = 0
    for (let group; at + 4 <= exactEnd && (group = fourDigits(scanner.view.getInt32(at, true))) >= 0; at += 4)
      value = value * 10_000 + group
    for (byte = bytes[at]; byte >= Ascii.Zero && byte <= Ascii.Nine; byte = bytes[++at]) {
      if (at < exactEnd) value = value * 10 + (byte - Ascii.Zero)
      else rest = rest * 10 + (byte - Ascii.Zero)
    }
    if (at === point) return undefined
    if (at <= exactEnd) value /= POWERS_OF_TEN[at - point]
    else if (at - start > maxDigits) return undefined
    else value = nearestQuotient(value, POWERS_OF_TEN[at - exactEnd], rest, at - point)
  }

  const goesOn = isQuoted ? byte !== Ascii.Quote : (byte | Ascii.LowerCase) === Ascii.E
  // The codecs differ on minus zero, and NaN is a rounding that was too close to call.
  const isForTheRule = value > 0 ? false : isNegative || value !== 0
  if (goesOn || isForTheRule) return undefined
  scanner.pos = isQuoted ? at + 1 : at
  return isNegative ? -value : value
}

const takeExact = (scanner: Scanning): number | undefined => takeNumber(scanner, EXACT_DIGITS)
const takeRounded = (scanner: Scanning): number | undefined => takeNumber(scanner, ROUNDED_DIGITS)

export const numberShape = (neverRounds = false): ScalarShape => ({
  kind: 'scalar',
  takes: 'number',
  neverRounds,
  // Whether rounding has changed a number, and so is to be reported, is the rule's to say.
  fromText: ({ isWatched }) => (isWatched || neverRounds ? takeExact : takeRounded),
})
