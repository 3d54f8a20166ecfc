import { Ascii } from './bytes/ascii.js'
import type { Scanner } from './tokens/scanner.js'

/** Both count from 1. Columns count UTF-16 code units, as editors do. */
export interface Position {
  line: number
  column: number
}

/** Gives a function from offsets to positions. It must be asked in rising order. */
export function positionCounter({ bytes, start }: Scanner): (offset: number) => Position {
  let last = { offset: start, line: 1, column: 1 }
  return (offset) => {
    let { offset: at, line, column } = last
    for (; at < offset; at++) {
      const byte = bytes[at]
      if (byte > Ascii.Return && byte < 0x80) column++
      else if (byte === Ascii.LineFeed || (byte === Ascii.Return && bytes[at + 1] !== Ascii.LineFeed)) {
        line++
        column = 1
      } else if (byte >> 6 !== 2) column += byte >= 0xf0 ? 2 : 1
    }
    last = { offset: at, line, column }
    return { line, column }
  }
}
