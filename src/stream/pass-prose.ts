// Narrows a source that is one reply to the list or object in it. That takes the whole source, so only the command does it.
import { cut } from '../../codecs/core/issue.js'
import { byteText, utf8Text } from '../json/bytes/ascii-text.js'
import { Ascii } from '../json/bytes/ascii.js'
import { findInProse, type Span } from '../json/prose.js'
import { Expected, Malformed } from '../json/tokens/scanner.js'
import { FURTHEST_SEARCH, type Cursor } from './cursor.js'
import { scannerOver } from './entry.js'
import type { Pausing } from './input-buffer.js'
import { parseRun } from './layout.js'
import { startsJson } from './pass-noise.js'

/** Longer than what the log shows of it. */
const SHOWN_BYTES = 400

/** Offsets count from the cursor. */
function spanOf(cursor: Cursor): Span | Malformed {
  if (!cursor.hasEnded)
    return new Malformed(0, Expected.Value, { cause: `a text of over ${cursor.maxBytes} bytes` })
  try {
    const span = findInProse(scannerOver(cursor.ahead(cursor.available)))
    return span && span[1] > span[0] ? span : new Malformed(0, Expected.Value)
  } catch (error) {
    if (error instanceof Malformed) return error
    throw error
  }
}

/** Fails at a block of reasoning that goes on below its first line. Lines of it that look like JSON are drafts. */
export function* refuseReasoning(cursor: Cursor): Pausing<void> {
  if (cursor.bytes[cursor.pos] !== Ascii.LessThan) return
  const length = Math.min(yield* cursor.lineEnd(0, FURTHEST_SEARCH), FURTHEST_SEARCH)
  if (/^<(think\w*|thought|reason\w*)>(?!.*<\/\1>)/i.test(byteText(cursor.ahead(length))))
    throw new Malformed(cursor.pos, Expected.Value, { cause: 'reasoning', kind: 'prose' })
}

/** A source that starts as JSON and is no such reply stays as it is: it is records, some perhaps broken. */
export function* passProse(cursor: Cursor): Pausing<void> {
  yield* cursor.fill(cursor.maxBytes + 1)
  cursor.peek()
  if (cursor.available === 0) return
  const [values, ending] = parseRun(cursor, Math.min(cursor.available, cursor.maxBytes), 2)
  if (values > 1 || (ending !== 'broken' && (values > 0 || startsJson(cursor.bytes[cursor.pos])))) return
  const span = spanOf(cursor)
  if (span instanceof Malformed) {
    if (startsJson(cursor.bytes[cursor.pos])) return
    // Its lines must not be read as records: they may be drafts in a model's reasoning.
    cursor.isBeforeFirstValue = span.offset === 0
    throw new Malformed(cursor.pos + span.offset, span.expected, span.flaw)
  }
  const [start, end] = span.map((offset) => cursor.pos + offset)
  for (const [from, to] of [
    [cursor.pos, start],
    [end, cursor.end],
  ]) {
    const prose = utf8Text(cursor.bytes, from, Math.min(to, from + SHOWN_BYTES)).trimStart()
    if (prose) cursor.noteRepair(cut(prose))
  }
  cursor.pos = start
  cursor.end = end
  cursor.append(new Uint8Array(0))
}
