import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { describe, SECRET } from '../../../codecs/core/issue.js'
import { INDEX_KEY, Members } from '../../../codecs/core/members.js'
import { reachableFrom } from '../../../codecs/core/node.js'
import { nodeOf } from '../../../codecs/core/node-of.js'
import { holdsSecret } from '../../../codecs/core/secrets.js'
import { decodeJson } from '../../decode/decode-json.js'
import type { JsonOptions } from '../../decode/options.js'
import { parsedTree } from '../../decode/parse-tree.js'
import type { JsonFailure } from '../../failure/failure.js'
import type { Position } from '../../failure/syntax-failure.js'
import { stringifyJson } from '../../json/stringify-json.js'
import type { Coercion } from '../../log/coercion.js'
import { logOf, type CoercionRow } from '../../log/coercion-log.js'
import { EACH } from '../../stream/path.js'
import { ByteWriter } from '../byte-writer.js'
import { exampleText, type Change, type Findings } from '../findings.js'
import type { RecordCleaner } from '../run.js'
import { Sites } from '../sites.js'
import type { KeptDigits } from './kept-digits.js'
import { droppedZero, mayHavePaddedNumber } from './leading-zeros.js'
import { wireNamesOf, writtenAt, type WireNames } from './written-at.js'

/** Text is built from many small strings, which are cheapest to join while the processor's cache holds them. */
const BATCH = 4096
const MAX_WARNINGS = 20

/** A user's codec, with the stand-ins that its module was given. */
export interface LoadedCodec {
  readonly codec: t.Mixed
  readonly digits: KeptDigits
}

/** Cleans each record by decoding it and encoding it again. */
export class CodecCleaner implements RecordCleaner {
  readonly hidesValues: boolean
  readonly #out = new ByteWriter()
  readonly #rows: CoercionRow[] = []
  readonly #log = logOf(this.#rows)
  /** By row, what its example became. */
  readonly #after: (string | undefined)[] = []
  /** By place, the first value that lost a zero. */
  readonly #zeros = new Map<string, string>()
  readonly #zeroPlaces = new Sites()
  readonly #names: WireNames
  readonly #alwaysListens: boolean
  #pending = ''
  #record: Uint8Array | string = ''
  #heard: Coercion[] = []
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
    this.#alwaysListens = !settings.isQuiet || reachableFrom(node).has(nodeOf(loaded.digits.lenientNumber))
  }

  readonly read = (record: Uint8Array | string, options: JsonOptions): Either<JsonFailure, unknown> => {
    this.#options ??= [
      { ...options, onCoercion: undefined },
      { ...options, onCoercion: (coercion) => void this.#heard.push(coercion) },
    ]
    if (this.#heard.length > 0) this.#heard = []
    this.#record = record
    this.loaded.digits.reset()
    const listens = this.#alwaysListens || mayHavePaddedNumber(record)
    return decodeJson(this.loaded.codec, record, this.#options[Number(listens)])
  }

  accept(value: unknown, origin: Position): void {
    let text = ''
    try {
      text = this.loaded.digits.write(this.loaded.codec, value, this.#names)
    } catch (error) {
      this.settings.onEncodeError(error, origin)
    }
    this.#pending += `${text}\n`
    if (this.#pending.length >= BATCH) this.#flush()
    let trees: unknown[] | undefined
    for (const coercion of this.#heard) {
      this.#log.onCoercion(coercion)
      if (droppedZero(coercion, text)) this.#noteZero(coercion)
      if (this.#after.length === this.#rows.length) continue
      trees ??= [this.#record, text]
        .map((each) => decodeJson(parsedTree, each, this.#options![0]))
        .map((each) => each._tag === 'Right' && each.right)
      this.#after.push(text ? this.#afterOf(coercion, trees[0], trees[1]) : undefined)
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

  #noteZero({ path, from }: Coercion): void {
    const place = this.#zeroPlaces.pathOf(
      path.map((key) => (typeof key === 'number' || INDEX_KEY.test(key) ? EACH : key)),
    )
    if (this.#zeros.size < MAX_WARNINGS && !this.#zeros.has(place)) this.#zeros.set(place, describe(from))
  }

  #flush(): void {
    this.#out.text(this.#pending)
    this.#pending = ''
  }

  take(): Uint8Array {
    this.#flush()
    return this.#out.take()
  }

  noteRepair(coercion: Coercion): void {
    this.#log.onCoercion(coercion)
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
