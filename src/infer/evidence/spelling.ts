// Sorts scalars by all that the evidence asks about them, so that "12.50" and "73.10" are the same to it.
import { isoAt } from '../../../codecs/dates/quick.js'
import { UTC } from '../../../codecs/dates/zone.js'
import { Ascii } from '../../json/bytes/ascii.js'
import { skipValue } from '../../json/skip.js'
import { isDigit } from '../../json/tokens/extents.js'
import { Expected, type Scanner } from '../../json/tokens/scanner.js'
import { plainEnd, stringEnd } from '../../json/tokens/string-token.js'

/** A spelling is one of these. That of a number or a date has its details in the higher bits. */
export const enum Spelling {
  /** Only its value can tell. */
  Other,
  Null,
  True,
  False,
  EmptyList,
  EmptyObject,
  Number,
  Date,
}

export const kindOf = (spelling: number): Spelling => spelling & 7

/** Longer numbers differ in whether they can be ids. */
const MAX_NUMBER_LENGTH = 40
/** From so many digits on, the first says whether a number can be a Unix time. */
const TIME_DIGITS = 9

const DAY_LENGTH = '0000-00-00'.length
const MILLISECONDS_END = '0000-00-00T00:00:00.000'.length
const OFFSET_LENGTH = '+00:00'.length

/** Moves past the scalar at the scanner. A syntax error is thrown. */
export function passSpelling(scanner: Scanner): number {
  const { bytes, pos } = scanner
  const first = bytes[pos]
  if (first > Ascii.Nine) {
    const keyword = scanner.keyword()
    if (keyword === undefined) scanner.fail(Expected.Value)
    return keyword === null ? Spelling.Null : keyword ? Spelling.True : Spelling.False
  }
  const quotes = first === Ascii.Quote ? 1 : 0
  const signs = bytes[pos + quotes] === Ascii.Minus ? 1 : 0
  const start = pos + quotes + signs
  let at = start
  while (isDigit(bytes[at])) at++
  const whole = at - start
  let fractionBits = 0
  if (bytes[at] === Ascii.Dot && isDigit(bytes[at + 1]))
    for (at++; isDigit(bytes[at]); at++) fractionBits |= bytes[at]
  const length = at - start
  const lead = bytes[start] - Ascii.Zero
  const hasFraction = fractionBits > Ascii.Zero
  const isOver = quotes > 0 ? bytes[at] === Ascii.Quote : (bytes[at] | Ascii.LowerCase) !== Ascii.E
  // A needless zero is no JSON unless it is quoted, and minus zero is a case of its own.
  const isOddZero = lead === 0 && (whole > 1 ? signs > 0 || quotes === 0 : signs > 0 && !hasFraction)
  if (whole === 0 || !isOver || isOddZero || length > MAX_NUMBER_LENGTH) return passOther(scanner)
  scanner.pos = at + quotes
  const endsInZero = length > whole && bytes[at - 1] === Ascii.Zero
  const tellingLead = whole >= TIME_DIGITS || lead === 0 || (length === 1 && lead === 1) ? lead : 2
  const flags = quotes | (signs << 1) | (hasFraction ? 4 : 0) | (endsInZero ? 8 : 0)
  return Spelling.Number | (flags << 3) | (tellingLead << 7) | (whole << 11) | (length << 17)
}

function passOther(scanner: Scanner): number {
  const { bytes, view, pos } = scanner
  if (bytes[pos] !== Ascii.Quote) {
    skipValue(scanner, 0)
    return Spelling.Other
  }
  const end = plainEnd(view, pos + 1)
  const isAscii = bytes[end] === Ascii.Quote
  scanner.pos = isAscii ? end + 1 : stringEnd(scanner, pos)
  const mayBeDate = isAscii && end - pos > DAY_LENGTH && bytes[pos + 5] === Ascii.Minus
  return mayBeDate ? dateSpelling(scanner, pos + 1, end) : Spelling.Other
}

/** For the forms of ISO 8601 that `isoAt` reads. */
function dateSpelling(scanner: Scanner, start: number, end: number): number {
  const { bytes } = scanner
  if (Number.isNaN(isoAt(bytes, start, end, UTC))) return Spelling.Other
  const length = end - start
  if (length === DAY_LENGTH) return Spelling.Date
  const sign = bytes[end - OFFSET_LENGTH]
  const hasOffset = sign === Ascii.Plus || sign === Ascii.Minus
  const clockEnd = hasOffset ? end - OFFSET_LENGTH : isDigit(bytes[end - 1]) ? end : end - 1
  const flags =
    (bytes[start + DAY_LENGTH] === Ascii.Space ? 1 : 0) |
    (hasCountingDigit(bytes, start + MILLISECONDS_END, clockEnd) ? 2 : 0) |
    (hasCountingDigit(bytes, clockEnd, end) ? 4 : 0)
  return Spelling.Date | (flags << 3) | ((end - clockEnd) << 6) | (length << 9)
}

/** True where a digit other than zero stands between those offsets. */
export function hasCountingDigit(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] > Ascii.Zero && bytes[at] <= Ascii.Nine) return true
  return false
}
