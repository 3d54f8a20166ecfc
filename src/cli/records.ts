import { Run, type Batch, type RecordCleaner } from '../clean/run.js'
import type { JsonOptions } from '../decode/options.js'
import { CauseCode, causeOf } from '../failure/cause.js'
import { REPAIRS } from '../json/repair-names.js'
import { allows, type Repair, type Repairs } from '../json/tokens/repairs.js'
import type { Entry } from '../stream/entry.js'
import type { Step } from '../stream/path.js'
import type { Layout } from '../stream/record-reader.js'
import type { Input } from './input.js'
import { headline } from './text.js'
import { sharedBatches, type Sharing } from './threads/shared-run.js'

/** The flags that say how to read the input. */
export interface InputFlags {
  readonly at?: Step[]
  readonly lines?: boolean
  readonly repair?: boolean
  readonly repairs?: readonly Repair[]
  readonly encoding?: string
  readonly maxBytes?: number
  readonly jobs?: number
}

/** `--repairs` adds to `--repair`. */
export const repairsOf = ({ repair, repairs }: InputFlags): Repairs =>
  repairs ? REPAIRS.filter((kind) => allows(repair, kind) || allows(repairs, kind)) : repair

export const jsonOptionsOf = (flags: InputFlags): JsonOptions => ({
  repair: repairsOf(flags),
  encoding: flags.encoding,
  maxBytes: flags.maxBytes,
})

function layoutOf(input: Input, { at, lines }: InputFlags): Layout {
  if (at) return { kind: 'documents', at }
  if (lines) return { kind: 'values' }
  return { kind: 'detect', expectsLines: /\.(jsonl|ndjson)(\.gz)?$/i.test(input.name) }
}

/** Below these sizes, the work is done before a thread has started and warmed up. */
const WORTH_SHARING = 200_000_000
const WORTH_SHARING_IF_ASKED = 1_000_000

/** Goes through the records of one input. Those that have come go out before the input's own failure does. */
export async function* batchesOf<A>(
  input: Input,
  flags: InputFlags,
  cleaner: RecordCleaner<A>,
  sharing: Omit<Sharing, 'options'> | undefined,
): AsyncGenerator<Batch> {
  const options = jsonOptionsOf(flags)
  const run = new Run(cleaner, layoutOf(input, flags), options)
  const worthSharing = sharing?.pool.isAskedFor ? WORTH_SHARING_IF_ASKED : WORTH_SHARING
  const chunks = input.chunks()
  let failure: { readonly error: unknown } | undefined
  for (let size = 0; !failure && !run.isDone;) {
    if (sharing?.pool.size && run.separator && Math.max(size, input.size ?? 0) >= worthSharing) {
      failure = yield* sharedBatches(run, chunks, { ...sharing, options })
      break
    }
    const step = await chunks.next().catch((error: unknown) => void (failure = { error }))
    if (!step || step.done) break
    size += step.value.length
    yield* run.push(step.value)
  }
  // Not awaited: a pipe may be in the middle of a read that never ends.
  if (run.isDone) return void chunks.return(undefined).catch(() => undefined)
  yield* run.end(failure !== undefined)
  if (failure) throw failure.error
}

/** Throws where a failure leaves part of the input unread, since that part could be neither written nor rejected. */
export function demandReadable(input: Input, entry: Entry<unknown>): void {
  if (!entry.isLast || entry.result._tag === 'Right') return
  const failure = entry.result.left
  if (failure._tag === 'SyntaxFailure' && entry.isCutShort) return
  const cause = headline(input.label, failure, entry)
  const isSecondList = causeOf(failure).code === CauseCode.SecondList
  throw new Error(
    isSecondList ? `${cause} (--lines makes each list a record, and "--at ." each item)` : cause,
  )
}
