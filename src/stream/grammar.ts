// Checks what lies between and around the records. Nothing is kept, so it may be of any size.
import { TOO_DEEP } from '../../codecs/core/reading.js'
import { Ascii } from '../json/bytes/ascii.js'
import { skipValue } from '../json/skip.js'
import { closingOf, endsWord, isOpening } from '../json/tokens/extents.js'
import { Expected, Malformed } from '../json/tokens/scanner.js'
import { stringEnd } from '../json/tokens/string-token.js'
import type { Pausing } from './input-buffer.js'
import { END, MAX_RECORD_BYTES, type Cursor } from './cursor.js'
import { Extent } from './extent.js'

/** Moves past the opening bracket. False where the container is empty, and then past its end too. */
export function* enter(cursor: Cursor, close: number): Pausing<boolean> {
  cursor.pos++
  const first = yield* cursor.next()
  if (first === Ascii.Comma) {
    cursor.pos++
    const next = yield* cursor.next()
    cursor.step((tokens) => tokens.passLeadingComma(close, cursor.pos, next))
  }
  if (first !== close) return true
  cursor.pos++
  return false
}

/** Moves past what follows an item. False at the end of the container. */
export function* nextEntry(cursor: Cursor, close: number): Pausing<boolean> {
  const byte = cursor.peek() ?? (yield* cursor.next())
  if (!cursor.step((tokens) => tokens.passComma(byte, close))) return false
  const next = cursor.peek() ?? (yield* cursor.next())
  return cursor.step((tokens) => tokens.isItemNext(next, close, cursor.pos))
}

function* passString(cursor: Cursor): Pausing<void> {
  for (cursor.pos++; ;) {
    try {
      cursor.step(({ scanner }) => (scanner.pos = stringEnd(scanner, scanner.pos - 1)))
      return
    } catch (error) {
      const { offset, expected } = error as Malformed
      const isCut = cursor.end - offset < (expected === Expected.Utf8 ? 4 : 1)
      const isInEscape = expected === Expected.EscapeLetter || expected === Expected.HexDigits
      if (isInEscape && !isCut && cursor.allows('backslashes')) {
        cursor.pos = offset
        continue
      }
      if (!isCut || cursor.hasEnded) throw error
      // A character or an escape that the chunk has cut is read again from its start.
      cursor.pos = isInEscape ? cursor.bytes.lastIndexOf(Ascii.Backslash, offset) : offset
      yield
    }
  }
}

/** Waits for the end of the token at the cursor. False where it has more than `longest` bytes. */
function* awaitToken(cursor: Cursor, longest: number): Pausing<boolean> {
  const extent = new Extent(cursor, false)
  if (!extent.start()) yield* extent.finish(longest)
  return extent.length <= longest
}

function* passScalar(cursor: Cursor, first: number): Pausing<void> {
  if (first === Ascii.Quote) return yield* passString(cursor)
  yield* awaitToken(cursor, MAX_RECORD_BYTES)
  cursor.step((tokens) => tokens.scalar(first))
}

/** Moves past a key and its colon. Gives the key where it is asked for and not absurdly long. */
export function* passKey(cursor: Cursor, longest = 0): Pausing<string | undefined> {
  const first = cursor.peek() ?? END
  const isQuoted = first === Ascii.Quote
  const hasCome = isOpening(first) || (yield* awaitToken(cursor, isQuoted ? longest : MAX_RECORD_BYTES))
  const key = hasCome || !isQuoted ? cursor.step((tokens) => tokens.key()) : yield* passString(cursor)
  if ((cursor.peek() ?? (yield* cursor.next())) !== Ascii.Colon) cursor.fail('":"')
  cursor.pos++
  return key ?? undefined
}

/** Passes a value that has come whole and needs no repair, much faster than token by token. */
function passAtOnce(cursor: Cursor, room: number): boolean {
  const start = cursor.pos
  try {
    cursor.step(({ scanner }) => skipValue(scanner, room))
  } catch (error) {
    if (!(error instanceof Malformed)) throw error
  }
  // A number may go on, in the next chunk or as a word that a repair knows.
  if (cursor.pos === cursor.end || !endsWord(cursor.bytes[cursor.pos])) cursor.pos = start
  return cursor.pos > start
}

/** Each level that fails to pass at once has scanned the chunk in vain, so only so many try. */
const MAX_LEVELS_AT_ONCE = 8

/** Moves past the next value, which may hold `room` levels of containers. */
export function* passValue(cursor: Cursor, room: number): Pausing<void> {
  const closings: number[] = []
  do {
    if (closings.at(-1) === Ascii.CloseBrace) yield* passKey(cursor)
    const first = cursor.peek() ?? (yield* cursor.next())
    if (first === END) cursor.fail(Expected.Value)
    if (closings.length >= MAX_LEVELS_AT_ONCE || !passAtOnce(cursor, room - closings.length)) {
      if (!isOpening(first)) yield* passScalar(cursor, first)
      else if (closings.length >= room) throw TOO_DEEP
      else if (yield* enter(cursor, closingOf(first))) {
        closings.push(closingOf(first))
        continue
      }
    }
    while (closings.length > 0 && !(yield* nextEntry(cursor, closings.at(-1)!))) closings.pop()
  } while (closings.length > 0)
}
