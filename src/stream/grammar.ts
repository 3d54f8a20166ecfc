// Checks what lies between and around the records. Nothing is kept, so it may be of any size.
import { Reading, TOO_DEEP } from '../../codecs/core/reading.js'
import { Ascii } from '../json/bytes/ascii.js'
import { Parser } from '../json/parser.js'
import { Malformed } from '../json/tokens/scanner.js'
import { skipValue } from '../json/skip.js'
import { stringEnd, VALID_UTF8 } from '../json/tokens/string-token.js'
import type { Pausing } from './backlog.js'
import { END, isOpening, MAX_RECORD_BYTES, type Cursor } from './cursor.js'
import { Extent } from './extent.js'

/** A closing bracket stands two after its opening one. */
export const closingOf = (open: number): number => open + 2

/** Moves past the opening bracket. False where the container is empty, and then past its end too. */
export function* enter(cursor: Cursor, close: number): Pausing<boolean> {
  cursor.pos++
  if ((yield* cursor.next()) !== close) return true
  cursor.pos++
  return false
}

/** Moves past what follows an item. False at the end of the container. */
export function* advance(cursor: Cursor, close: number): Pausing<boolean> {
  const byte = cursor.peek() ?? (yield* cursor.next())
  if (byte === Ascii.Comma) {
    cursor.pos++
    if ((cursor.peek() ?? (yield* cursor.next())) !== close) return true
    if (!cursor.allows('trailingCommas'))
      cursor.fail(close === Ascii.CloseBrace ? 'a key' : 'a value', 'trailingCommas')
    cursor.noteRepair(',')
  } else if (byte !== close) cursor.fail(`"," or "${String.fromCharCode(close)}"`)
  cursor.pos++
  return false
}

function* passString(cursor: Cursor): Pausing<void> {
  for (cursor.pos++; ; yield) {
    try {
      cursor.pos = stringEnd(cursor.scanner, cursor.pos - 1)
      return
    } catch (error) {
      const { offset, expected } = error as Malformed
      const isCut = cursor.end - offset < (expected === VALID_UTF8 ? 4 : 1)
      if (!isCut || cursor.hasEnded) throw error
      // A character or an escape that the chunk has cut is read again from its start.
      const isInEscape = expected.includes('\\')
      cursor.pos = isInEscape ? cursor.bytes.lastIndexOf(Ascii.Backslash, offset) : offset
    }
  }
}

/** Passes a number, a keyword, or what a repair takes for one. */
function* passWord(cursor: Cursor): Pausing<void> {
  const extent = new Extent(cursor, false)
  if (!extent.start()) yield* extent.finish(MAX_RECORD_BYTES)
  const { scanner } = cursor
  scanner.pos = cursor.pos
  new Parser(scanner, new Reading(), cursor.options.repair).value(0)
  cursor.pos = scanner.pos
}

/** Moves past a key and its colon. Gives the key where it is asked for and not absurdly long. */
export function* passKey(cursor: Cursor, longest = 0): Pausing<string | undefined> {
  if (cursor.peek() !== Ascii.Quote) cursor.fail('a key in double quotes')
  let key: string | undefined
  for (; longest > 0; yield) {
    const { scanner } = cursor
    scanner.pos = cursor.pos
    try {
      const text = new Parser(scanner, new Reading(), cursor.options.repair).value(0) as string
      if (scanner.pos - cursor.pos <= longest) key = text
      break
    } catch (error) {
      if ((error as Malformed).offset + 4 < cursor.end || cursor.available > longest || cursor.hasEnded) break
    }
  }
  yield* passString(cursor)
  if ((cursor.peek() ?? (yield* cursor.next())) !== Ascii.Colon) cursor.fail('":"')
  cursor.pos++
  return key
}

/** Passes a value that has come whole and needs no repair, much faster than token by token. */
function passAtOnce(cursor: Cursor, room: number): boolean {
  const { scanner } = cursor
  scanner.pos = cursor.pos
  try {
    skipValue(scanner, room)
  } catch (error) {
    if (error instanceof Malformed) return false
    throw error
  }
  // A number may go on in the next chunk.
  if (scanner.pos === cursor.end) return false
  cursor.pos = scanner.pos
  return true
}

/** Each level that fails to pass at once has scanned the chunk in vain, so only so many try. */
const HASTY_LEVELS = 8

/** Moves past the next value, which may hold `room` levels of containers. */
export function* passValue(cursor: Cursor, room: number): Pausing<void> {
  const closings: number[] = []
  do {
    if (closings.at(-1) === Ascii.CloseBrace) yield* passKey(cursor)
    const first = cursor.peek() ?? (yield* cursor.next())
    if (first === END) cursor.fail('a value')
    if (closings.length >= HASTY_LEVELS || !passAtOnce(cursor, room - closings.length)) {
      if (!isOpening(first)) yield* first === Ascii.Quote ? passString(cursor) : passWord(cursor)
      else if (closings.length >= room) throw TOO_DEEP
      else if (yield* enter(cursor, closingOf(first))) {
        closings.push(closingOf(first))
        continue
      }
    }
    while (closings.length > 0 && !(yield* advance(cursor, closings.at(-1)!))) closings.pop()
  } while (closings.length > 0)
}
