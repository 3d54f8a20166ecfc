import type { Either } from 'fp-ts/lib/Either.js'
import type { JsonOptions } from '../decode/options.js'
import { left, type JsonFailure } from '../failure/failure.js'
import { syntaxFailure } from '../failure/syntax-failure.js'
import { Ascii } from '../json/bytes/ascii.js'
import { wrongEncoding } from '../json/bytes/encoding.js'
import { openerOf } from '../json/noise.js'
import { isOpening } from '../json/tokens/extents.js'
import { Expected } from '../json/tokens/scanner.js'
import type { Segment } from './segments.js'
import { Cursor, END, type Separator, type SourceOptions } from './cursor.js'
import {
  BEYOND_LINE_BREAK,
  brokenEntry,
  entryOf,
  isSyntaxFailure,
  isTruncation,
  type Entry,
  type Read,
  type Splitting,
} from './entry.js'
import { isOnlyList } from './layout.js'
import { rememberingLoneBackslashes } from './lone-backslashes.js'
import { mendCut } from './mend-cut.js'
import { passProse, refuseReasoning } from './pass-prose.js'
import { isPageOrGzip, passNoiseAfter, passNoiseBefore } from './pass-noise.js'
import type { Step } from './path.js'
import { ListSplitter } from './split-list.js'
import { ValueSplitter } from './split-values.js'
import { textWithSurrogates } from './transcoder.js'

/** Where the records of a source are. */
export type Layout =
  | { readonly kind: 'values' }
  /** The items of the list at a path, in one document or in each of many. */
  | { readonly kind: 'document' | 'documents'; readonly at: readonly Step[] }
  /** The items where the source is one list, and otherwise the values. */
  | { readonly kind: 'detect'; readonly expectsLines: boolean }

/** Reads one record. The options are those to hand to `decodeJson`. */
export type ReadRecord<A> = (input: Uint8Array | string, options: JsonOptions) => Either<JsonFailure, A>

/** A large chunk is taken in pieces, so that it is never copied whole. */
const PIECE = 64 * 1024

/** Chunks in, entries out, with no promise in between. Call `next` until it gives nothing, then feed it again. */
export class RecordReader<A> {
  /** True after the last entry. */
  isDone = false
  private readonly cursor: Cursor
  private readonly entries: Splitting<A>
  private readonly read: Read<A>
  private chunk: Uint8Array | string = ''
  private taken = 0
  private isBroken = false

  constructor(readRecord: ReadRecord<A>, layout: Layout, options: SourceOptions) {
    const cursor = (this.cursor = new Cursor(options))
    const read = readAt(cursor, readRecord)
    this.read = cursor.allows('backslashes') ? rememberingLoneBackslashes(cursor, read) : read
    this.entries = splitOrFail(cursor, this.read, layout)
  }

  /** Set where the source is such that others could find records in the middle of it. */
  get separator(): Separator | undefined {
    const { cursor } = this
    // Under `backslashes`, how a record is read depends on those before it.
    return cursor.transcoder.encoding === 'utf-8' && !cursor.allows('backslashes')
      ? cursor.separator
      : undefined
  }

  /** True where the records of a segment that comes next are those that this reader would find. */
  canSkip({ separator }: Segment): boolean {
    return this.cursor.isBetweenRecords && this.separator === separator
  }

  /** Goes on as if it had been given the segment, and had read its records. */
  skip({ from, to, count }: Segment): void {
    this.cursor.countUnseen(from, to)
    this.cursor.skipped += count
  }

  /** The chunk must stay as it is until `next` has given nothing. */
  push(chunk: Uint8Array | string): void {
    this.chunk = chunk
    this.taken = 0
  }

  end(): void {
    this.cursor.append(this.cursor.transcoder.end())
    this.cursor.hasEnded = true
  }

  /** For a source that failed: `next` then gives the records that have come whole, and nothing about the rest. */
  breakOff(): void {
    this.cursor.hasEnded = this.isBroken = true
  }

  /** True where the entry may be the first part of something that never came. */
  private isCutOff({ result, bytes, isCutShort }: Entry<A>): boolean {
    if (isCutShort || !bytes) return Boolean(isCutShort)
    if (this.cursor.available > 0) return false
    return isSyntaxFailure(result) || !/[\]}"\s]/.test(String.fromCharCode(bytes.at(-1)!))
  }

  next(): Entry<A> | undefined {
    const { cursor } = this
    while (!this.isDone) {
      if (cursor.transcoder.isUnsupported) return this.refuseEncoding()
      const { done, value: entry } = this.entries.next()
      if (done || (entry && this.isBroken && this.isCutOff(entry))) this.isDone = true
      else if (entry) {
        this.isDone = entry.isLast
        const isMended = cursor.allows('truncated') && isTruncation(entry.result)
        return isMended ? mendCut(cursor, entry, this.read) : entry
      } else if (!this.takePiece()) break
    }
    return undefined
  }

  private takePiece(): boolean {
    const { cursor, chunk, taken } = this
    if (taken >= chunk.length) return false
    this.taken += PIECE
    const piece =
      typeof chunk === 'string' ? chunk.slice(taken, this.taken) : chunk.subarray(taken, this.taken)
    cursor.append(cursor.transcoder.push(piece))
    return true
  }

  private refuseEncoding(): Entry<A> {
    const { cursor } = this
    const cause = wrongEncoding(cursor.transcoder.encoding!, false)
    this.isDone = true
    return { ...entryOf(cursor, left(syntaxFailure(cause, { line: 1, column: 1 }))), isLast: true }
  }
}

/** Reads the records of the source at `cursor`, under its options. */
export function readAt<A>(cursor: Cursor, readRecord: ReadRecord<A>): Read<A> {
  let options: JsonOptions | undefined
  return (bytes) => {
    // The encoding is known by the first record.
    options ??= {
      ...cursor.options,
      repair: cursor.recordRepairs,
      encoding: 'utf-8',
      maxBytes: cursor.maxBytes + BEYOND_LINE_BREAK,
      isRecord: true,
    }
    return readRecord(cursor.transcoder.hasLoneSurrogates ? asText(bytes) : bytes, options)
  }
}

function asText(bytes: Uint8Array): Uint8Array | string {
  try {
    return textWithSurrogates(bytes)
  } catch {
    return bytes
  }
}

function* splitOrFail<A>(cursor: Cursor, read: Read<A>, layout: Layout): Splitting<A> {
  try {
    yield* split(cursor, read, layout)
  } catch (error) {
    yield yield* brokenEntry(cursor, error)
  }
}

function* split<A>(cursor: Cursor, read: Read<A>, layout: Layout): Splitting<A> {
  yield* cursor.skipMark()
  if (cursor.allows('prose')) yield* passProse(cursor)
  yield* cursor.next(layout.kind === 'values' || layout.kind === 'detect')
  const noise = yield* passNoiseBefore(cursor, true)
  let opener = noise && openerOf(noise)
  if (yield* isPageOrGzip(cursor)) cursor.fail(Expected.Value)
  yield* refuseReasoning(cursor)
  const values = new ValueSplitter(cursor, read)
  if (layout.kind === 'detect') {
    const mayBeList = opener || (yield* values.preamble())
    const isBracket = mayBeList && (yield* cursor.next()) === Ascii.OpenBracket
    if (isBracket && (opener || (yield* isOnlyList(cursor, layout.expectsLines))))
      layout = { kind: 'document', at: [] }
  }
  if (layout.kind === 'values' || layout.kind === 'detect') {
    cursor.isBeforeFirstValue = false
    yield* cursor.next(true)
    return yield* values.split(opener)
  }
  const lists = new ListSplitter(cursor, read, layout.at)
  do {
    yield* lists.split()
    yield* cursor.next()
    // Padding may be longer than one search reaches.
    while ((yield* passNoiseAfter(cursor, opener)) && cursor.peek() === 0) opener = undefined
    opener = undefined
  } while (layout.kind === 'documents' && isOpening(yield* cursor.next()))
  if ((yield* cursor.next()) !== END) cursor.fail(Expected.End)
}
