import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { demand } from '../../codecs/core/demand.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import { holdsSecret } from '../../codecs/core/secrets.js'
import { decodeJson } from '../decode/decode-json.js'
import type { JsonOptions } from '../decode/options.js'
import {
  left,
  type AbortFailure,
  type JsonFailure,
  type NetworkFailure,
  type TimeoutFailure,
} from '../failure/failure.js'
import { transportFailure, type TransportFailure } from '../failure/transport-failure.js'
import { toBytes } from '../json/bytes/encoding.js'
import { allows } from '../json/tokens/repairs.js'
import { flattened } from './flattened.js'
import { RecordReader } from './record-reader.js'

/** `null` is the body of a response that has none. */
export type StreamSource =
  | null
  | AsyncIterable<Uint8Array | string>
  | Iterable<Uint8Array | string>
  | ReadableStream<Uint8Array | string>

export interface StreamOptions extends JsonOptions {
  /** The keys that lead to the list whose items are the records; `[]` for a list at the top. */
  readonly at?: readonly (string | number)[] | undefined
  /** The most bytes of one record, as UTF-8. The default is 64 MiB. */
  readonly maxBytes?: number | undefined
}

/** Why a record, or the rest of the source, could not be read. */
export type StreamFailure = (JsonFailure | NetworkFailure | TimeoutFailure | AbortFailure) & {
  /** The index of the record, from 0. */
  readonly record: number
  /** The text of the record. */
  readonly raw?: string
}

/** Not every browser can iterate a `ReadableStream`. */
async function* chunksOfStream(stream: ReadableStream<unknown>): AsyncGenerator<unknown> {
  const reader = stream.getReader()
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value
  } finally {
    await reader.cancel().catch(() => undefined)
    reader.releaseLock()
  }
}

/** Feeds the reader, and pauses after each chunk until its records are taken. */
async function* feed(
  reader: RecordReader<unknown>,
  source: NonNullable<StreamSource>,
  onError: (cause: unknown) => void,
): AsyncGenerator<void, void> {
  const isOneChunk = typeof source === 'string' || ArrayBuffer.isView(source)
  let isReading = true
  try {
    for await (const chunk of isOneChunk
      ? [source]
      : 'getReader' in source
        ? chunksOfStream(source)
        : source) {
      const isBytes = typeof (chunk as Uint8Array | undefined)?.byteLength === 'number'
      demand(isBytes || typeof chunk === 'string', 'a chunk is neither a string nor bytes')
      reader.push(isBytes ? toBytes(chunk as Uint8Array) : (chunk as string))
      isReading = false
      yield
      if (reader.isDone) return
      isReading = true
    }
    reader.end()
  } catch (cause) {
    // A source that throws on being cancelled has nothing more to lose.
    if (!isReading) return
    reader.breakOff()
    onError(cause)
  }
  yield
}

function decodeAll<A>(
  reader: RecordReader<A>,
  source: StreamSource,
): AsyncIterable<Either<StreamFailure, A>> {
  const decoder = new TextDecoder()
  let record = 0
  let breakage: TransportFailure | undefined
  const chunks = feed(reader, source ?? [], (cause) => {
    breakage = transportFailure('the source broke', cause)
  })
  return flattened(chunks, (): Either<StreamFailure, A> | undefined => {
    const entry = reader.next()
    if (!entry) {
      const last = breakage
      breakage = undefined
      return last && left({ ...last, record })
    }
    const { result, bytes } = entry
    record++
    if (result._tag === 'Right') return result
    return left({ ...result.left, record: record - 1, ...(bytes && { raw: decoder.decode(bytes) }) })
  })
}

/**
 * Decodes records as they arrive: JSON Lines, any values one after another, or the items of the list `at`
 * a path. Leaving the loop cancels the source.
 *
 * @example
 * const ids = []
 * for await (const id of decodeStream(lenientInt, ['{"ids":["1', '",2]}'], { at: ['ids'] })) ids.push(orThrow(id))
 * ids // => [1, 2]
 */
export function decodeStream<A, O>(
  codec: t.Type<A, O, unknown>,
  source: StreamSource,
  { at, ...options }: StreamOptions = {},
): AsyncIterable<Either<StreamFailure, A>> {
  const hidesValues = holdsSecret(nodeOf(codec))
  const isSource =
    source === null ||
    [Symbol.asyncIterator, Symbol.iterator, 'getReader'].some((key) => key in Object(source))
  demand(isSource, 'the source is a stream or an iterable of chunks, such as response.body')
  demand(at === undefined || Array.isArray(at), "at is a list of keys, such as ['data', 'items']")
  demand(!allows(options.repair, 'prose'), "the repair 'prose' needs the whole text: give that to decodeJson")
  const reader = new RecordReader(
    (input, recordOptions) => decodeJson(codec, input, recordOptions),
    at ? { kind: 'document', at } : { kind: 'values' },
    { ...options, hidesValues },
  )
  return decodeAll(reader, source)
}
