// Cleans the records of one source, in order. Other threads may have cleaned segments of it already.
import type { JsonOptions } from '../decode/options.js'
import type { JsonFailure } from '../failure/failure.js'
import type { Position } from '../failure/syntax-failure.js'
import type { Scanner } from '../json/tokens/scanner.js'
import type { Coercion } from '../log/coercion.js'
import type { Entry } from '../stream/entry.js'
import { InPlace } from '../stream/in-place.js'
import { RecordReader, type Layout, type ReadRecord } from '../stream/record-reader.js'
import type { Separator } from '../stream/cursor.js'
import type { Segment } from '../stream/segments.js'
import type { Findings } from './findings.js'

/** Does the work for each record. */
export interface RecordCleaner<A = unknown> {
  /** A record may be read and then never accepted, so this must leave no trace. */
  readonly read: ReadRecord<A>
  /** The record that was read last counts. */
  accept(value: A, origin: Position): void
  /** Reads and accepts a common record at once, as a `TakeInPlace`. False, with no trace, for any other. */
  cleanInPlace(scanner: Scanner, end: number, options: JsonOptions): boolean
  /** The JSON Lines that were accepted since the last call, as a view that holds until the next record. */
  take(): Uint8Array
  /** Hears of a repair between records. */
  noteRepair(coercion: Coercion): void
  findings(): Findings
  readonly hidesValues?: boolean
  /** What it has counted since the last call, as plain data. Undefined where no other cleaner could use that. */
  takeCounts(): unknown
  /** Adds another cleaner's counts. False, with nothing done, where its records would have changed more than counts. */
  addCounts(counts: unknown): boolean
}

export interface Rejected {
  /** Its index in the run. */
  readonly record: number
  readonly entry: Entry<unknown>
  readonly failure: JsonFailure
}

export interface Batch {
  /** JSON Lines. */
  readonly bytes: Uint8Array
  readonly written: number
  readonly rejects: readonly Rejected[]
}

/** A segment that another cleaner has cleaned. */
export interface CleanedSegment extends Segment {
  /** JSON Lines. */
  readonly bytes: Uint8Array
  readonly counts: unknown
}

/** Keeps a chunk of nothing but broken lines from filling the memory. */
const MAX_REJECTS_A_BATCH = 500

/** Each batch must be used before the next is asked for. */
export class Run<A> {
  readonly #reader: RecordReader<A>
  #records = 0
  /** Those of the batch that is being made. */
  #written = 0

  constructor(
    private readonly cleaner: RecordCleaner<A>,
    layout: Layout,
    options: JsonOptions,
  ) {
    const onCoercion = (coercion: Coercion): void => cleaner.noteRepair(coercion)
    this.#reader = new RecordReader(cleaner.read, layout, {
      ...options,
      onCoercion,
      hidesValues: cleaner.hidesValues ?? false,
      inPlace: new InPlace((scanner, end) => {
        if (!cleaner.cleanInPlace(scanner, end, options)) return false
        this.#records++
        this.#written++
        return true
      }),
    })
  }

  get isDone(): boolean {
    return this.#reader.isDone
  }

  get separator(): Separator | undefined {
    return this.#reader.separator
  }

  /** Gives what `push` gives. Returns how many bytes of the block it did not have to read. */
  *pushCleaned(block: Uint8Array, segments: readonly CleanedSegment[]): Generator<Batch, number> {
    let at = 0
    let saved = 0
    for (const segment of segments) {
      if (segment.start > at) yield* this.push(block.subarray(at, segment.start))
      at = segment.start
      if (this.isDone || !this.#reader.canSkip(segment) || !this.cleaner.addCounts(segment.counts)) continue
      this.#reader.skip(segment)
      this.#records += segment.count
      saved += segment.end - at
      at = segment.end
      yield { bytes: segment.bytes, written: segment.count, rejects: [] }
    }
    yield* this.push(block.subarray(at))
    return saved
  }

  push(chunk: Uint8Array | string): Iterable<Batch> {
    this.#reader.push(chunk)
    return this.#batches()
  }

  /** With `isBroken`, what the source has cut off is no record and no reject. */
  end(isBroken = false): Iterable<Batch> {
    if (isBroken) this.#reader.breakOff()
    else this.#reader.end()
    return this.#batches()
  }

  *#batches(): Generator<Batch> {
    for (let isFull = true; isFull;) {
      const rejects: Rejected[] = []
      this.#written = 0
      for (
        let entry;
        rejects.length < MAX_REJECTS_A_BATCH && (entry = this.#reader.next());
        this.#records++
      ) {
        const { result, bytes } = entry
        if (result._tag === 'Left')
          rejects.push({
            record: this.#records,
            entry: { ...entry, bytes: bytes?.slice() },
            failure: result.left,
          })
        else {
          try {
            this.cleaner.accept(result.right, entry)
          } catch (error) {
            // What goes out before the error must not depend on where the batch began.
            yield { bytes: this.cleaner.take(), written: this.#written, rejects }
            throw error
          }
          this.#written++
        }
      }
      isFull = rejects.length === MAX_REJECTS_A_BATCH
      yield { bytes: this.cleaner.take(), written: this.#written, rejects }
    }
  }
}
