// Keeps track of where the editor is in a record, and of what it does there.
import type { ExactNumber } from '../../codecs/core/exact-number.js'
import type { Fault, Key } from '../../codecs/core/issue.js'
import type { CoercionRule } from '../../codecs/core/note.js'
import { MAX_ISSUES } from '../../codecs/core/reading.js'
import { isOpening } from '../json/tokens/extents.js'
import type { Scanner } from '../json/tokens/scanner.js'
import type { Dirt } from '../plan/cleaning.js'
import type { ByteWriter } from './byte-writer.js'
import { exampleAt, exampleText, type Change, type DirtyRow } from './findings.js'
import { PathStats, type PathStep } from './path-stats.js'

export type Row = Change | DirtyRow

/** A piece of the record that was changed or left dirty. Offsets count its bytes. */
export interface Mark {
  readonly row: Row
  readonly start: number
  readonly end: number
}

/** For a page that shows the input with its changes. */
export interface Observer {
  /** A record is being read, perhaps not for the first time. */
  onRecord(): void
  /** Hears what a value has become, as JSON text that is good until the next write. */
  onChange(mark: Mark, written: Uint8Array): void
  /** Hears of each bare number that is not written as a double would be. The tracker knows its place. */
  onNumber(value: ExactNumber, start: number, end: number, tracker: ChangeTracker): void
}

export class ChangeTracker {
  readonly stats = new PathStats()
  /** What the record has had so far. It counts once the record is accepted. */
  readonly marks: Mark[] = []
  readonly faults: { fault: Fault; offset: number }[] = []
  /** The way to the current value, as it came and as the summary names it. */
  readonly keys: Key[] = []
  readonly steps: PathStep[] = []
  /** Turns an offset in JSON that a string holds into one in the record. */
  locate: ((offset: number) => number) | undefined = undefined
  /** How many of `#repeats` the record has had. They count as marks do, but have no place. */
  repeated = 0
  readonly #repeats: Row[] = []
  readonly #exemplified = new Set<Change>()

  constructor(
    private readonly out: ByteWriter,
    private readonly observer?: Observer,
  ) {}

  reset(): void {
    // Setting a length costs more than this, and would give the list's room away.
    while (this.marks.length > 0) this.marks.pop()
    // These hold something only after a record that has failed.
    if (this.faults.length + this.steps.length + this.keys.length > 0)
      this.faults.length = this.steps.length = this.keys.length = 0
    this.repeated = 0
    this.locate = undefined
    if (this.#exemplified.size > 0) this.#exemplified.clear()
  }

  /** The value that ends at the scanner has been written anew, from `written` on. */
  change(rule: CoercionRule, scanner: Scanner, start: number, written: number, isGuess = false): void {
    const row = this.stats.changeAt(this.steps, rule, isGuess)
    // The example must come from a record that is written.
    if (row.count === 0 && !this.#exemplified.has(row)) {
      this.#exemplified.add(row)
      row.before = exampleAt(scanner.bytes, start, scanner.pos)
      row.after = exampleAt(this.out.bytes, written, this.out.length)
    }
    // Of a list or an object only the bracket is marked, which leaves its values to their own marks.
    const isFull = isOpening(scanner.bytes[start]) && scanner.pos - start > 2
    this.#mark(row, start, isFull ? start + 1 : scanner.pos)
    this.observer?.onChange(this.marks.at(-1)!, this.out.bytes.subarray(written, this.out.length))
  }

  /** Counts one more value for a row that has its example, where nobody observes. */
  repeat(row: Row): void {
    this.#repeats[this.repeated++] = row
  }

  enter(steps: readonly PathStep[]): void {
    for (let at = 0; at < steps.length; at++) this.steps.push(steps[at])
  }

  leave(steps: readonly PathStep[]): void {
    for (let at = 0; at < steps.length; at++) this.steps.pop()
  }

  repair(from: string, start: number, end: number): Change {
    const row = this.stats.changeAt(this.steps, 'repair')
    row.before ??= exampleText(from)
    this.#mark(row, start, end)
    return row
  }

  dirty(dirt: Dirt, start: number, end: number): void {
    this.#mark(this.stats.dirtyRowAt(this.steps, dirt), start, end)
  }

  refuse(faults: readonly Fault[], offset: number): void {
    for (const fault of this.faults.length < MAX_ISSUES ? faults : [])
      this.faults.push({
        fault: { ...fault, path: [...this.keys, ...fault.path] },
        offset: this.locate?.(offset) ?? offset,
      })
  }

  accept(): void {
    for (const { row } of this.marks) row.count++
    for (let at = 0; at < this.repeated; at++) this.#repeats[at].count++
  }

  #mark(row: Row, start: number, end: number): void {
    const { locate } = this
    this.marks.push(locate ? { row, start: locate(start), end: locate(end) } : { row, start, end })
  }
}
