import { MAX_DEPTH } from '../../codecs/core/reading.js'
import type { JsonFailure } from '../failure/failure.js'
import { decodeJson } from '../decode/decode-json.js'
import type { JsonInput } from '../json/bytes/encoding.js'
import type { JsonOptions } from '../decode/options.js'
import { buildCodec, type AnyCodec } from '../plan/build.js'
import { Gatherer } from './evidence/gather.js'
import { parsedTree } from './evidence/probe.js'
import { settle } from './evidence/settle.js'
import { DEFAULT_NAME } from '../plan/plan.js'
import { planSamples } from './plan-samples.js'
import type { Purpose } from './plan-structs.js'
import { writeModule } from '../plan/source/write-module.js'

export interface InferOptions extends JsonOptions {
  /** The name of the codec and the type that the source exports for a whole sample. The default is `Root`. */
  readonly name?: string | undefined
}

export interface Inferred {
  /** Accepts every sample. */
  readonly codec: AnyCodec
  /** A TypeScript module that builds the same codec. */
  readonly source: string
}

export interface Inference {
  /** Gives the failure of a sample that is not JSON, which then counts for nothing. */
  add(sample: JsonInput): JsonFailure | undefined
  finish(): Inferred
}

/** Takes any number of samples, one at a time, in bounded memory. */
export function createInference(options: InferOptions & { readonly purpose: Purpose }): Inference {
  const { name, purpose, ...rest } = options
  const reading: JsonOptions = { ...rest, onCoercion: undefined }
  const gatherer = new Gatherer(options.maxDepth ?? MAX_DEPTH, purpose === 'source')
  return {
    add(sample) {
      const parsed = decodeJson(parsedTree, sample, reading)
      if (parsed._tag === 'Left') return parsed.left
      gatherer.add(gatherer.root, parsed.right, 0)
      return undefined
    },
    finish() {
      const { root, store } = gatherer
      const definition = planSamples(
        root,
        settle(root, store, purpose === 'source'),
        name || DEFAULT_NAME,
        purpose,
      )
      return { codec: buildCodec(definition), source: writeModule([definition]) }
    },
  }
}
