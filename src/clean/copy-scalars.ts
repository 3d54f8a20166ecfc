// Writes the common spellings of scalars as their codecs would, straight from the bytes.
// Each function gives false or no offset for any other, and may then have moved the scanner and written something.
import { EXACT_DIGITS } from '../../codecs/core/numeral.js'
import { isoText } from '../../codecs/dates/iso-text.js'
import { digitsAt, isoAt } from '../../codecs/dates/quick.js'
import { quickUnixTime } from '../../codecs/dates/unix-time.js'
import { UTC } from '../../codecs/dates/zone.js'
import { hasCountingDigit } from '../infer/evidence/spelling.js'
import { Ascii, Word } from '../json/bytes/ascii.js'
import { writeString } from '../json/stringify-json.js'
import { isDigit } from '../json/tokens/extents.js'
import { numberEnd } from '../json/tokens/number-token.js'
import { firstMarked, type Scanner } from '../json/tokens/scanner.js'
import { plainEnd, readString, specialBytes, stringEnd } from '../json/tokens/string-token.js'
import type { ByteWriter } from './byte-writer.js'

/** Far below what any codec takes for too long. */
export const LONG_DIGITS = 40

/** Stands for an offset where there is none. TypeScript puts it in line, which an imported constant is not. */
export const enum Offset {
  None = -1,
}

/** Copies up to the next special byte, and that too. Gives its offset. */
export function plainCopiedTo(source: DataView, pos: number, target: DataView, at: number): number {
  for (; ; pos += 4, at += 4) {
    const word = source.getInt32(pos, true)
    target.setInt32(at, word, true)
    const marked = specialBytes(word)
    if (marked !== 0) return pos + firstMarked(marked)
  }
}

/** The scanner is at a quote. */
export function copyString(scanner: Scanner, out: ByteWriter): true {
  const { pos } = scanner
  out.makeRoom(scanner.end - pos + 8)
  const end = plainCopiedTo(scanner.view, pos + 1, out.view, out.length + 1)
  if (scanner.bytes[end] !== Ascii.Quote) return copyUnusual(scanner, out)
  out.bytes[out.length] = Ascii.Quote
  scanner.pos = end + 1
  out.length += end + 1 - pos
  return true
}

/** An escape stays only where `JSON.stringify` would write the same. */
function copyUnusual(scanner: Scanner, out: ByteWriter): true {
  const { bytes, pos: start } = scanner
  const end = stringEnd(scanner, start)
  const target = out.bytes
  let length = out.length
  for (let at = start; at < end; at++) {
    if (bytes[at] === Ascii.Backslash) {
      if (bytes[++at] === Ascii.U) {
        out.text(writeString(readString(scanner)))
        return true
      }
      if (bytes[at] !== Ascii.Slash) target[length++] = Ascii.Backslash
    }
    target[length++] = bytes[at]
  }
  scanner.pos = end
  out.length = length
  return true
}

/** Copies digits four at a time, since the branch after each would be a guess. Gives the offset after them. */
function digitRunCopiedTo(source: DataView, pos: number, target: DataView, shift: number): number {
  for (; ; pos += 4) {
    const word = source.getInt32(pos, true)
    target.setInt32(pos + shift, word, true)
    const values = word ^ 0x30303030
    const others = (values | (values + 0x76767676)) & 0x80808080
    if (others !== 0) return pos + firstMarked(others)
  }
}

/**
 * Writes a number, bare or quoted, bare. Gives the offset after it.
 * What follows a bare number is for its container to check.
 */
export function numberCopiedTo(
  { bytes, view }: Scanner,
  pos: number,
  target: DataView,
  at: number,
  maxLength: number,
  takesPoint: boolean,
): number {
  const quotes = Number(bytes[pos] === Ascii.Quote)
  const shift = at - (pos += quotes)
  const isNegative = bytes[pos] === Ascii.Minus
  if (isNegative) target.setUint8(pos++ + shift, Ascii.Minus)
  let end = digitRunCopiedTo(view, pos, target, shift)
  const startsWithZero = bytes[pos] === Ascii.Zero
  if (end === pos || (startsWithZero && end > pos + 1)) return Offset.None
  if (bytes[end] === Ascii.Dot) {
    if (!takesPoint || !isDigit(bytes[end + 1])) return Offset.None
    end = digitRunCopiedTo(view, end + 1, target, shift)
  }
  const goesOn = quotes > 0 ? bytes[end] !== Ascii.Quote : (bytes[end] | Ascii.LowerCase) === Ascii.E
  // The codecs differ on minus zero.
  const isMinusZero = isNegative && startsWithZero && !hasCountingDigit(bytes, pos, end)
  return goesOn || end - pos > maxLength || isMinusZero ? Offset.None : end + quotes
}

export function copyDigits(
  scanner: Scanner,
  out: ByteWriter,
  maxLength: number,
  takesPoint: boolean,
): boolean {
  const { bytes, pos } = scanner
  out.makeRoom(scanner.end - pos + 8)
  const end = numberCopiedTo(scanner, pos, out.view, out.length, maxLength, takesPoint)
  if (end === Offset.None) return false
  out.length += bytes[pos] === Ascii.Quote ? end - pos - 2 : end - pos
  scanner.pos = end
  return true
}

/** As `copyDigits`, for a number of which a double loses nothing. */
export function copyDouble(scanner: Scanner, out: ByteWriter): boolean {
  const { bytes, pos } = scanner
  if (!copyDigits(scanner, out, LONG_DIGITS, true)) return false
  const quotes = bytes[pos] === Ascii.Quote ? 1 : 0
  if (scanner.pos - pos - 2 * quotes <= EXACT_DIGITS) return true
  const text = scanner.ascii(pos + quotes, scanner.pos - quotes)
  // `String` prints the same, but fills a cache that long numbers never hit.
  return text.includes('.') && JSON.stringify(Number(text)) === text
}

export function copyAsString(
  scanner: Scanner,
  out: ByteWriter,
  maxLength: number,
  takesPoint: boolean,
): boolean {
  out.byte(Ascii.Quote)
  if (!copyDigits(scanner, out, maxLength, takesPoint)) return false
  out.byte(Ascii.Quote)
  return true
}

/** The offset after `true`, `false`, 1 or 0, bare or quoted. */
export function booleanEnd(bytes: Uint8Array, view: DataView, pos: number): number {
  const quotes = bytes[pos] === Ascii.Quote ? 1 : 0
  const first = bytes[(pos += quotes)]
  if (first === Ascii.Zero || first === Ascii.One) {
    const next = bytes[++pos]
    if (isDigit(next) || next === Ascii.Dot || (next | Ascii.LowerCase) === Ascii.E) return Offset.None
  } else if (view.getInt32(pos, true) === Word.True) pos += 4
  else if (first === Ascii.F && view.getInt32(pos + 1, true) === Word.Alse) pos += 5
  else return Offset.None
  return quotes === 0 || bytes[pos] === Ascii.Quote ? pos + quotes : Offset.None
}

/** Writes what `booleanEnd` has found at `pos`, and gives the offset after that. */
export function booleanCopiedTo(bytes: Uint8Array, pos: number, target: DataView, at: number): number {
  const first = bytes[bytes[pos] === Ascii.Quote ? pos + 1 : pos]
  const isTrue = first === Ascii.T || first === Ascii.One
  if (!isTrue) target.setUint8(at++, Ascii.F)
  target.setInt32(at, isTrue ? Word.True : Word.Alse, true)
  return at + 4
}

export function copyBoolean(scanner: Scanner, out: ByteWriter): boolean {
  const { bytes, pos } = scanner
  const end = booleanEnd(bytes, scanner.view, pos)
  if (end === Offset.None) return false
  out.makeRoom('false'.length)
  out.length = booleanCopiedTo(bytes, pos, out.view, out.length)
  scanner.pos = end
  return true
}

const CLEAN_DATE = '"0000-00-00T00:00:00.000Z"'
const DAY_END = CLEAN_DATE.indexOf('T')
const SECONDS_END = CLEAN_DATE.indexOf('.')
const CAPITAL_T = CLEAN_DATE.charCodeAt(DAY_END)
const CAPITAL_Z = 'Z'.charCodeAt(0)

/** For a time in UTC or with no zone, to the second or the millisecond, as `lenientDate` writes it. */
export function copyDate(scanner: Scanner, out: ByteWriter): boolean {
  const { bytes, pos } = scanner
  let end = pos + SECONDS_END
  const hasFraction = bytes[end] === Ascii.Dot && isDigit(bytes[end + 3])
  if (hasFraction) end += 4
  const close = bytes[end] === CAPITAL_Z ? end + 1 : end
  if (bytes[close] !== Ascii.Quote || close >= scanner.end) return false
  if (Number.isNaN(isoAt(bytes, pos + 1, close, UTC))) return false
  const start = out.length
  out.copy(scanner.view, pos, end)
  out.text(hasFraction ? 'Z"' : '.000Z"')
  out.bytes[start + DAY_END] = CAPITAL_T
  scanner.pos = close + 1
  return true
}

/** True where `copyDate` has written the date between those offsets as it came. */
export const isCleanDate = (bytes: Uint8Array, start: number, end: number): boolean =>
  end - start === CLEAN_DATE.length && bytes[start + DAY_END] === CAPITAL_T

/** Writes a Unix time in seconds or milliseconds as an instant in UTC. Where it `takesIso`, that too. */
export function writeInstant(scanner: Scanner, out: ByteWriter, takesIso: boolean): boolean {
  const { bytes, view, pos } = scanner
  const quotes = bytes[pos] === Ascii.Quote ? 1 : 0
  const start = pos + quotes
  // A leading zero gets a warning.
  if (!isDigit(bytes[start]) || bytes[start] === Ascii.Zero) return false
  const end = quotes > 0 ? plainEnd(view, start) : numberEnd(scanner, start)
  if (quotes > 0 && bytes[end] !== Ascii.Quote) return false
  let time = quickUnixTime(digitsAt(bytes, start, end), undefined)
  if (Number.isNaN(time) && takesIso) time = isoAt(bytes, start, end, UTC)
  if (Number.isNaN(time)) return false
  out.byte(Ascii.Quote)
  out.text(isoText(new Date(time)))
  out.byte(Ascii.Quote)
  scanner.pos = end + quotes
  return true
}
