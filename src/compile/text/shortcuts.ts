// The common spellings that `ScalarShape` promises, read straight from the bytes.
// Each function gives undefined for any other, and then may leave the scanner anywhere in the value.
import { Ascii, Word } from '../../json/ascii.js'
import { POWERS_OF_TEN } from '../../json/number-token.js'
import type { Scanner } from '../../json/scanner.js'
import { readString } from '../../json/string-token.js'
import { nearestQuotient } from './nearest-double.js'

/** A double holds every whole number of so many digits. */
const EXACT_DIGITS = 15
const MAX_DIGITS = 22

export function takeNull(scanner: Scanner): boolean {
  if (scanner.view.getInt32(scanner.pos, true) !== Word.Null) return false
  scanner.pos += 4
  return true
}

export function takeBoolean(scanner: Scanner, coerces: boolean): boolean | undefined {
  const { bytes } = scanner
  const isQuoted = coerces && bytes[scanner.pos] === Ascii.Quote
  if (isQuoted) scanner.pos++
  const first = bytes[scanner.pos]
  let value: boolean | null | undefined
  if (first > Ascii.Nine) value = scanner.keyword()
  else if (coerces && first >> 1 === Ascii.Zero >> 1 && endsNumber(bytes[++scanner.pos]))
    value = first === Ascii.One
  if (value === undefined || value === null) return undefined
  return !isQuoted || bytes[scanner.pos++] === Ascii.Quote ? value : undefined
}

/** True for what can follow a number: a comma, a quote, white space, a closing bracket or the end. */
function endsNumber(byte: number): boolean {
  return byte <= Ascii.Comma || byte === Ascii.CloseBrace || byte === Ascii.CloseBracket
}

/** `takeNumber` for the whole numbers that are commonest, in integer arithmetic. */
export function takeInteger(scanner: Scanner, coerces: boolean): number | undefined {
  const { bytes, pos } = scanner
  const start = coerces && bytes[pos] === Ascii.Quote ? pos + 1 : pos
  let at = start
  let value = 0
  let byte = bytes[at]
  for (; byte >= Ascii.Zero && byte <= Ascii.Nine; byte = bytes[++at])
    value = (Math.imul(value, 10) + byte - Ascii.Zero) | 0
  const count = at - start
  const isOrdinary = count === 1 || (count > 1 && count <= 9 && bytes[start] !== Ascii.Zero)
  if (!isOrdinary || (start > pos ? byte !== Ascii.Quote : !endsNumber(byte)))
    return takeNumber(scanner, coerces, false)
  scanner.pos = at + (start - pos)
  return value
}

/** A string, or a short whole number as it is written. */
export function takeString(scanner: Scanner, coerces: boolean): string | undefined {
  const start = scanner.pos
  if (scanner.bytes[start] === Ascii.Quote) return readString(scanner)
  return coerces && takeInteger(scanner, false) !== undefined ? scanner.ascii(start, scanner.pos) : undefined
}

/** Reads digits, with a fraction if `takesFraction`, and inside quotes if `coerces`. */
export function takeNumber(scanner: Scanner, coerces: boolean, takesFraction: boolean): number | undefined {
  const { bytes } = scanner
  let at = scanner.pos
  const isQuoted = coerces && bytes[at] === Ascii.Quote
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
    if (!takesFraction) return undefined
    const point = ++at
    const exactEnd = start + 1 + EXACT_DIGITS
    let rest = 0
    for (byte = bytes[at]; byte >= Ascii.Zero && byte <= Ascii.Nine; byte = bytes[++at]) {
      if (at < exactEnd) value = value * 10 + (byte - Ascii.Zero)
      else rest = rest * 10 + (byte - Ascii.Zero)
    }
    if (at === point) return undefined
    if (at <= exactEnd) value /= POWERS_OF_TEN[at - point]
    // Rounding is a coercion.
    else if (!coerces || at - start > MAX_DIGITS) return undefined
    else value = nearestQuotient(value, POWERS_OF_TEN[at - exactEnd], rest, POWERS_OF_TEN[at - point])
  }

  if (isQuoted ? byte !== Ascii.Quote : (byte | Ascii.LowerCase) === Ascii.E) return undefined
  if (!(value > 0) && (isNegative || value !== 0)) return undefined
  scanner.pos = isQuoted ? at + 1 : at
  return isNegative ? -value : value
}
