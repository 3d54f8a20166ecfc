// Writes the common spellings of scalars as their codecs would, straight from the bytes.
// Each function gives false for any other, and may then have moved the scanner and written something.
import { EXACT_DIGITS } from '../../codecs/core/numeral.js'
import { startOfDay, timeOfDay } from '../../codecs/dates/calendar.js'
import { isoText } from '../../codecs/dates/iso-text.js'
import { quickDigits, quickIso } from '../../codecs/dates/quick.js'
import { quickUnixTime } from '../../codecs/dates/unix-time.js'
import { UTC } from '../../codecs/dates/zone.js'
import { takeBoolean } from '../compile/text/shortcuts.js'
import { Ascii, Word } from '../json/bytes/ascii.js'
import { writeString } from '../json/stringify-json.js'
import { isDigit } from '../json/tokens/extents.js'
import { numberEnd } from '../json/tokens/number-token.js'
import { firstMarked, type Scanner } from '../json/tokens/scanner.js'
import { plainEnd, readString, specialBytes, stringEnd } from '../json/tokens/string-token.js'
import type { ByteWriter } from './byte-writer.js'

/** Far below what any codec takes for too long. */
export const LONG_DIGITS = 40

/** The scanner is at a quote. */
export function copyString(scanner: Scanner, out: ByteWriter): true {
  const { bytes, view, pos: start } = scanner
  out.makeRoom(scanner.end - start + 8)
  const target = out.view
  const shift = out.length - start
  let at = start + 1
  for (let marked = 0; marked === 0; at += marked === 0 ? 4 : firstMarked(marked)) {
    const word = view.getInt32(at, true)
    target.setInt32(at + shift, word, true)
    marked = specialBytes(word)
  }
  if (bytes[at] !== Ascii.Quote) return copyUnusual(scanner, out)
  target.setUint8(start + shift, Ascii.Quote)
  scanner.pos = ++at
  out.length = at + shift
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

/** Digits, bare or quoted, are written bare. What follows a bare number is for its container to check. */
export function copyDigits(
  scanner: Scanner,
  out: ByteWriter,
  maxLength: number,
  takesPoint: boolean,
): boolean {
  const { bytes } = scanner
  const quotes = bytes[scanner.pos] === Ascii.Quote ? 1 : 0
  const start = scanner.pos + quotes
  const first = bytes[start] === Ascii.Minus ? start + 1 : start
  let at = first
  let bits = 0
  while (isDigit(bytes[at])) bits |= bytes[at++]
  if (at === first || (bytes[first] === Ascii.Zero && at > first + 1)) return false
  if (bytes[at] === Ascii.Dot) {
    if (!takesPoint || !isDigit(bytes[++at])) return false
    while (isDigit(bytes[at])) bits |= bytes[at++]
  }
  const goesOn = quotes > 0 ? bytes[at] !== Ascii.Quote : (bytes[at] | Ascii.LowerCase) === Ascii.E
  // The codecs differ on minus zero.
  if (goesOn || at - first > maxLength || (first > start && bits === Ascii.Zero)) return false
  out.copy(scanner.view, start, at)
  scanner.pos = at + quotes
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

export function copyBoolean(scanner: Scanner, out: ByteWriter): boolean {
  const value = takeBoolean(scanner)
  if (value === undefined) return false
  out.makeRoom(5)
  if (!value) out.bytes[out.length++] = Ascii.F
  out.view.setInt32(out.length, value ? Word.True : Word.Alse, true)
  out.length += 4
  return true
}

export const CLEAN_DATE = '"0000-00-00T00:00:00.000Z"'
const SECONDS_END = CLEAN_DATE.indexOf('.')

/** NaN where they are not two digits. */
const twoDigits = (bytes: Uint8Array, at: number): number =>
  isDigit(bytes[at]) && isDigit(bytes[at + 1]) ? bytes[at] * 10 + bytes[at + 1] - 11 * Ascii.Zero : NaN

/** For a time in UTC or with no zone, to the second or the millisecond, as `lenientDate` writes it. */
export function copyDate(scanner: Scanner, out: ByteWriter): boolean {
  const { bytes, pos } = scanner
  if (bytes[pos + 5] !== Ascii.Minus || bytes[pos + 8] !== Ascii.Minus) return false
  if (bytes[pos + 11] !== Ascii.Space && bytes[pos + 11] !== CLEAN_DATE.charCodeAt(11)) return false
  if (bytes[pos + 14] !== Ascii.Colon || bytes[pos + 17] !== Ascii.Colon) return false
  const year = twoDigits(bytes, pos + 1) * 100 + twoDigits(bytes, pos + 3)
  const day = startOfDay(year, twoDigits(bytes, pos + 6), twoDigits(bytes, pos + 9))
  const clock = timeOfDay(
    twoDigits(bytes, pos + 12),
    twoDigits(bytes, pos + 15),
    twoDigits(bytes, pos + 18),
    0,
  )
  // The first years hold the unset dates.
  if (!(year > 1) || Number.isNaN(day + clock)) return false
  let end = pos + SECONDS_END
  const hasFraction = bytes[end] === Ascii.Dot && twoDigits(bytes, end + 1) >= 0 && isDigit(bytes[end + 3])
  if (hasFraction) end += 4
  const close = bytes[end] === CLEAN_DATE.charCodeAt(24) ? end + 1 : end
  if (bytes[close] !== Ascii.Quote || close >= scanner.end) return false
  const start = out.length
  out.copy(scanner.view, pos, end)
  out.text(hasFraction ? 'Z"' : '.000Z"')
  out.bytes[start + 11] = CLEAN_DATE.charCodeAt(11)
  scanner.pos = close + 1
  return true
}

/** Writes a Unix time in seconds or milliseconds as an instant in UTC. Where it `takesIso`, that too. */
export function writeInstant(scanner: Scanner, out: ByteWriter, takesIso: boolean): boolean {
  const { bytes, view, pos } = scanner
  const quotes = bytes[pos] === Ascii.Quote ? 1 : 0
  const start = pos + quotes
  // A leading zero gets a warning.
  if (!isDigit(bytes[start]) || bytes[start] === Ascii.Zero) return false
  const end = quotes > 0 ? plainEnd(view, start) : numberEnd(scanner, start)
  if (quotes > 0 && bytes[end] !== Ascii.Quote) return false
  const text = scanner.ascii(start, end)
  let time = quickUnixTime(quickDigits(text), undefined)
  if (Number.isNaN(time) && takesIso) time = quickIso(text, UTC)
  if (Number.isNaN(time)) return false
  out.byte(Ascii.Quote)
  out.text(isoText(new Date(time)))
  out.byte(Ascii.Quote)
  scanner.pos = end + quotes
  return true
}
