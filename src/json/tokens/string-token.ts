import { Ascii } from '../bytes/ascii.js'
import { asciiText, stagedText, staging, STAGING_SIZE } from '../bytes/ascii-text.js'
import { decodeAll } from '../bytes/encoding.js'
import { CONTROL_CHARACTER, ESCAPED_APOSTROPHE, STRAY_BYTE } from './repairs.js'
import { Expected, firstMarked, type Scanner } from './scanner.js'

const ESCAPES = '"\\/bfnrt'
const ESCAPED = '"\\/\b\f\n\r\t'

/** So many can be the arguments of one call. */
const MAX_CODES = 1024

/** V8 copies a shorter slice, and points into the window for any other. */
const SHORTEST_SHARED_SLICE = 13

/** From this size on, the windows that a result's strings would keep alive cost more than copying does. */
const LARGE_DOCUMENT = 8 * 1024 * 1024

/** Sets a byte's high bit where it is a quote, a backslash, a control character or beyond ASCII. */
export const specialBytes = (word: number): number =>
  ((word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & 0x80808080

/** The offset of the next special byte. */
export function plainEnd(view: DataView, at: number): number {
  for (; ; at += 4) {
    const marked = specialBytes(view.getInt32(at, true))
    if (marked !== 0) return at + firstMarked(marked)
  }
}

/** The code unit of the escape whose backslash is at `at`. */
function escapeAt(scanner: Scanner, at: number): number {
  const { bytes } = scanner
  const letter = bytes[at + 1]
  if (letter === Ascii.Slash || letter === Ascii.Quote) return letter
  if (letter === Ascii.N) return Ascii.LineFeed
  if (letter === Ascii.Apostrophe) {
    if (!scanner.onFlawInString?.(ESCAPED_APOSTROPHE, "\\'", at))
      scanner.fail('an escape', at, ESCAPED_APOSTROPHE)
    return letter
  }
  if (letter !== Ascii.U) {
    const index = ESCAPES.indexOf(String.fromCharCode(letter))
    return index < 0 ? scanner.fail(Expected.EscapeLetter, at + 1) : ESCAPED.charCodeAt(index)
  }
  let code = 0
  for (let index = at + 2; index < at + 6; index++) {
    const byte = bytes[index]
    const lower = byte | Ascii.LowerCase
    if (byte >= Ascii.Zero && byte <= Ascii.Nine) code = (code << 4) | (byte - Ascii.Zero)
    else if (lower >= 97 && lower <= Ascii.F) code = (code << 4) | (lower - 87)
    else scanner.fail(Expected.HexDigits, index)
  }
  return code
}

const escapeLength = (bytes: Uint8Array, at: number): number => (bytes[at + 1] === Ascii.U ? 6 : 2)

const sequenceLength = (lead: number): number => (lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4)

let windows1252: string | undefined

/**
 * The code point of the UTF-8 sequence at `at`, which must be in its shortest form. For a stray byte that
 * is repaired, the complement (`~`) of its code point.
 */
function codePointAt(scanner: Scanner, at: number): number {
  const word = scanner.view.getInt32(at)
  if ((word & 0xf0c0c000) === (0xe0808000 | 0)) {
    const code = ((word >> 12) & 0xf000) | ((word >> 10) & 0xfc0) | ((word >> 8) & 0x3f)
    if (code >= 0x800 && (code >> 11 !== 0x1b || scanner.hasSurrogates)) return code
  } else if ((word & 0xe0c00000) === (0xc0800000 | 0)) {
    const code = ((word >> 18) & 0x7c0) | ((word >> 16) & 0x3f)
    if (code >= 0x80) return code
  } else if ((word & 0xf8c0c0c0) === (0xf0808080 | 0)) {
    const code = ((word >> 6) & 0x1c0000) | ((word >> 4) & 0x3f000) | ((word >> 2) & 0xfc0) | (word & 0x3f)
    if (code >= 0x10000 && code <= 0x10ffff) return code
  }
  if (!scanner.onFlawInString?.(STRAY_BYTE, '\ufffd', at)) scanner.fail(Expected.Utf8, at)
  windows1252 ??= decodeAll(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    'windows-1252',
  )
  return ~windows1252.charCodeAt(scanner.bytes[at])
}

function passControlCharacter(scanner: Scanner, at: number): void {
  if (at >= scanner.end) scanner.fail('the rest of a string', at)
  if (!scanner.onFlawInString?.(CONTROL_CHARACTER, String.fromCharCode(scanner.bytes[at]), at))
    scanner.fail('the rest of a string', at, CONTROL_CHARACTER)
}

/** Half of a surrogate pair, spelled as UTF-8 would spell it if it could. */
export const surrogateBytes = (code: number): number[] => [
  0xed,
  0x80 | ((code >> 6) & 0x3f),
  0x80 | (code & 0x3f),
]

/** `encodeInto` writes U+FFFD for half a surrogate pair. That is rare, so it is undone only on meeting one. */
function restoreSurrogates(scanner: Scanner, text: string): void {
  scanner.hasSurrogates = true
  for (let index = 0, at = 0; index < text.length; index++) {
    const code = text.codePointAt(index)!
    if (code >> 11 === 0x1b) scanner.bytes.set(surrogateBytes(code), at)
    if (code > 0xffff) index++
    at += code < 0x80 ? 1 : sequenceLength(scanner.bytes[at])
  }
}

/** The slow way, which can repair: reads the rest of a string character by character, up to the byte `close`. */
export function readUnits(
  scanner: Scanner,
  at: number,
  close: number = Ascii.Quote,
  isLiteral?: (backslash: number) => boolean,
): string {
  const { bytes } = scanner
  const codes: number[] = []
  let result = ''
  for (let byte = bytes[at]; byte !== close; byte = bytes[at]) {
    if (byte >= 0x80) {
      const code = codePointAt(scanner, at)
      if (code === 0xfffd && scanner.text !== undefined && !scanner.hasSurrogates) {
        restoreSurrogates(scanner, scanner.text)
        continue
      }
      codes.push(code < 0 ? ~code : code)
      at += code < 0 ? 1 : sequenceLength(byte)
    } else if (byte === Ascii.Backslash && !isLiteral?.(at)) {
      codes.push(escapeAt(scanner, at))
      at += escapeLength(bytes, at)
    } else {
      if (byte < Ascii.Space) passControlCharacter(scanner, at)
      codes.push(byte)
      at++
    }
    if (codes.length >= MAX_CODES) result += String.fromCodePoint(...codes.splice(0))
  }
  scanner.pos = at + 1
  return result + String.fromCodePoint(...codes)
}

/** A piece of a string ends after so many bytes, which leaves `staging` room for the rest of a character. */
const PIECE = STAGING_SIZE - 16

/**
 * The quicker way: the bytes are copied with the escapes undone, and the runtime decodes them at once.
 * It marks what is no UTF-8 with U+FFFD, an escaped surrogate too, so a string with that character is read again by `readUnits`.
 */
function readCopied(scanner: Scanner, start: number): string {
  const { bytes, view } = scanner
  const target = staging.view
  let result = ''
  for (let at = start, count = 0, allBits = 0; ;) {
    let marked = 0
    for (; marked === 0 && count < PIECE; at += 4, count += 4) {
      const word = view.getInt32(at, true)
      target.setInt32(count, word, true)
      allBits |= word
      marked = specialBytes(word) & ~word
    }
    const surplus = marked === 0 ? 0 : 4 - firstMarked(marked)
    count -= surplus
    at -= surplus
    const byte = bytes[at]
    if (byte === Ascii.Backslash && count < PIECE) {
      let code
      try {
        code = escapeAt(scanner, at)
      } catch {
        // A byte before the escape may be the first fault.
        break
      }
      at += escapeLength(bytes, at)
      if (code < 0x80) target.setUint8(count++, code)
      else {
        const isShort = code < 0x800
        const tail = ((code << 2) & 0x3f00) | (code & 0x3f)
        target.setInt32(
          count,
          isShort ? (0xc080 | tail) << 16 : (0xe08080 | ((code >> 12) << 16) | tail) << 8,
        )
        count += isShort ? 2 : 3
        allBits |= 0x80
      }
      continue
    }
    if (byte < Ascii.Space) break
    while (bytes[at] >> 6 === 2 && count < STAGING_SIZE) target.setUint8(count++, bytes[at++])
    if (allBits & 0x80808080) {
      const piece = stagedText(count)
      if (piece.includes('\ufffd')) break
      result += piece
    } else result += asciiText(staging, 0, count)
    if (byte === Ascii.Quote) {
      scanner.pos = at + 1
      return result
    }
    count = allBits = 0
  }
  return readUnits(scanner, start)
}

/** Reads the string whose opening quote the scanner is at. */
export function readString(scanner: Scanner): string {
  const start = scanner.pos + 1
  const end = plainEnd(scanner.view, start)
  const stop = scanner.bytes[end]
  if (stop !== Ascii.Quote) return readCopied(scanner, start)
  scanner.pos = end + 1
  const isCopied = scanner.end >= LARGE_DOCUMENT && end - start >= SHORTEST_SHARED_SLICE
  return isCopied ? asciiText(scanner.scratch, start, end) : scanner.ascii(start, end)
}

/** Checks the string whose opening quote is at `at`, and gives the offset after it. */
export function stringEnd(scanner: Scanner, at: number): number {
  const end = plainEnd(scanner.view, at + 1)
  return scanner.bytes[end] === Ascii.Quote ? end + 1 : unusualStringEnd(scanner, end)
}

function unusualStringEnd(scanner: Scanner, at: number): number {
  const { bytes, view } = scanner
  for (; ; at = plainEnd(view, at)) {
    const byte = bytes[at]
    if (byte === Ascii.Quote) return at + 1
    if (byte === Ascii.Backslash) {
      escapeAt(scanner, at)
      at += escapeLength(bytes, at)
    } else if (byte < Ascii.Space) passControlCharacter(scanner, at++)
    // UTF-8 that was made from a string needs no check.
    else if (scanner.text !== undefined) while (bytes[at] >= 0x80) at++
    else while (bytes[at] >= 0x80) at += codePointAt(scanner, at) < 0 ? 1 : sequenceLength(bytes[at])
  }
}
