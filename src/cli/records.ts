import type * as t from 'io-ts'
import { nodeOf } from '../../codecs/core/node-of.js'
import { holdsSecret } from '../../codecs/core/secrets.js'
import { decodeJson } from '../decode/decode-json.js'
import type { JsonOptions } from '../decode/options.js'
import { THE_END } from '../json/document.js'
import type { Coercion } from '../log/coercion.js'
import type { CoercionLog } from '../log/coercion-log.js'
import type { Entry } from '../stream/entry.js'
import { RecordReader, type Layout, type ReadRecord } from '../stream/record-reader.js'
import type { Input } from './input.js'
import { headline } from './text.js'

/** The flags that say how to read the input. */
export interface InputFlags {
  readonly at?: string[]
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

export interface Pass<A> {
  readonly read: ReadRecord<A>
  /** Hears of repairs between records. */
  readonly log?: CoercionLog | undefined
  readonly hidesValues?: boolean
  readonly onEntry: (entry: Entry<A>) => void
  /** Runs after each chunk; reading waits for it. */
  readonly onPause: () => Promise<unknown> | void
}

/** Goes through the records of one input. */
export async function readRecords<A>(input: Input, flags: InputFlags, pass: Pass<A>): Promise<void> {
  const options = {
    ...jsonOptionsOf(flags),
    onCoercion: pass.log?.onCoercion,
    hidesValues: pass.hidesValues ?? false,
  }
  const reader = new RecordReader(pass.read, layoutOf(input, flags), options)
  const drain = async (): Promise<void> => {
    try {
      for (let entry; (entry = reader.next());) pass.onEntry(entry)
    } finally {
      await pass.onPause()
    }
  }
  // The records that have come go out before the input's own failure does.
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield* input.chunks()
    } catch (error) {
      reader.breakOff()
      await drain()
      throw error
    }
  }
  for await (const chunk of chunks()) {
    reader.push(chunk)
    await drain()
    if (reader.isDone) return
  }
  reader.end()
  await drain()
}

/** Reads with a codec. The log hears only of records that pass, since the others are not changed. */
export function decoding(
  codec: t.Mixed,
  log: CoercionLog | undefined,
): Pick<Pass<unknown>, 'read' | 'log' | 'hidesValues'> {
  const hidesValues = holdsSecret(nodeOf(codec))
  if (!log) return { read: (record, options) => decodeJson(codec, record, options), hidesValues }
  let heard: Coercion[] = []
  let listening: JsonOptions | undefined
  const read: ReadRecord<unknown> = (record, options) => {
    listening ??= { ...options, onCoercion: (coercion) => void heard.push(coercion) }
    const result = decodeJson(codec, record, listening)
    if (result._tag === 'Right') for (const coercion of heard) log.onCoercion(coercion)
    if (heard.length > 0) heard = []
    return result
  }
  return { read, log, hidesValues }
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
