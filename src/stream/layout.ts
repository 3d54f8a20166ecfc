// Tells JSON Lines from values that span lines. Only whole lines count as evidence, so that the
// answer does not depend on how much of the source has come.
import { Reading } from '../../codecs/core/reading.js'
import { byteText } from '../json/bytes/ascii-text.js'
import { Ascii } from '../json/bytes/ascii.js'
import { Parser } from '../json/parser.js'
import { isOpening } from '../json/tokens/extents.js'
import { Malformed } from '../json/tokens/scanner.js'
import { Tokens } from '../json/tokens/tokens.js'
import type { Pausing } from './input-buffer.js'
import { isSpace, type Cursor } from './cursor.js'
import { scannerOver } from './entry.js'
import { startsJson } from './pass-noise.js'

export const LINES_OF_EVIDENCE = 8
/** Of a longer line, only the start is looked at. */
const LONG_LINE = 1024 * 1024

/** `[0] =>`, in the output of `print_r` or `var_dump`. */
const DUMPED_KEY = /^\[(?:"[^"]*"|[^"\]])*\] ?=>/
const LONGEST_DUMPED_KEY = 256

interface Line {
  readonly indent: number
  readonly first: number
  readonly last: number
  readonly isLoneBracket: boolean
  /** Brackets opened less brackets closed. */
  readonly depth: number
  readonly endsInString: boolean
  readonly hasBareKey: boolean
}

function lineOf(bytes: Uint8Array): Line {
  const indent = bytes.findIndex((byte) => !isSpace(byte))
  const lastAt = bytes.findLastIndex((byte) => !isSpace(byte))
  let depth = 0
  let endsInString = false
  let hasBareKey = false
  for (let at = indent; at <= lastAt; at++) {
    const byte = bytes[at]
    if (byte === Ascii.Quote) endsInString = !endsInString
    else if (endsInString) at += byte === Ascii.Backslash ? 1 : 0
    else if (isOpening(byte)) depth++
    else if (byte === Ascii.CloseBrace || byte === Ascii.CloseBracket) depth--
    else if (byte === Ascii.Colon && depth === 0) hasBareKey ||= bytes[indent] === Ascii.Quote
  }
  const isLoneBracket = indent === lastAt && depth === 1
  return { indent, first: bytes[indent], last: bytes[lastAt], isLoneBracket, depth, endsInString, hasBareKey }
}

const isBalanced = (line: Line): boolean => line.depth === 0 && !line.endsInString

const isWholeValue = (line: Line): boolean =>
  isBalanced(line) && startsJson(line.first) && !line.hasBareKey && line.last !== Ascii.Comma

const isRecord = (line: Line): boolean => isWholeValue(line) && isOpening(line.first)

/** True where the grammar allows the value on `line` to come after the line before it. */
function mayContinue({ last, endsInString }: Line, line: Line): boolean {
  if (endsInString) return false
  if (last === Ascii.OpenBrace) return line.first === Ascii.Quote
  return last === Ascii.OpenBracket || last === Ascii.Comma || last === Ascii.Colon
}

/** True for a line that makes sense only inside the value that `head` opens. */
function isPiece(line: Line, head: Line): boolean {
  if (line.hasBareKey) return true
  // After a raw line break in a string, the rest of the text can look like anything.
  if (head.endsInString) return false
  const isListed = line.first === Ascii.Comma || (isBalanced(line) && line.last === Ascii.Comma)
  return isListed || line.depth < 0 || line.indent > head.indent
}

/** How many values in a row are well formed, and whether the text then ends, is cut short, or is at fault. */
export function parseRun(cursor: Cursor, length: number, most: number): [number, 'ends' | 'cut' | 'broken'] {
  const scanner = scannerOver(cursor.ahead(length))
  scanner.hasSurrogates = true
  const tokens = new Tokens(scanner, cursor.options.repair)
  const parser = new Parser(tokens, new Reading())
  let count = 0
  try {
    for (tokens.peek(); scanner.pos < scanner.end && count < most; count++, tokens.peek()) {
      parser.value(cursor.maxDepth)
      // 2024-01-05 is not three numbers.
      if (scanner.bytes[scanner.pos] === Ascii.Minus) return [count, 'broken']
    }
    return [count, 'ends']
  } catch (error) {
    return [count, error instanceof Malformed && error.offset >= scanner.end ? 'cut' : 'broken']
  }
}

/** True where the line at the cursor holds several values, and not one value with rubbish behind it. */
export function* isRunOfValues(cursor: Cursor): Pausing<boolean> {
  const length = yield* cursor.lineEnd(0, LONG_LINE)
  const [count, ending] = parseRun(cursor, Math.min(length, LONG_LINE), Infinity)
  if (length === Infinity) return count > 1 || ending === 'cut'
  return ending === 'ends' ? count > 1 : ending === 'cut' && lineOf(cursor.ahead(length)).depth > 0
}

/** Waits for the first line with text that starts `from` bytes ahead or later. Gives it with its end. */
function* lineAfter(cursor: Cursor, from: number): Pausing<[Line, number, isCut: boolean] | undefined> {
  let start = from
  for (let at = from; ; at++) {
    if (at >= cursor.available) yield* cursor.fill(at + 1)
    if (at >= cursor.available || at - from > LONG_LINE) return undefined
    const byte = cursor.bytes[cursor.pos + at]
    if (byte === Ascii.LineFeed || byte === Ascii.Return) start = at + 1
    else if (!isSpace(byte)) {
      const found = yield* cursor.lineEnd(at, LONG_LINE)
      const end = Math.min(found, at + LONG_LINE)
      return [lineOf(cursor.ahead(end).subarray(start)), end, found > end]
    }
  }
}

/** True where the next line with text could be a record. */
export function* isRecordNext(cursor: Cursor): Pausing<boolean> {
  const [line, , isCut] = (yield* lineAfter(cursor, 0)) ?? []
  return !line || (line.indent === 0 && (isCut ? isOpening(line.first) : isWholeValue(line)))
}

/**
 * True where the line at the cursor, `length` bytes long, opens a value that goes on below, be that
 * value well formed or not. False where it is a broken line among records.
 */
export function* spansLines(cursor: Cursor, length: number, isAmongRecords: boolean): Pausing<boolean> {
  const head = { ...lineOf(cursor.ahead(length)), indent: cursor.position().column - 1 }
  // A comment or the like can hold brackets.
  const mayHideDepth = isOpening(head.first) && cursor.enclosures.length > 0
  if (head.depth <= 0 && !(mayHideDepth && parseRun(cursor, length, 1)[1] === 'cut')) return false
  // Among records, one odd line is more likely a second broken record than the rest of a document.
  let piecesNeeded = isAmongRecords && !head.isLoneBracket ? 2 : 1
  const opensList = head.isLoneBracket && head.first === Ascii.OpenBracket && !isAmongRecords
  // A first line that ends in `[` is seldom a cut record, so it is worth waiting for the closing bracket.
  const opensItems = head.last === Ascii.OpenBracket && !isAmongRecords
  let isWellFormed = true
  let hasRecord = false
  let previous = head
  for (let count = 0, end = length; count < LINES_OF_EVIDENCE; count++) {
    const next = yield* lineAfter(cursor, end)
    // A document that is merely cut short is likelier than two broken lines and no record.
    if (!next) return isWellFormed && count > 0 && !isAmongRecords && !isRecord(previous)
    const [line, , isCut] = next
    end = next[1]
    if (isWellFormed) {
      const [values, ending] = parseRun(cursor, end, 1)
      if (values > 0) return true
      isWellFormed = ending === 'cut'
    }
    if (opensList && count === 0 && line.first !== Ascii.OpenBracket) return true
    if (opensItems && line.first === Ascii.CloseBracket) return true
    if (isCut) return isWellFormed ? !isAmongRecords : line.indent > head.indent
    if (isWholeValue(line) && !mayContinue(previous, line)) hasRecord = true
    else if (!hasRecord && isPiece(line, head) && --piecesNeeded === 0) return true
    if (hasRecord && !isWellFormed && !opensItems) return false
    previous = line
  }
  return isWellFormed
}

/**
 * True where the bracket at the cursor opens the only value of the source, and not its first line of many.
 * Where lines are expected, a lone line is a record, unless it lists objects.
 */
export function* isOnlyList(cursor: Cursor, expectsLines: boolean): Pausing<boolean> {
  const length = yield* cursor.lineEnd(0, LONG_LINE)
  if (length === Infinity) return true
  if (DUMPED_KEY.test(byteText(cursor.ahead(Math.min(length, LONGEST_DUMPED_KEY))))) return false
  const [next] = (yield* lineAfter(cursor, length)) ?? []
  if (!next)
    return (
      !expectsLines || cursor.ahead(length).find((byte, at) => at > 0 && !isSpace(byte)) === Ascii.OpenBrace
    )
  const isOpen = lineOf(cursor.ahead(length)).depth > 0
  return isOpen ? yield* spansLines(cursor, length, false) : !startsJson(next.first)
}
