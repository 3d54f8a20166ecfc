import type { Position } from '../failure/syntax-failure.js'
import { utf8Text } from './bytes/ascii-text.js'
import { Ascii } from './bytes/ascii.js'
import type { Scanner } from './tokens/scanner.js'

/** Gives a function from offsets to positions. It must be asked in rising order. */
export function positionCounter({ bytes, start }: Scanner): (offset: number) => Position {
  let at = start
  let line = 1
  let column = 1
  return (offset) => {
    for (; at < offset; at++) {
      const byte = bytes[at]
      if (byte > Ascii.Return && byte < 0x80) column++
      else if (byte === Ascii.LineFeed || (byte === Ascii.Return && bytes[at + 1] !== Ascii.LineFeed)) {
        line++
        column = 1
      } else if (byte >> 6 !== 2) column += byte >= 0xf0 ? 2 : 1
    }
    return { line, column }
  }
}

/** The start of the text between two offsets, for showing. */
export const textBetween = ({ bytes, end }: Scanner, from: number, to: number): string =>
  utf8Text(bytes, from, Math.min(to, end, from + 2000))
