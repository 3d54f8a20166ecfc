import { left, right } from '../failure/failure.js'
import type { Declaration } from '../infer/evidence/declarations.js'
import type { InferenceResult, Inference } from '../infer/inference.js'
import { editsOf, type CleaningPlan } from './edits.js'
import { mergeFindings } from './findings.js'
import type { RecordCleaner } from './run.js'

export interface CleaningOptions {
  readonly thorough?: boolean | undefined
  readonly safe?: boolean | undefined
  readonly utc?: boolean | undefined
  readonly declarations?: readonly Declaration[] | undefined
  readonly nulls?: readonly string[] | undefined
}

const NOTHING = /* @__PURE__ */ new Uint8Array(0)

/** The first pass, which writes nothing: it gives each record to an inference. */
export const surveyor = (inference: Inference): RecordCleaner<void> => ({
  read(record) {
    const failure = inference.add(record)
    return failure ? left(failure) : right(undefined)
  },
  cleanInPlace: inference.addInPlace,
  accept: () => undefined,
  take: () => NOTHING,
  noteRepair: () => undefined,
  findings: () => mergeFindings([]),
  takeCounts: inference.takeCounts,
  addCounts: inference.addCounts,
})

export const cleaningPlanOf = (
  { root, hasRepeatedKeys }: InferenceResult,
  { utc = false, declarations = [], nulls = [] }: CleaningOptions,
): CleaningPlan => ({ root: editsOf(root), declarations, nulls, utc, hasRepeatedKeys })
