import type * as t from 'io-ts'
import { anyJson } from '../../codecs/scalars/any-json.js'
import { left, right } from '../failure/failure.js'
import type { Entry } from '../stream/entry.js'
import type { Input } from './input.js'
import { loadCodec } from './load-codec.js'
import { clearProgress, progressBar } from './progress.js'
import { jsonOptionsOf, readRecords, type InputFlags } from './records.js'

export interface Chosen {
  readonly codec: t.Mixed
  /** The TypeScript module, where the codec was inferred. */
  readonly source?: string
}

interface InferenceFlags extends InputFlags {
  readonly name?: string
  readonly quiet?: boolean
}

/** Infers from every record that is JSON. Gives undefined where there is none. */
export async function inferFrom(
  inputs: readonly Input[],
  flags: InferenceFlags,
  purpose: 'source' | 'clean',
  onFailure: (input: Input, entry: Entry<unknown>) => void,
): Promise<Required<Chosen> | undefined> {
  const { name, quiet } = flags
  // Loaded late, since a run with a codec should not wait for it.
  const { createInference } = await import('../infer/inference.js')
  // Records come as UTF-8, whatever the file's encoding.
  const options = { ...jsonOptionsOf(flags), encoding: 'utf-8' }
  const inference = createInference({ ...options, purpose, name })
  const showProgress = progressBar('inferring', inputs, quiet)
  let samples = 0
  for (const input of inputs) {
    await readRecords(input, flags, {
      read(record) {
        const failure = inference.add(record)
        return failure ? left(failure) : right(undefined)
      },
      onEntry: (entry) => (entry.result._tag === 'Right' ? samples++ : onFailure(input, entry)),
      onPause: () => showProgress(samples),
    })
  }
  clearProgress()
  return samples > 0 ? inference.finish() : undefined
}

/** The user's codec, or one inferred in a pass of its own. */
export async function chooseCodec(
  inputs: readonly Input[],
  flags: InferenceFlags & { readonly codec?: string },
  onFailure: (input: Input, entry: Entry<unknown>) => void,
): Promise<Chosen> {
  if (flags.codec !== undefined) return { codec: await loadCodec(flags.codec) }
  for (const input of inputs) await input.keep(progressBar('receiving', [input], flags.quiet))
  return (await inferFrom(inputs, flags, 'clean', onFailure)) ?? { codec: anyJson }
}
