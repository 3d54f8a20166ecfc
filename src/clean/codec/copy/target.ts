// What the copier does at each path that records have reached: a codec, unfolded into one target a path.
import { exportOf } from '../../../../codecs/core/call.js'
import type { Key } from '../../../../codecs/core/issue.js'
import { CONTESTED, UNKNOWN } from '../../../../codecs/core/key-matcher.js'
import { nodeOf } from '../../../../codecs/core/node-of.js'
import type { ListShape, Node, StructField, StructShape } from '../../../../codecs/core/node.js'
import type { CoercionRule } from '../../../../codecs/core/note.js'
import { anyJson } from '../../../../codecs/scalars/any-json.js'
import { directShapeOf, inWrittenOrder, type DirectShape } from '../../../compile/direct-shape.js'
import { KeySequence } from '../../../compile/text/key-sequence.js'
import { choiceReader } from '../../../compile/text/scalar.js'
import { Words } from '../../../infer/evidence/words.js'
import type { Scanner } from '../../../json/tokens/scanner.js'
import type { CoercionRow } from '../../../log/coercion-log.js'
import { EncodedText } from '../../byte-writer.js'

export const enum Way {
  /** Each value is decoded and encoded. */
  Rule,
  String,
  Choice,
  Boolean,
  Integer,
  BigInteger,
  Double,
  Decimal,
  Date,
  /** Any JSON, of which the scalars are copied. */
  Any,
  List,
  Struct,
}

/** One kind of coercion at one place. */
export interface Counter {
  readonly path: readonly Key[]
  readonly rule: CoercionRule
  /** Its row in the log, once that is known. */
  row: CoercionRow | undefined
}

export const counterOf = (path: readonly Key[], rule: CoercionRule): Counter => ({
  path,
  rule,
  row: undefined,
})

/** What the codec makes of a value that is always the same. */
export interface Outcome {
  /** Not set where nothing is written. */
  readonly text: EncodedText | undefined
  readonly counters: readonly Counter[]
}

/** Keys may be data. Records that would need more targets than this are decoded whole. */
const MAX_TARGETS = 20_000

/** How many have been made for one codec. */
interface CopyTargets {
  count: number
  structs: number
}

/** These have no shape that says how they are written. */
const WAYS_BY_KIND: Partial<Record<string, Way>> = {
  anyJson: Way.Any,
  lenientBigInt: Way.BigInteger,
  lenientDate: Way.Date,
  jsonNumber: Way.Decimal,
  lenientNumber: Way.Double,
}

export class CopyTarget {
  readonly way: Way = Way.Rule
  readonly coerced: Counter
  /** These are null where the codec refuses the value. */
  onNull: Outcome | null | undefined = undefined
  onMissing: Outcome | null | undefined = undefined
  readonly words = new Words<Outcome | null>()
  readonly choices: readonly string[] = []
  readonly readChoice: ((scanner: Scanner) => string | undefined) | undefined = undefined
  readonly #direct: DirectShape | undefined
  /** These are made on first use, which lets a codec be recursive. */
  #item: CopyTarget | undefined = undefined
  #members: StructTarget | undefined = undefined

  constructor(
    readonly node: Node,
    readonly path: readonly Key[],
    private readonly targets: CopyTargets,
  ) {
    if (++targets.count > MAX_TARGETS) throw new RangeError('too many places')
    this.coerced = counterOf(path, 'coerced')
    const [{ codec }, shape] = directShapeOf(node)
    this.#direct = shape
    const way = WAYS_BY_KIND[exportOf(codec)]
    if (way) this.way = way
    else if (shape?.kind === 'scalar') {
      const ways = {
        string: Way.String,
        choice: Way.Choice,
        boolean: Way.Boolean,
        integer: Way.Integer,
        number: Way.Rule,
      }
      this.way = ways[shape.takes]
      this.choices = shape.choices ?? []
      this.readChoice = shape.choices && choiceReader(shape.choices)
    } else if (shape?.kind === 'list') this.way = Way.List
    else if (shape && !shape.fields.some(({ omits, readOnly }) => omits ?? readOnly)) this.way = Way.Struct
  }

  /** The log has one row for all indexes. */
  get item(): CopyTarget {
    return (this.#item ??= new CopyTarget((this.#direct as ListShape).item, [...this.path, 0], this.targets))
  }

  get members(): StructTarget {
    return (this.#members ??= new StructTarget(this.#direct as StructShape, this.path, this.targets))
  }
}

/** A key as it was sent. */
export interface Member {
  readonly name: string
  /** The place of its field in the order of writing, or `UNKNOWN` or `CONTESTED`. */
  readonly rank: number
  readonly target: CopyTarget
  /** For a key that is loose or unknown. */
  readonly counter: Counter | undefined
  /** The comma, the key as it is written, and the colon. */
  readonly label: EncodedText
  /** For a key that is unknown: the number of the object that had it last. */
  lastIn: number
}

/** The members of a struct at one path. */
export class StructTarget {
  /** By the `meaning` of each key. */
  readonly sent: Member[] = []
  readonly keys = new KeySequence((name) => this.#meanings.get(name) ?? this.#add(name))
  /** Under their own keys, in the order of writing. */
  readonly declared: readonly Member[]
  /** Tells it from the others of its codec. */
  readonly id: number
  readonly strips: boolean
  readonly needsKey: boolean
  readonly #meanings = new Map<string, number>()
  readonly #written: readonly StructField[]

  constructor(
    private readonly struct: StructShape,
    private readonly path: readonly Key[],
    private readonly targets: CopyTargets,
  ) {
    this.id = targets.structs++
    this.needsKey = struct.needsKey ?? false
    this.strips = struct.unknown === 'strip'
    this.#written = inWrittenOrder(struct.fields)
    this.declared = this.#written.map((field) => this.#memberOf(field.keys[0], field))
  }

  #add(name: string): number {
    const candidates = this.struct.matcher.candidates(name)
    const member = this.#memberOf(name, this.struct.fields[candidates[0]])
    this.#meanings.set(name, this.sent.length)
    return this.sent.push(candidates.length > 1 ? { ...member, rank: CONTESTED } : member) - 1
  }

  #memberOf(name: string, field: StructField | undefined): Member {
    const path = [...this.path, name]
    return {
      name,
      rank: field ? this.#written.indexOf(field) : UNKNOWN,
      target: new CopyTarget(field?.node ?? nodeOf(anyJson), path, this.targets),
      counter: name === field?.keys[0] ? undefined : counterOf(path, field ? 'loose_key' : 'unknown_key'),
      label: new EncodedText(field ? `,${JSON.stringify(field.keys[0])}:` : ''),
      lastIn: -1,
    }
  }
}
