import { TOO_DEEP } from '../../codecs/core/reading.js'
import { Ascii } from './ascii.js'
import { numberEnd } from './number-token.js'
import type { Scanner } from './scanner.js'
import { stringEnd } from './string-token.js'

/** Checks the next value against the grammar and moves past it. It may hold `room` levels of containers. */
export function skipValue(scanner: Scanner, room: number): void {
  const first = scanner.peek()
  if (first === Ascii.Quote) scanner.pos = stringEnd(scanner, scanner.pos)
  else if (first <= Ascii.Nine) scanner.pos = numberEnd(scanner, scanner.pos)
  else if (first === Ascii.OpenBrace || first === Ascii.OpenBracket) skipContainer(scanner, first, room)
  else if (scanner.keyword() === undefined) scanner.fail('a value')
}

function skipContainer(scanner: Scanner, open: number, room: number): void {
  if (room <= 0) throw TOO_DEEP
  // In ASCII, each closing bracket stands two after its opening one.
  const close = open + 2
  scanner.pos++
  if (scanner.peek() !== close) {
    for (;;) {
      if (open === Ascii.OpenBrace) {
        if (scanner.peek() !== Ascii.Quote) scanner.fail('a key')
        scanner.pos = stringEnd(scanner, scanner.pos)
        scanner.expect(Ascii.Colon, '":"')
      }
      skipValue(scanner, room - 1)
      if (scanner.peek() !== Ascii.Comma) break
      scanner.pos++
    }
  }
  scanner.expect(close, 'the closing bracket')
}
