import type { Either } from 'fp-ts/lib/Either.js'
import { MAX_DEPTH } from '../../codecs/core/reading.js'
import { decodeJson } from '../decode/decode-json.js'
import type { JsonOptions } from '../decode/options.js'
import { parsedTree, parseTree } from '../decode/parse-tree.js'
import { right, type JsonFailure } from '../failure/failure.js'
import type { JsonInput } from '../json/bytes/encoding.js'
import type { Scanner } from '../json/tokens/scanner.js'
import type { AnyCodec } from '../plan/build.js'
import { DEFAULT_NAME, type NamedPlan } from '../plan/plan.js'
import { writeModule } from '../plan/source/write-module.js'
import { Declared, type Declaration } from './evidence/declarations.js'
import { KnownShapes } from './evidence/known-shapes.js'
import { Gatherer, type GatherSettings, type Purpose } from './evidence/gather.js'
import { leadsThroughLoneItem } from './evidence/lone-paths.js'
import type { Place } from './evidence/place.js'
import { restoreEvidence, Snapshot } from './evidence/snapshot.js'
import type { Store } from './evidence/store.js'
import { settle } from './evidence/settle.js'
import { markSurroundings } from './evidence/surroundings.js'
import { expandIds } from './evidence/wrappings.js'
import { planSamples } from './plan-samples.js'

export interface InferOptions extends JsonOptions {
  /** The name of the codec and the type that the source exports for a whole sample. The default is `Root`. */
  readonly name?: string | undefined
  /** Also uses codecs that only all the values of a place prove, such as a number's marks or the order of a date. */
  readonly thorough?: boolean | undefined
  /** Converts only where a place contradicts itself, as 12 does beside "13". It overrides `thorough`. */
  readonly safe?: boolean | undefined
  /** Wraps the codec in `tolerant`, for data that the samples may not foresee. */
  readonly tolerant?: boolean | undefined
}

export interface Inferred {
  /** Accepts every sample. */
  readonly codec: AnyCodec
  /** A TypeScript module that builds the same codec. */
  readonly source: string
}

export interface InferenceSettings extends InferOptions {
  readonly purpose: Purpose
  readonly declarations?: readonly Declaration[] | undefined
  /** Strings that are no value, wherever they stand. */
  readonly nulls?: readonly string[] | undefined
}

export interface InferenceResult {
  readonly root: NamedPlan
  readonly source: string
  readonly hasRepeatedKeys: boolean
  /** The declarations whose place never came. */
  readonly unmatched: readonly Declaration[]
}

export interface Inference {
  /** Gives the failure of a sample that is not JSON, which then counts for nothing. */
  add(sample: JsonInput): JsonFailure | undefined
  /** Adds the sample from the scanner's place up to the zero byte at `end`. False where it needs `add`. */
  addInPlace(scanner: Scanner, end: number): boolean
  finish(): InferenceResult
  /** What it knows but for counts, so that another inference can `resume` from there. Undefined where that is too much. */
  snapshot(): string | undefined
  resume(snapshot: string): void
  /** What the samples since the last call or `resume` have added. Undefined where that is more than counts. */
  takeCounts(): EvidenceCounts | undefined
  /** False, with nothing added, where the counts began from other evidence than this. */
  addCounts(counts: EvidenceCounts): boolean
}

export interface EvidenceCounts {
  readonly snapshot: string
  readonly growth: readonly number[]
}

/** Takes any number of samples, one at a time, in bounded memory. */
export function createInference(options: InferenceSettings): Inference {
  const {
    name,
    purpose,
    safe = false,
    tolerant: isTolerant,
    thorough: isThorough = false,
    declarations = [],
    nulls = [],
    ...rest
  } = options
  const reading: JsonOptions = { ...rest, onCoercion: undefined }
  const thorough = isThorough && !safe
  const settings: GatherSettings = { purpose, thorough, safe, nulls, maxDepth: options.maxDepth ?? MAX_DEPTH }
  let gatherer = new Gatherer(settings)
  let declared = Declared.root(declarations)
  let hasRepeatedKeys = false
  const isPlain = purpose === 'clean' && declarations.length + nulls.length === 0
  let knownShapes = new KnownShapes(gatherer, settings.maxDepth, reading)

  /** Set while no sample has come since it was made. */
  let current: Snapshot | undefined
  let counted: Snapshot | undefined

  function snapshot(): Snapshot {
    const matched = declarations.map((each) => declared!.matched.has(each))
    return (current ??= new Snapshot([gatherer.store, gatherer.root, hasRepeatedKeys, matched]))
  }

  /** A codec sees the last value of a repeated key, and the cleaner sees each. */
  function parse(sample: JsonInput): Either<JsonFailure, unknown> {
    if (purpose === 'source') return decodeJson(parsedTree, sample, reading)
    const parsed = parseTree(sample, reading)
    if (parsed._tag === 'Left') return parsed
    hasRepeatedKeys ||= parsed.right.hasRepeatedKeys
    return right(parsed.right.tree)
  }

  return {
    add(sample) {
      if (isPlain && knownShapes.add(sample)) return (current = undefined)
      const parsed = parse(sample)
      if (parsed._tag === 'Left') return parsed.left
      current = undefined
      gatherer.add(gatherer.root, parsed.right, 0, declared)
      return undefined
    },
    addInPlace(scanner, end) {
      if (!isPlain || !knownShapes.addInPlace(scanner, end)) return false
      current = undefined
      return true
    },
    snapshot: () => snapshot().text,
    resume(text) {
      if (counted?.text === text) return
      const [store, root, repeats, matched] = restoreEvidence(text) as [Store, Place, boolean, boolean[]]
      gatherer = new Gatherer(settings, store, root)
      knownShapes = new KnownShapes(gatherer, settings.maxDepth, reading)
      hasRepeatedKeys = repeats
      declared = Declared.root(declarations)
      for (const each of declarations.filter((_, at) => matched[at])) declared!.matched.add(each)
      current = undefined
      counted = snapshot()
    },
    takeCounts() {
      const before = counted
      const { text } = (counted = snapshot())
      return text !== undefined && text === before?.text
        ? { snapshot: text, growth: before.growth() }
        : undefined
    },
    addCounts(counts) {
      const isSame = snapshot().text === counts.snapshot
      if (isSame) snapshot().add(counts.growth)
      return isSame
    },
    finish() {
      const places = settle(gatherer.root, gatherer.store, purpose === 'source')
      if (thorough && purpose === 'source') expandIds(places)
      markSurroundings(places, purpose)
      const root = planSamples(gatherer.root, places, name || DEFAULT_NAME, settings)
      const unmatched = declarations.filter(
        (each) =>
          !declared!.matched.has(each) &&
          !(purpose === 'clean' && leadsThroughLoneItem(gatherer.root, each.path)),
      )
      return { root, source: writeModule([root], { isTolerant }), hasRepeatedKeys, unmatched }
    },
  }
}
