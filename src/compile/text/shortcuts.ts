// The common spellings that `ScalarShape` promises, read straight from the bytes.
// Each function gives undefined for any other, and then may leave the scanner anywhere in the value.
import type { TokenShape } from '../../../codecs/core/node.js'
import { POWERS_OF_TEN } from '../../../codecs/core/numeral.js'
import type { Reading } from '../../../codecs/core/reading.js'
import { Ascii, Word } from '../../json/bytes/ascii.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import { numberEnd } from '../../json/tokens/number-token.js'
import { plainEnd, readString } from '../../json/tokens/string-token.js'
import { nearestQuotient } from './nearest-double.js'

/** A double holds every whole number of so many digits. */
export const EXACT_DIGITS = 15
/** `nearestQuotient` takes so many. */
export const ROUNDED_DIGITS = 22

/** So many never overflow 32 bits. */
const INT32_DIGITS = 9
const NO_FRACTION = 0

export function takeNull(scanner: Scanner): boolean {
  if (scanner.view.getInt32(scanner.pos, true) !== Word.Null) return false
  scanner.pos += 4
  return true
}

export function takeBoolean(scanner: Scanner): boolean | undefined {
  const { bytes } = scanner
  const isQuoted = bytes[scanner.pos] === Ascii.Quote
  if (isQuoted) scanner.pos++
  const first = bytes[scanner.pos]
  let value: boolean | null | undefined
  const isZeroOrOne = first === Ascii.Zero || first === Ascii.One
  if (first > Ascii.Nine) value = scanner.keyword()
  else if (isZeroOrOne && endsNumber(bytes[++scanner.pos])) value = first === Ascii.One
  if (value === undefined || value === null) return undefined
  return !isQuoted || bytes[scanner.pos++] === Ascii.Quote ? value : undefined
}

/** True for what can follow a number: a comma, a quote, white space, a closing bracket or the end. */
function endsNumber(byte: number): boolean {
  return byte <= Ascii.Comma || byte === Ascii.CloseBrace || byte === Ascii.CloseBracket
}

/** `takeNumber` for the whole numbers that are commonest, in integer arithmetic. */
export function takeInteger(scanner: Scanner): number | undefined {
  const { bytes, pos } = scanner
  const start = bytes[pos] === Ascii.Quote ? pos + 1 : pos
  let at = start
  let value = 0
  let byte = bytes[at]
  for (; byte >= Ascii.Zero && byte <= Ascii.Nine; byte = bytes[++at])
    value = (Math.imul(value, 10) + byte - Ascii.Zero) | 0
  const count = at - start
  const isOrdinary = count === 1 || (count > 1 && count <= INT32_DIGITS && bytes[start] !== Ascii.Zero)
  const quotes = start - pos
  const isComplete = quotes > 0 ? byte === Ascii.Quote : endsNumber(byte)
  if (!isOrdinary || !isComplete) return takeNumber(scanner, NO_FRACTION)
  scanner.pos = at + quotes
  return value
}

/** A string, or a short whole number as it is written. */
export function takeString(scanner: Scanner): string | undefined {
  const start = scanner.pos
  if (scanner.bytes[start] === Ascii.Quote) return readString(scanner)
  return takeInteger(scanner) !== undefined ? scanner.ascii(start, scanner.pos) : undefined
}

/** The value of the four digits in a word, or -1 where a byte is none. */
function fourDigits(word: number): number {
  const digits = word ^ 0x30303030
  if ((digits | (digits + 0x76767676)) & 0x80808080) return -1
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0xff00ff
  return (pairs & 0xff) * 100 + (pairs >> 16)
}

/** Hands a number, or the inside of a plain string, to a codec that reads it from the bytes. */
export function takeToken(scanner: Scanner, make: TokenShape['make']): unknown {
  const { bytes, pos } = scanner
  if (bytes[pos] !== Ascii.Quote)
    return bytes[pos] > Ascii.Nine ? undefined : make(scanner, pos, (scanner.pos = numberEnd(scanner, pos)))
  const end = plainEnd(scanner.view, pos + 1)
  scanner.pos = end + 1
  return bytes[end] === Ascii.Quote ? make(scanner, pos + 1, end) : undefined
}

/** Reads digits, bare or quoted, with a fraction where `maxDigits` allows one. Beyond 15 they are rounded. */
export function takeNumber(scanner: Scanner, maxDigits: number): number | undefined {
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
    if (maxDigits === NO_FRACTION) return undefined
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

/** Reports the value that a shortcut took from `start` on, unless it came as its own type. */
export function noted(value: unknown, scanner: Scanner, start: number, reading: Reading): unknown {
  const first = scanner.bytes[start]
  const isKeyword = first > Ascii.Nine
  if (value === undefined || isKeyword) return value
  if (first === Ascii.Quote) {
    return typeof value === 'string'
      ? value
      : reading.coerced(value, scanner.ascii(start + 1, scanner.pos - 1))
  }
  return typeof value === 'number' ? value : reading.coerced(value, Number(value))
}
