// The common spellings that `ScalarShape` promises, read straight from the bytes.
// Each function gives undefined for any other, and then may leave the scanner anywhere in the value.
import { EXACT_DIGITS } from '../../../codecs/core/numeral.js'
import type { Reading } from '../../../codecs/core/reading.js'
import { Ascii, Word } from '../../json/bytes/ascii.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import { readString } from '../../json/tokens/string-token.js'

/** So many never overflow 32 bits. */
const INT32_DIGITS = 9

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

/** A whole number that is negative or beyond 32 bits. The codecs differ on minus zero. */
function takeLongInteger(scanner: Scanner): number | undefined {
  const { bytes, pos } = scanner
  const quotes = bytes[pos] === Ascii.Quote ? 1 : 0
  const isNegative = bytes[pos + quotes] === Ascii.Minus
  const start = pos + quotes + (isNegative ? 1 : 0)
  let at = start
  let value = 0
  let byte = bytes[at]
  for (; byte >= Ascii.Zero && byte <= Ascii.Nine; byte = bytes[++at])
    value = value * 10 + (byte - Ascii.Zero)
  const isComplete = quotes > 0 ? byte === Ascii.Quote : endsNumber(byte)
  if (value === 0 || at - start > EXACT_DIGITS || bytes[start] === Ascii.Zero || !isComplete) return undefined
  scanner.pos = at + quotes
  return isNegative ? -value : value
}

/** The whole numbers that are commonest are read in integer arithmetic. */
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
  if (!isOrdinary || !isComplete) return takeLongInteger(scanner)
  scanner.pos = at + quotes
  return value
}

/** A string, or a short whole number as it is written. */
export function takeString(scanner: Scanner): string | undefined {
  const start = scanner.pos
  if (scanner.bytes[start] === Ascii.Quote) return readString(scanner)
  return takeInteger(scanner) !== undefined ? scanner.ascii(start, scanner.pos) : undefined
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
