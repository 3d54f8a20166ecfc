// Where the tokens of `TOKEN_REPAIRS` start and end. A stream asks the same questions of bytes that are still coming.
import { Ascii } from '../bytes/ascii.js'
import { Allowed, TOKEN_REPAIRS, type Enclosure } from './repairs.js'

export const isLineBreak = (byte: number): boolean => byte === Ascii.LineFeed || byte === Ascii.Return

export const isDigit = (byte: number): boolean => byte >= Ascii.Zero && byte <= Ascii.Nine

export const isOpening = (byte: number): boolean => byte === Ascii.OpenBrace || byte === Ascii.OpenBracket

export const isClosing = (byte: number): boolean => byte === Ascii.CloseBrace || byte === Ascii.CloseBracket

/** A closing bracket stands two after its opening one. */
export const closingOf = (open: number): number => open + 2

export const endsWord = (byte: number): boolean =>
  byte <= Ascii.Space ||
  byte === Ascii.Comma ||
  byte === Ascii.Quote ||
  byte === Ascii.Slash ||
  (byte | Ascii.LowerCase) === Ascii.OpenBrace ||
  (byte | Ascii.LowerCase) === Ascii.CloseBrace

export const ENCLOSURES: readonly Enclosure[] = /* @__PURE__ */ TOKEN_REPAIRS.filter((row) => 'opens' in row)

/** By byte, where the enclosures that start with it may stand. */
export const OPENERS: Uint8Array = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) =>
  ENCLOSURES.reduce((all, { opens, allowed }) => (opens.charCodeAt(0) === byte ? all | allowed : all), 0),
)

/** No opening or closing mark is longer. */
export const LONGEST_MARK = 2

const isMarkAt = (bytes: Uint8Array, at: number, mark: string): boolean =>
  bytes[at] === mark.charCodeAt(0) && (mark.length < 2 || bytes[at + 1] === mark.charCodeAt(1))

export const enclosureAt = (bytes: Uint8Array, at: number, among = ENCLOSURES): Enclosure | undefined =>
  among.find(({ opens }) => isMarkAt(bytes, at, opens))

/**
 * The offset of the closing mark, or of an earlier byte that `breaks` the token. Where `end` comes
 * first, the complement (`~`) of the offset to go on from.
 */
export function findClosing(
  bytes: Uint8Array,
  at: number,
  end: number,
  { closes, allowed }: Enclosure,
  breaks?: (byte: number) => boolean,
): number {
  for (; at < end; at++) {
    const byte = bytes[at]
    if (breaks?.(byte) || (closes === '' && isLineBreak(byte))) return at
    const isEscape = byte === Ascii.Backslash && allowed !== Allowed.InGap
    if (!isEscape && byte !== closes.charCodeAt(0)) continue
    if (at + (isEscape ? 2 : closes.length) > end) break
    if (!isEscape && isMarkAt(bytes, at, closes)) return at
    if (isEscape && !isLineBreak(bytes[at + 1])) at++
  }
  return ~at
}
