// JSON that a string holds, on its way to being copied as bytes.
import { printable } from '../../codecs/core/issue.js'
import { Ascii } from '../json/bytes/ascii.js'
import { byteText } from '../json/bytes/ascii-text.js'

/** Half of a surrogate pair has no bytes in UTF-8. It can stand only in a string, where its escape means the same. */
export const withEscapedSurrogates = (text: string): string => text.replace(/\p{Cs}/gu, printable)

/**
 * Gives a function from offsets in the UTF-8 of a string's value to offsets in the text, where the string
 * opens at `start`. It must be asked in rising order to be quick.
 */
export function offsetsInto(bytes: Uint8Array, start: number): (offset: number) => number {
  let inner = 0
  let at = start + 1
  return (offset) => {
    if (offset < inner) [inner, at] = [0, start + 1]
    while (inner < offset) {
      const isEscape = bytes[at] === Ascii.Backslash
      const code =
        isEscape && bytes[at + 1] === Ascii.U ? parseInt(byteText(bytes.subarray(at + 2, at + 6)), 16) : -1
      const isSurrogate = code >> 11 === 0x1b
      inner += code < 0x80 ? 1 : code < 0x800 || isSurrogate ? 2 : 3
      at += code >= 0 ? 6 : isEscape ? 2 : 1
    }
    return at
  }
}
