import { exportOf } from '../../codecs/core/call.js'
import type { RecordCleaner, Rejected } from '../clean/run.js'
import { cleaningPlanOf } from '../clean/survey.js'
import type { JsonFailure } from '../failure/failure.js'
import type { Position } from '../failure/syntax-failure.js'
import type { Input } from './input.js'
import { Pool } from './threads/pool.js'
import type { Sharing } from './threads/shared-run.js'
import { progressBar } from './progress.js'
import { cleaningOptionsOf, survey, warningsOf, type InferenceFlags } from './survey.js'

export interface Chosen {
  /** Gives the cleaner for one input. */
  readonly cleanerFor: (input: Input) => RecordCleaner
  /** Set where other threads may help. */
  readonly sharing: Omit<Sharing, 'options'> | undefined
  /** The TypeScript module, where a codec was inferred. */
  readonly source: string | undefined
  readonly warnings: readonly string[]
  /** A line to show where the codec has refused a field or an item of a record. */
  readonly remedy: string
}

export interface CleanerSettings {
  /** True where nobody is going to see the changes. */
  readonly isQuiet: boolean
  /** Hears of the first pass's rejects. */
  readonly onReject: (input: Input, rejected: Rejected) => void
  readonly onEncodeError: (input: Input, error: unknown, origin: Position) => void
}

const TOLERANT_REMEDY =
  'To keep the other fields of such records, infer the codec with --tolerant, or wrap it in tolerant().\n'

export const isInsideRecord = (failure: JsonFailure): boolean =>
  failure._tag === 'DecodeFailure' && failure.issues.some(({ path }) => path.length > 0)

/** By the user's codec, or by a plan that is inferred in a pass of its own. Each way loads only its own code. */
export async function chooseCleaner(
  inputs: readonly Input[],
  flags: InferenceFlags & { readonly codec?: string },
  { isQuiet, onReject, onEncodeError }: CleanerSettings,
): Promise<Chosen> {
  const pool = new Pool(flags.jobs)
  if (flags.codec !== undefined) {
    const [{ loadCodec }, { toPortable }, { keepingDigits }, { CodecCleaner }] = await Promise.all([
      import('./load-codec.js'),
      import('./threads/portable-codec.js'),
      import('../clean/codec/kept-digits.js'),
      import('../clean/codec/codec-cleaner.js'),
    ])
    const codec = await loadCodec(flags.codec)
    const portable = toPortable(codec)
    const loaded = { codec: keepingDigits(codec), isPure: portable !== undefined }
    const cleanerFor = (input: Input): RecordCleaner =>
      new CodecCleaner(loaded, {
        isQuiet,
        onEncodeError: (error, origin) => onEncodeError(input, error, origin),
      })
    const work = { kind: 'codec', flag: flags.codec, portable, isQuiet } as const
    // A function of the user's own may keep state, and then must see every record, in order.
    const sharing = loaded.isPure || pool.isAskedFor ? { pool, work } : undefined
    return {
      cleanerFor,
      sharing,
      source: undefined,
      warnings: [],
      remedy: exportOf(codec) === 'tolerant' ? '' : TOLERANT_REMEDY,
    }
  }
  for (const input of inputs) await input.keep(progressBar('receiving', [input], flags.quiet))
  const conclusion = await survey(inputs, flags, 'clean', pool, onReject)
  const { PlanCleaner } = await import('../clean/plan-cleaner.js')
  const plan = cleaningPlanOf(conclusion, cleaningOptionsOf(flags))
  const source = conclusion.samples > 0 ? conclusion.source : undefined
  return {
    cleanerFor: () => new PlanCleaner(plan),
    sharing: { pool, work: { kind: 'plan', plan } },
    source,
    remedy: '',
    warnings: warningsOf(conclusion),
  }
}
