// Cleans the plain records of a block ahead of its run, on another thread. All that is odd is left to the run.
import type { JsonOptions } from '../decode/options.js'
import type { Position } from '../failure/syntax-failure.js'
import { Cursor, type Separator } from '../stream/cursor.js'
import { isSyntaxFailure, type Read } from '../stream/entry.js'
import { InPlace } from '../stream/in-place.js'
import { LINES_OF_EVIDENCE } from '../stream/layout.js'
import { readAt } from '../stream/record-reader.js'
import { positionAfter, spansIn, type Span } from '../stream/segments.js'
import type { CleanedSegment, RecordCleaner } from './run.js'

/** A segment is taken whole or not at all, so one odd record should not cost the whole block. */
const LONGEST_SEGMENT = 128 * 1024

export class BlockCleaner<A> {
  readonly #cursor: Cursor
  readonly #read: Read<A>

  /** Each segment costs a `takeCounts`, so a block gets at most `maxSegments`. */
  constructor(
    private readonly cleaner: RecordCleaner<A>,
    options: JsonOptions,
    private readonly maxSegments: number,
  ) {
    this.#cursor = new Cursor({
      ...options,
      inPlace: new InPlace((scanner, end) => cleaner.cleanInPlace(scanner, end, options)),
    })
    this.#read = readAt(this.#cursor, cleaner.read)
  }

  /** Writes the records into `out`, as far as they fit. */
  clean(block: Uint8Array, separator: Separator, out: Uint8Array): CleanedSegment[] {
    const cursor = this.#cursor
    const spans = spansIn(block, separator, cursor)
    const segments: CleanedSegment[] = []
    const longest = Math.max(LONGEST_SEGMENT, (4 * block.length) / this.maxSegments)
    for (let next = 0, tries = 0; next < spans.length && tries < this.maxSegments; tries++) {
      const start = (cursor.pos = spans[next].before)
      const from = cursor.position()
      const { end, to, count, skips } = this.#cleanRow(spans, next, separator, start + longest, from)
      next += count + skips
      const bytes = this.cleaner.take()
      const counts = this.cleaner.takeCounts()
      if (bytes.length > out.length) break
      if (count === 0 || counts === undefined) continue
      out.set(bytes)
      segments.push({ separator, start, end, from, to, count, bytes: out.subarray(0, bytes.length), counts })
      // Shared memory is copied byte by byte, unless both sides are aligned.
      out = out.subarray(8 * Math.ceil(bytes.length / 8))
    }
    return segments
  }

  /** `skips` is the number of spans behind the row that the run is going to read itself. */
  #cleanRow(
    spans: readonly Span[],
    first: number,
    separator: Separator,
    limit: number,
    from: Position,
  ): { end: number; to: Position; count: number; skips: number } {
    const cursor = this.#cursor
    const row = { end: spans[first].before, to: from, count: 0, skips: 0 }
    for (let span; (span = spans[first + row.count])?.before === row.end && row.end < limit; row.count++) {
      const length = span.end - span.start
      if (!cursor.isTakenInPlace(length, span.start)) {
        const result = this.#read(new Uint8Array(cursor.bytes.buffer, span.start, length))
        if (result._tag === 'Left') {
          // The run judges a broken line by those that follow.
          row.skips = isSyntaxFailure(result) ? 2 + LINES_OF_EVIDENCE : 1
          break
        }
        this.cleaner.accept(result.right, row.to)
      }
      row.to = positionAfter(span, separator, cursor)
      row.end = span.after
    }
    return row
  }
}
