import type { Either } from 'fp-ts/lib/Either.js'
import { demand } from '../../codecs/core/demand.js'
import { tolerant } from '../../codecs/tolerant/tolerant.js'
import { decodeJson } from '../decode/decode-json.js'
import { left, right, type JsonFailure } from '../failure/failure.js'
import type { JsonInput } from '../json/bytes/encoding.js'
import { buildCodec } from '../plan/build.js'
import { createInference, type InferOptions, type Inferred } from './inference.js'

/**
 * Finds a codec that accepts all the samples, each a JSON document, and writes it as TypeScript.
 *
 * @example
 * const { codec } = orThrow(inferCodec(['{"id":"7","is_new":1}', '{"id":8,"is_new":"0"}']))
 * orThrow(decodeJson(codec, '{"id":"9","is_new":"1"}')) // => { id: 9, is_new: true }
 */
export function inferCodec(
  samples: readonly JsonInput[],
  options: InferOptions = {},
): Either<JsonFailure, Inferred> {
  demand(Array.isArray(samples), 'inferCodec takes a list of samples')
  const inference = createInference({ ...options, purpose: 'source' })
  for (const [index, sample] of samples.entries()) {
    const failure = inference.add(sample)
    if (!failure) continue
    return left(
      samples.length > 1 ? { ...failure, message: `samples[${index}]: ${failure.message}` } : failure,
    )
  }
  const { root, source } = inference.finish()
  const codec = buildCodec(root)
  const inferred = { codec: options.tolerant ? tolerant(codec) : codec, source }
  if (options.onCoercion) for (const sample of samples) decodeJson(inferred.codec, sample, options)
  return right(inferred)
}
