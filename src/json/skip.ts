import { TOO_DEEP } from '../../codecs/core/reading.js'
import { Ascii } from './bytes/ascii.js'
import { closingOf } from './tokens/extents.js'
import { numberEnd } from './tokens/number-token.js'
import { Expected, spaceEnd, type Scanner } from './tokens/scanner.js'
import { stringEnd } from './tokens/string-token.js'

/** Checks the value at the scanner against the grammar and moves past it. It may hold `room` levels of containers. */
export function skipValue(scanner: Scanner, room: number): void {
  scanner.pos = valueEnd(scanner, scanner.pos, room)
}

function valueEnd(scanner: Scanner, at: number, room: number): number {
  const first = scanner.bytes[at]
  if (first === Ascii.Quote) return stringEnd(scanner, at)
  if (first <= Ascii.Nine) return numberEnd(scanner, at)
  if (first === Ascii.OpenBrace || first === Ascii.OpenBracket) return containerEnd(scanner, at, room)
  scanner.pos = at
  return scanner.keyword() === undefined ? scanner.fail(Expected.Value) : scanner.pos
}

function containerEnd(scanner: Scanner, at: number, room: number): number {
  if (room <= 0) throw TOO_DEEP
  const { bytes, view } = scanner
  const close = closingOf(bytes[at])
  for (let isFirst = true; ; isFirst = false) {
    at = spaceEnd(bytes, view, at + 1)
    if (isFirst && bytes[at] === close) return at + 1
    if (close === Ascii.CloseBrace) {
      if (bytes[at] !== Ascii.Quote) scanner.fail('a key', at)
      at = stringEnd(scanner, at)
      if (bytes[at] !== Ascii.Colon && bytes[(at = spaceEnd(bytes, view, at))] !== Ascii.Colon)
        scanner.fail('":"', at)
      at = spaceEnd(bytes, view, at + 1)
    }
    at = valueEnd(scanner, at, room - 1)
    if (bytes[at] === Ascii.Comma || bytes[(at = spaceEnd(bytes, view, at))] === Ascii.Comma) continue
    return bytes[at] === close ? at + 1 : scanner.fail('the closing bracket', at)
  }
}
