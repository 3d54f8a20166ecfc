import type { Rejected } from '../clean/run.js'
import { surveyor, type CleaningOptions } from '../clean/survey.js'
import type { Declaration } from '../infer/evidence/declarations.js'
import type { Purpose } from '../infer/evidence/gather.js'
import type { InferenceResult } from '../infer/inference.js'
import { formatSteps } from '../stream/path.js'
import { recordRepairs } from '../stream/record-repairs.js'
import type { Input } from './input.js'
import { clearProgress, progressBar } from './progress.js'
import type { Pool } from './threads/pool.js'
import { batchesOf, jsonOptionsOf, repairsOf, type InputFlags } from './records.js'

/** The flags that steer inference. */
export interface InferenceFlags extends InputFlags {
  readonly thorough?: boolean
  readonly safe?: boolean
  readonly utc?: boolean
  readonly keep?: Declaration[]
  readonly as?: Declaration[]
  readonly null?: string[]
  readonly nullAt?: Declaration[]
  readonly name?: string
  readonly tolerant?: boolean
  readonly quiet?: boolean
}

export function cleaningOptionsOf(flags: InferenceFlags): CleaningOptions {
  const { thorough, safe, utc, keep = [], as = [], nullAt = [], null: nulls } = flags
  return { thorough, safe, utc, nulls, declarations: [...keep, ...as, ...nullAt] }
}

export const warningsOf = ({ unmatched }: InferenceResult): string[] =>
  unmatched.map(
    ({ path, as }) =>
      `${as === 'keep' ? '--keep' : as === 'null' ? '--null-at' : '--as'} ${formatSteps(path)} matches nothing (a path starts at the record)`,
  )

/** Infers from every record that is JSON, in a pass of its own. */
export async function survey(
  inputs: readonly Input[],
  flags: InferenceFlags,
  purpose: Purpose,
  pool: Pool,
  onReject: (input: Input, rejected: Rejected) => void,
): Promise<InferenceResult & { readonly samples: number }> {
  const { name, quiet, tolerant } = flags
  // Loaded late, since a run with a codec should not wait for it.
  const { createInference } = await import('../infer/inference.js')
  // Records come as UTF-8, whatever the file's encoding.
  const options = { ...jsonOptionsOf(flags), repair: recordRepairs(repairsOf(flags)), encoding: 'utf-8' }
  const settings = { ...options, ...cleaningOptionsOf(flags), purpose, name, tolerant }
  const inference = createInference(settings)
  const sharing = { pool, work: { kind: 'survey', settings } as const, snapshot: inference.snapshot }
  const showProgress = progressBar('inferring', inputs, quiet)
  let samples = 0
  for (const input of inputs) {
    for await (const { written, rejects } of batchesOf(input, flags, surveyor(inference), sharing)) {
      for (const rejected of rejects) onReject(input, rejected)
      showProgress((samples += written))
    }
  }
  clearProgress()
  return { ...inference.finish(), samples }
}
