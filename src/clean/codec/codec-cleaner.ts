import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { exportOf } from '../../../codecs/core/call.js'
import { reachableFrom } from '../../../codecs/core/graph.js'
import { describe, SECRET } from '../../../codecs/core/issue.js'
import { INDEX_KEY, Members } from '../../../codecs/core/members.js'
import { nodeOf } from '../../../codecs/core/node-of.js'
import { holdsSecret } from '../../../codecs/core/secrets.js'
import { withGapsAs } from '../../../codecs/tolerant/droppable.js'
import { compilation } from '../../compile/policy.js'
import { decodeJson } from '../../decode/decode-json.js'
import { encodeJson } from '../../decode/encode-json.js'
import { MAX_BYTES, type JsonOptions } from '../../decode/options.js'
import { parsedTree } from '../../decode/parse-tree.js'
import { returnScratch } from '../../json/bytes/scratch.js'
import { Ascii } from '../../json/bytes/ascii.js'
import { load } from '../../json/load.js'
import { Scanner } from '../../json/tokens/scanner.js'
import { RowCounts, type Growth } from '../row-counts.js'
import { Copier } from './copy/copier.js'
import { right, type JsonFailure } from '../../failure/failure.js'
import type { Position } from '../../failure/syntax-failure.js'
import { stringifyJson } from '../../json/stringify-json.js'
import type { Coercion } from '../../log/coercion.js'
import { rowCounter, type CoercionRow } from '../../log/coercion-log.js'
import { EACH } from '../../stream/path.js'
import { ByteWriter } from '../byte-writer.js'
import { exampleText, type Change, type Findings } from '../findings.js'
import type { RecordCleaner } from '../run.js'
import { PathStats } from '../path-stats.js'
import { utf8Text } from '../../json/bytes/ascii-text.js'
import { FoldedNotes } from './folded-notes.js'
import { droppedZero, isPadded, mayHavePaddedNumber } from './leading-zeros.js'
import { wireNamesOf, writtenAt, type WireNames } from './written-at.js'

const MAX_WARNINGS = 20
/** From so many bytes on, a record that is copied is not decoded whole just for an example. */
const LONG_RECORD = 64 * 1024
/** Finding what an example became takes two more trees of the record, which beyond this are too large. */
const MAX_TRACED_NOTES = 500_000

export interface LoadedCodec {
  /** A user's codec, as `keepingDigits` gives it. */
  readonly codec: t.Mixed
  /** True where it holds no function of the user's own, and so no state. */
  readonly isPure: boolean
}

interface CodecCounts {
  readonly growth: Growth
  /** The places that have lost a zero. */
  readonly zeros: readonly string[]
}

/** Stands for the value of a record that is written already. */
const COPIED = /* @__PURE__ */ Symbol('copied')

/** Writes each record as decoding it and encoding it again would. */
export class CodecCleaner implements RecordCleaner {
  readonly hidesValues: boolean
  readonly #out = new ByteWriter()
  readonly #rows: CoercionRow[] = []
  readonly #log = rowCounter(this.#rows)
  /** By row, what its example became. */
  readonly #after: (string | undefined)[] = []
  /** By place, the first value that lost a zero. */
  readonly #zeros = new Map<string, string>()
  readonly #zeroPlaces = new PathStats()
  readonly #names: WireNames
  readonly #copier: Copier | undefined
  readonly #rowCounts = new RowCounts(
    () => this.#rows,
    ({ rule, path }) => `${rule} ${path}`,
  )
  /** The end of the records that are accepted. */
  #accepted = 0
  #record: Uint8Array | string = ''
  /** What decoding has reported: one for each note that is kept. */
  #heard: Coercion[] = []
  #notes = new FoldedNotes(this.#log.rowAt)
  #options: [silent: JsonOptions, listening: JsonOptions] | undefined

  constructor(
    private readonly loaded: LoadedCodec,
    private readonly settings: {
      readonly isQuiet: boolean
      readonly onEncodeError: (error: unknown, origin: Position) => void
    },
  ) {
    const node = nodeOf(loaded.codec)
    this.hidesValues = holdsSecret(node)
    this.#names = wireNamesOf(node)
    // `preserving` takes a string's escapes from the whole record, which the copier does not give it.
    const preserves = [...reachableFrom(node)].some(({ codec }) => exportOf(codec) === 'preserving')
    if (loaded.isPure && !this.hidesValues && !preserves)
      this.#copier = new Copier(node, this.#out, this.#log.rowAt)
  }

  readonly read = (record: Uint8Array | string, options: JsonOptions): Either<JsonFailure, unknown> => {
    this.#options ??= [
      { ...options, onCoercion: undefined },
      {
        ...options,
        onCoercion: (coercion) => void this.#heard.push(coercion),
        newNotes: () => (this.#notes = new FoldedNotes(this.#log.rowAt)),
      },
    ]
    this.#record = record
    this.#out.length = this.#accepted
    if (this.#copy(record, options)) return right(COPIED)
    this.#out.length = this.#accepted
    return this.#decode(!this.settings.isQuiet || mayHavePaddedNumber(record))
  }

  cleanInPlace(scanner: Scanner, end: number): boolean {
    const copier = this.#copier
    this.#out.length = this.#accepted
    if (!copier?.copy(scanner, end) || !this.#countCopied(copier)) return false
    compilation.served++
    this.#endRecord()
    return true
  }

  #copy(record: Uint8Array | string, options: JsonOptions): boolean {
    // Bytes that were a string may hold halves of surrogate pairs.
    if (!this.#copier || typeof record === 'string') return false
    const scanner = load(record, options.maxBytes ?? MAX_BYTES, options.encoding)
    if (!(scanner instanceof Scanner)) return false
    const isCopied = this.#copier.copy(scanner)
    returnScratch(scanner.scratch)
    if (isCopied) compilation.served++
    return isCopied
  }

  #decode(listens: boolean): Either<JsonFailure, unknown> {
    if (this.#heard.length > 0) this.#heard = []
    return decodeJson(this.loaded.codec, this.#record, this.#options![Number(listens)])
  }

  accept(value: unknown, origin: Position): void {
    if (value !== COPIED) this.#hear(this.#encode(value, origin))
    else if (!this.#countCopied(this.#copier!) && !this.#countByAbridging(this.#copier!, origin)) {
      this.#decode(true)
      this.#hear(this.#copiedText())
    }
    this.#endRecord()
  }

  #endRecord(): void {
    this.#out.byte(Ascii.LineFeed)
    this.#accepted = this.#out.length
  }

  #encode(value: unknown, origin: Position): string {
    const text = this.#textOf(value, origin)
    this.#out.text(text)
    return text
  }

  #textOf(value: unknown, origin: Position): string {
    try {
      return withGapsAs(null, () => encodeJson(this.loaded.codec, value))
    } catch (error) {
      this.settings.onEncodeError(error, origin)
      return ''
    }
  }

  /** Takes the examples that the log lacks from a short form of the record, and then counts as usual. */
  #countByAbridging(copier: Copier, origin: Position): boolean {
    const record = this.#record
    if (record.length < LONG_RECORD) return false
    const scanner = load(record, Infinity, 'utf-8') as Scanner
    this.#out.length = this.#accepted
    const abridged = copier.abridge(scanner)
    returnScratch(scanner.scratch)
    if (!abridged) return false
    this.#record = abridged
    const result = this.#decode(true)
    if (result._tag === 'Right') {
      const counts = this.#rows.map(({ count }) => count)
      this.#hear(this.#textOf(result.right, origin))
      this.#rows.forEach((row, index) => (row.count = counts[index] ?? 0))
    }
    this.#record = record
    return this.#countCopied(copier)
  }

  #copiedText(): string {
    return utf8Text(this.#out.bytes, this.#accepted, this.#out.length)
  }

  /** False, with nothing counted, where the log lacks a row. That needs an example, which only decoding gives. */
  #countCopied({ counters, counted, notes }: Copier): boolean {
    const { rowAt } = this.#log
    for (let at = 0; at < counted; at++) {
      const counter = counters[at]
      if (!(counter.row ??= rowAt(counter.path, counter.rule))) return false
    }
    if (notes.length > 0) {
      const rows = notes.kept.map(({ note }) => rowAt(note.path, note.rule))
      if (rows.includes(undefined)) return false
      let text: string | undefined
      for (const [index, { note, count }] of notes.kept.entries()) {
        rows[index]!.count += count
        if (this.#mayBeNewZero(note) && droppedZero(note, (text ??= this.#copiedText()))) this.#noteZero(note)
      }
    }
    for (let at = 0; at < counted; at++) counters[at].row!.count++
    return true
  }

  /** Logs what decoding has reported of a record that was written as `text`. */
  #hear(text: string): void {
    let trees: unknown[] | undefined
    const { kept, length } = this.#notes
    for (let index = 0; index < this.#heard.length; index++) {
      const coercion = this.#heard[index]
      this.#log.count(coercion).count += kept[index].count - 1
      if (this.#mayBeNewZero(coercion) && droppedZero(coercion, text)) this.#noteZero(coercion)
      if (this.#after.length === this.#rows.length) continue
      // An item's place in the written list is known only from each item that was skipped before it.
      const isLost = kept.slice(0, index).some(({ note, count }) => note.rule === 'skipped_item' && count > 1)
      if (!text || isLost || length > MAX_TRACED_NOTES) {
        this.#after.push(undefined)
        continue
      }
      trees ??= [this.#record, text]
        .map((each) => decodeJson(parsedTree, each, this.#options![0]))
        .map((each) => each._tag === 'Right' && each.right)
      this.#after.push(this.#afterOf(coercion, trees[0], trees[1]))
    }
  }

  #afterOf(coercion: Coercion, sent: unknown, written: unknown): string | undefined {
    const after = writtenAt(coercion, sent, written, this.#heard, this.#names)
    if (after === undefined) return undefined
    const isShown =
      coercion.from !== SECRET &&
      coercion.from !== undefined &&
      !(after instanceof Members || Array.isArray(after))
    return exampleText(this.hidesValues && !isShown && after !== null ? SECRET : after)
  }

  #placeOf({ path }: Coercion): string {
    return this.#zeroPlaces.pathOf(
      path.map((key) => (typeof key === 'number' || INDEX_KEY.test(key) ? EACH : key)),
    )
  }

  #mayBeNewZero(coercion: Coercion): boolean {
    return (
      isPadded(coercion.from) && this.#zeros.size < MAX_WARNINGS && !this.#zeros.has(this.#placeOf(coercion))
    )
  }

  #noteZero(coercion: Coercion): void {
    this.#zeros.set(this.#placeOf(coercion), describe(coercion.from))
  }

  take(): Uint8Array {
    const bytes = this.#out.take(this.#accepted)
    this.#accepted = 0
    return bytes
  }

  takeCounts(): CodecCounts | undefined {
    const growth = this.#rowCounts.growth()
    // Which keys share such a row depends on the order in which they came.
    return growth.some(([key]) => /\.\*|…/.test(key)) ? undefined : { growth, zeros: [...this.#zeros.keys()] }
  }

  addCounts({ growth, zeros }: CodecCounts): boolean {
    const knowsZeros = this.#zeros.size === MAX_WARNINGS || zeros.every((place) => this.#zeros.has(place))
    return knowsZeros && this.#rowCounts.add(growth)
  }

  noteRepair(coercion: Coercion): void {
    this.#log.count(coercion)
    this.#after.length = this.#rows.length
  }

  findings(): Findings {
    const changes = this.#rows.map(({ path, rule, count, example }, index): Change => {
      const before = example === undefined ? undefined : stringifyJson(example)
      return { path, rule, count, before, after: this.#after[index] }
    })
    const warnings = [...this.#zeros].map(
      ([path, example]) =>
        `${path}: the codec drops the leading zero of ${example} (if it is a code, use lenientString)`,
    )
    return { changes, left: [], warnings }
  }
}
