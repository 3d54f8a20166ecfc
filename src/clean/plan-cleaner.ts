import type { Either } from 'fp-ts/lib/Either.js'
import { issueOf } from '../../codecs/core/issue.js'
import { MAX_DEPTH } from '../../codecs/core/reading.js'
import { isTooDeep } from '../../codecs/core/thrown.js'
import { MAX_BYTES, type JsonOptions } from '../decode/options.js'
import { parseTree } from '../decode/parse-tree.js'
import { decodeFailure, left, right, tooDeep, type JsonFailure } from '../failure/failure.js'
import { Declared } from '../infer/evidence/declarations.js'
import { Ascii } from '../json/bytes/ascii.js'
import { returnScratch } from '../json/bytes/scratch.js'
import { load } from '../json/load.js'
import { positionCounter, textBetween } from '../json/position.js'
import { Malformed, Scanner } from '../json/tokens/scanner.js'
import type { Coercion } from '../log/coercion.js'
import { ByteWriter } from './byte-writer.js'
import { Editor } from './editor.js'
import type { CleaningPlan } from './edits.js'
import { withEscapedSurrogates } from './embedded-text.js'
import { RowCounts, type Growth } from './row-counts.js'
import { exampleText, mergeFindings, type Change, type Findings, type DirtyRow } from './findings.js'
import { ChangeTracker, type Observer } from './change-tracker.js'
import type { RecordCleaner } from './run.js'

/** Cleans records by a plan of edits, and copies all that it has none for. */
export class PlanCleaner implements RecordCleaner<void> {
  readonly #out = new ByteWriter()
  readonly tracker: ChangeTracker
  readonly #editor: Editor
  readonly #declared: Declared | undefined
  readonly #rowCounts = new RowCounts<Change | DirtyRow>(
    () => [...this.tracker.stats.changes, ...this.tracker.stats.left],
    // A repair may get what it became from a later record than its first.
    (row) =>
      'rule' in row
        ? `${row.rule} ${row.isGuess} ${row.after === undefined} ${row.path}`
        : `${row.kind} ${row.path}`,
  )
  /** The end of the records that are accepted. */
  #accepted = 0

  constructor(
    plan: CleaningPlan,
    private readonly observer?: Observer,
  ) {
    this.tracker = new ChangeTracker(this.#out, observer)
    this.#editor = new Editor(plan, this.#out, this.tracker, observer)
    this.#declared = Declared.root(plan.declarations)
  }

  readonly read = (record: Uint8Array | string, options: JsonOptions): Either<JsonFailure, void> => {
    const input = typeof record === 'string' ? withEscapedSurrogates(record) : record
    const scanner = load(input, options.maxBytes ?? MAX_BYTES, options.encoding)
    if (!(scanner instanceof Scanner)) return left(scanner)
    const result = this.#edit(scanner, input, options)
    returnScratch(scanner.scratch)
    return result
  }

  cleanInPlace(scanner: Scanner, end: number, options: JsonOptions): boolean {
    // A repair may look at all of the scanner's text, and an observer counts offsets from its start.
    if (options.repair || this.observer) return false
    const isClean =
      this.#editFrom(scanner.pos, scanner, options) && scanner.pos === end && this.tracker.faults.length === 0
    if (isClean) this.accept()
    return isClean
  }

  #edit(scanner: Scanner, input: Uint8Array | string, options: JsonOptions): Either<JsonFailure, void> {
    if (!this.#editFrom(scanner.start, scanner, options) || scanner.pos < scanner.end) {
      // The parser names the fault, or else finds the value amid its noise.
      const parsed = parseTree(input, options)
      if (parsed._tag === 'Left') return parsed
      const { start } = parsed.right
      if (!this.#editFrom(start, scanner, options)) return left(tooDeep(options.maxDepth ?? MAX_DEPTH))
      for (const [from, to] of [
        [scanner.start, start],
        [scanner.pos, scanner.end],
      ]) {
        const noise = textBetween(scanner, from, to).trim()
        if (noise) this.tracker.repair(noise, from, to)
      }
    }
    const { faults } = this.tracker
    if (faults.length === 0) return right(undefined)
    const positionOf = positionCounter(scanner)
    return left(
      decodeFailure(faults.map(({ fault, offset }) => ({ ...issueOf(fault), ...positionOf(offset) }))),
    )
  }

  #editFrom(start: number, scanner: Scanner, { repair, maxDepth = MAX_DEPTH }: JsonOptions): boolean {
    scanner.pos = start
    this.#out.length = this.#accepted
    this.tracker.reset()
    try {
      this.#editor.edit(scanner, repair, this.#declared, maxDepth)
      return true
    } catch (error) {
      if (error instanceof Malformed || isTooDeep(error)) return false
      throw error
    }
  }

  accept(): void {
    this.#out.byte(Ascii.LineFeed)
    this.#accepted = this.#out.length
    this.tracker.accept()
  }

  take(): Uint8Array {
    const bytes = this.#out.take(this.#accepted)
    this.#accepted = 0
    return bytes
  }

  noteRepair({ from }: Coercion): void {
    const row = this.tracker.stats.changeAt([], 'repair')
    row.before ??= exampleText(from)
    row.count++
  }

  takeCounts(): Growth | undefined {
    return this.tracker.stats.isCrowded ? undefined : this.#rowCounts.growth()
  }

  addCounts(growth: Growth): boolean {
    return this.#rowCounts.add(growth)
  }

  findings(): Findings {
    const { stats } = this.tracker
    return mergeFindings([{ changes: stats.changes, left: stats.left, warnings: [] }])
  }
}
