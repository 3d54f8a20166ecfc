// Finds plain records in a block from the middle of a source. That is a guess: the bytes may as well be
// inside a string or a larger record. The reader of the whole source knows, and takes only what it can confirm.
import type { Position } from '../failure/syntax-failure.js'
import { Ascii } from '../json/bytes/ascii.js'
import { isClosing, isOpening } from '../json/tokens/extents.js'
import { END, type Cursor, type Separator } from './cursor.js'
import { Extent } from './extent.js'

/** Records in a row. Lines reach from one line start to another, and items from the end of one item to that of another. */
export interface Segment {
  readonly separator: Separator
  /** Offsets in the block. */
  readonly start: number
  readonly end: number
  /** The same as positions, counted from anywhere. */
  readonly from: Position
  readonly to: Position
  readonly count: number
}

/** Offsets of what may be a record, and of the separators around it. */
export interface Span {
  readonly before: number
  readonly start: number
  readonly end: number
  readonly after: number
}

const MAX_FALSE_STARTS = 8

function lineSpans(cursor: Cursor): Span[] {
  const { bytes } = cursor
  const spans: Span[] = []
  cursor.hasLineFeeds = true
  for (let before = -1, length; (length = cursor.findLineEnd(0)) >= 0; cursor.peek()) {
    const start = cursor.pos
    const end = start + length
    const after = end + (bytes[end] === Ascii.Return ? 2 : 1)
    if (before >= 0 && isOpening(bytes[start])) spans.push({ before, start, end, after })
    cursor.pos = before = after
  }
  return spans
}

/** Moves from the end of an item to the start of the next, if that is a list or an object with a key. */
function passComma(cursor: Cursor): boolean {
  if (cursor.peek() !== Ascii.Comma) return false
  cursor.pos++
  const first = cursor.peek()
  const start = cursor.pos++
  const inside = cursor.peek()
  cursor.pos = start
  return first === Ascii.OpenBracket || (first === Ascii.OpenBrace && inside === Ascii.Quote)
}

function itemSpans(cursor: Cursor): Span[] {
  const { bytes } = cursor
  const extent = new Extent(cursor, false)
  const spans: Span[] = []
  for (let falseStarts = MAX_FALSE_STARTS; cursor.available > 0;) {
    if (!isClosing(bytes[cursor.pos++])) continue
    for (let before = cursor.pos; passComma(cursor); before = cursor.pos) {
      if (!extent.start()) {
        // Either the block has cut it, or the search began inside a string.
        if (spans.length > 0 || --falseStarts === 0) return spans
        break
      }
      const start = cursor.pos
      const end = (cursor.pos += extent.length)
      if (extent.isWhole) spans.push({ before, start, end, after: end })
    }
    // Their list ends here, so they were most likely inside a record.
    if (isClosing(cursor.peek() ?? END)) spans.length = 0
  }
  return spans
}

/** Puts the block before the cursor, in place of all else. */
export function spansIn(block: Uint8Array, separator: Separator, cursor: Cursor): Span[] {
  cursor.clear()
  cursor.append(block)
  const spans = separator === 'line' ? lineSpans(cursor) : itemSpans(cursor)
  return spans.filter(({ start, end }) => end - start <= cursor.maxBytes)
}

/** The position behind a span, as the reader of the whole source counts. Spans must come in order. */
export function positionAfter({ start, end, after }: Span, separator: Separator, cursor: Cursor): Position {
  cursor.pos = start
  if (separator === 'line') cursor.skipUncounted(end - start)
  cursor.pos = after
  return cursor.position()
}
