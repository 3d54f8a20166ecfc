import { Ascii } from '../json/bytes/ascii.js'
import { openerOf, type Opener } from '../json/noise.js'
import { isOpening } from '../json/tokens/extents.js'
import type { Pausing } from './input-buffer.js'
import { END, isSpace, type Cursor } from './cursor.js'
import {
  BEYOND_LINE_BREAK,
  entryOf,
  isSyntaxFailure,
  lineEntry,
  oversizeEntry,
  passOversize,
  valueEntry,
  type Entry,
  type Read,
  type Splitting,
} from './entry.js'
import { Extent } from './extent.js'
import { isRecordNext, isRunOfValues, spansLines } from './layout.js'
import { pageWithRecords, passNoiseAfter, passNoiseBefore, startsJson } from './pass-noise.js'

/** Splits a source of values that come one after another: a line each, several to a line, or over many lines. */
export class ValueSplitter<A> {
  private lineRecords = 0
  private spanningRecords = 0
  /** True while the rest of the line is known to hold values. */
  private isInRun = false
  /** False where a value has already been taken from this line. */
  private isAtLineStart = true
  private readonly onLine: Extent
  private readonly overLines: Extent

  constructor(
    private readonly cursor: Cursor,
    private readonly read: Read<A>,
  ) {
    this.onLine = new Extent(cursor, true)
    this.overLines = new Extent(cursor, false)
  }

  /** One record on several lines says nothing about the rest. */
  private get isSpanning(): boolean {
    return this.spanningRecords > Math.max(this.lineRecords, 1)
  }

  *split(opener: Opener): Splitting<A> {
    const { cursor } = this
    if (opener) yield* this.enclosed(opener)
    for (;;) {
      if (cursor.peek() === undefined && this.isAtLineStart && cursor.hasLineFeeds && !this.isSpanning)
        this.lineRecords += yield* cursor.awaitRecords('line')
      const first = cursor.peek() ?? (yield* cursor.next(true))
      if (first === END) return
      if (!isOpening(first)) {
        if (yield* cursor.skipMark()) continue
        const noise = yield* passNoiseBefore(cursor)
        if (noise && openerOf(noise)) yield* this.enclosed(openerOf(noise))
        const hasRecords = this.lineRecords + this.spanningRecords > 0
        if (noise || (hasRecords && (yield* passNoiseAfter(cursor)))) continue
      }
      if (this.isSpanning) yield yield* this.spanningValue()
      else if (!this.passLinesInPlace()) yield this.wholeLine() ?? (yield* this.partOfLine())
    }
  }

  /** Takes the lines that stand before the first bracket, such as a title. True where none was a record. */
  *preamble(): Generator<Entry<A> | undefined, boolean, void> {
    for (;;) {
      const first = yield* this.cursor.next(true)
      if (yield* this.cursor.skipMark()) continue
      if (first === END || startsJson(first)) return true
      const entry = yield* this.partOfLine()
      yield entry
      if (!isSyntaxFailure(entry.result)) return false
    }
  }

  private *enclosed(opener: Opener): Splitting<A> {
    yield yield* this.spanningValue()
    yield* passNoiseAfter(this.cursor, opener)
  }

  /** Moves past the lines that are taken in place. False where it has stopped at one that must be read. */
  private passLinesInPlace(): boolean {
    const { cursor } = this
    if (!cursor.offersInPlace || !this.isAtLineStart || !isOpening(cursor.bytes[cursor.pos])) return false
    do {
      const length = cursor.findLineEnd(0)
      if (length < 0 || length > cursor.maxBytes || !cursor.isTakenInPlace(length)) return false
      cursor.separator = 'line'
      cursor.finishLine(length)
      this.lineRecords++
      this.isInRun = false
    } while (isOpening(cursor.peek() ?? END))
    return true
  }

  /** The common case, with no scanning for brackets: the line has come, and it is one value. */
  private wholeLine(): Entry<A> | undefined {
    const { cursor } = this
    const length = this.isAtLineStart ? cursor.findLineEnd(0) : -1
    if (length < 0 || length > cursor.maxBytes) return undefined
    const bytes = cursor.ahead(length)
    const result = this.read(bytes)
    if (result._tag === 'Left' && result.left._tag !== 'DecodeFailure') return undefined
    cursor.separator = 'line'
    return this.finishLine(entryOf(cursor, result, bytes), length)
  }

  private finishLine(entry: Entry<A>, length: number): Entry<A> {
    this.cursor.finishLine(length)
    if (!isSyntaxFailure(entry.result)) this.lineRecords++
    this.isAtLineStart = true
    this.isInRun = false
    return entry
  }

  /** Gives what `wholeLine` gives where that gives anything, so it does not matter which of them runs. */
  private *partOfLine(): Pausing<Entry<A>> {
    const { cursor, onLine } = this
    const page = yield* pageWithRecords(cursor)
    if (page > 0) return this.wholePage(page)
    if (!onLine.start()) yield* onLine.finish()
    if (onLine.length > cursor.maxBytes + (onLine.isWhole ? 0 : '\r\n'.length))
      return yield* this.oversizeLine()
    if (onLine.isWhole && (yield* this.isFollowedByValue(onLine.length))) {
      const bytes = cursor.ahead(onLine.length)
      const result = this.read(bytes)
      if (!isSyntaxFailure(result)) {
        const entry = entryOf(cursor, result, bytes)
        cursor.pos += bytes.length
        this.isAtLineStart = false
        return entry
      }
    }
    const length = yield* cursor.lineEnd(0, cursor.maxBytes)
    if (length === Infinity) {
      const entry = oversizeEntry(cursor)
      yield* cursor.dropLine()
      return this.finishLine(entry, 0)
    }
    const result = this.read(cursor.ahead(length))
    const isCut = result._tag === 'Left' && result.left._tag !== 'DecodeFailure'
    if (isCut && (yield* spansLines(cursor, length, this.lineRecords > 0))) return yield* this.spanningValue()
    return this.finishLine(lineEntry(cursor, result, cursor.ahead(length)), length)
  }

  private wholePage(length: number): Entry<A> {
    const { cursor } = this
    const bytes = cursor.ahead(length)
    const entry = entryOf(cursor, this.read(bytes), bytes)
    cursor.pos += length
    return entry
  }

  private *isFollowedByValue(length: number): Pausing<boolean> {
    const { cursor } = this
    let byte: number = Ascii.Space
    for (let at = length; isSpace(byte) && !cursor.endsLine(byte); at++) {
      if (at >= cursor.available) yield* cursor.fill(at + 1)
      if (at >= cursor.available || at > length + cursor.maxBytes) return false
      byte = cursor.bytes[cursor.pos + at]
    }
    if (cursor.endsLine(byte)) return false
    // Objects back to back need no more proof, so a live source that sends no line breaks is not held up.
    if (byte === Ascii.OpenBrace && cursor.bytes[cursor.pos] === Ascii.OpenBrace) return true
    return (this.isInRun ||= yield* isRunOfValues(cursor))
  }

  private *oversizeLine(): Pausing<Entry<A>> {
    const { cursor, onLine } = this
    const entry = oversizeEntry(cursor)
    if (isOpening(cursor.bytes[cursor.pos])) {
      yield* onLine.drop()
      entry.isLast = !onLine.isWhole && !(yield* isRecordNext(cursor))
    } else yield* cursor.dropLine()
    return entry
  }

  private *spanningValue(): Pausing<Entry<A>> {
    const { cursor, overLines } = this
    this.isInRun = false
    if (!overLines.start()) yield* overLines.finish()
    if (!overLines.isWhole) yield* cursor.fill(overLines.length + BEYOND_LINE_BREAK)
    const entry =
      overLines.length > cursor.maxBytes
        ? yield* passOversize(cursor)
        : valueEntry(cursor, overLines, this.read)
    if (cursor.position().line > entry.line) this.spanningRecords++
    else this.lineRecords++
    // Among lines, a broken value whose brackets close is over where the next line is a record again.
    if (entry.isLast && overLines.isWhole && this.lineRecords > this.spanningRecords) {
      const bytes = entry.bytes?.slice()
      return { ...entry, bytes, isLast: !(yield* isRecordNext(cursor)), isCutShort: false }
    }
    return entry
  }
}
