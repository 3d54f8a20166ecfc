import { Run, type Batch, type RecordCleaner } from '../clean/run.js'
import type { JsonOptions } from '../decode/options.js'
import { THE_END } from '../json/document.js'
import type { Entry } from '../stream/entry.js'
import type { Step } from '../stream/path.js'
import type { Layout } from '../stream/record-reader.js'
import type { Input } from './input.js'
import { headline } from './text.js'

/** The flags that say how to read the input. */
export interface InputFlags {
  readonly at?: Step[]
  readonly lines?: boolean
  readonly repair?: boolean
  readonly encoding?: string
  readonly maxBytes?: number
}

export const jsonOptionsOf = ({ repair, encoding, maxBytes }: InputFlags): JsonOptions => ({
  repair,
  encoding,
  maxBytes,
})

function layoutOf(input: Input, { at, lines }: InputFlags): Layout {
  if (at) return { kind: 'documents', at }
  if (lines) return { kind: 'values' }
  return { kind: 'detect', expectsLines: /\.(jsonl|ndjson)(\.gz)?$/i.test(input.name) }
}

/** Goes through the records of one input. Those that have come go out before the input's own failure does. */
export async function* batchesOf<A>(
  input: Input,
  flags: InputFlags,
  cleaner: RecordCleaner<A>,
): AsyncGenerator<Batch> {
  const run = new Run(cleaner, layoutOf(input, flags), jsonOptionsOf(flags))
  let isReading = true
  try {
    for await (const chunk of input.chunks()) {
      isReading = false
      yield* run.push(chunk)
      if (run.isDone) return
      isReading = true
    }
  } catch (error) {
    if (isReading) yield* run.end(true)
    throw error
  }
  yield* run.end()
}

/** Throws where a failure leaves part of the input unread, since that part could be neither written nor rejected. */
export function demandReadable(input: Input, entry: Entry<unknown>): void {
  if (!entry.isLast || entry.result._tag === 'Right') return
  const failure = entry.result.left
  if (failure._tag === 'SyntaxFailure' && entry.isCutShort) return
  const cause = headline(input.label, failure, entry)
  const isSecondList = cause.endsWith(`${THE_END}, got "["`)
  throw new Error(
    isSecondList ? `${cause} (--lines makes each list a record, and "--at ." each item)` : cause,
  )
}
