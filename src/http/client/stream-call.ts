// A call whose response is read record by record.
import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { decodePlainly } from '../../decode/decode-plainly.js'
import type { JsonOptions } from '../../decode/options.js'
import { left, right, type Failure, type UpstreamFailure } from '../../failure/failure.js'
import { decodeText } from '../../json/bytes/encoding.js'
import { decodeStream } from '../../stream/decode-stream.js'
import { BodyCollector, discardBody, openBody } from '../body.js'
import { decodeAs } from '../decode-as.js'
import { decodeEvents } from '../decode-events.js'
import type { ServerEvent } from '../event-splitter.js'
import { bodyText, keepResponse } from '../kept-response.js'
import { MAX_ERROR_BODY_BYTES, readResponse, responseOptions, type Call } from '../read-response.js'
import { until } from '../until.js'
import { successReading } from './by-status.js'
import { CallInProgress } from './call.js'
import type { AnyCall } from './client-types.js'
import type { Deadline } from './deadline.js'
import type { Route } from './route.js'

type Item = Either<Failure, unknown>

/** The time runs only while a chunk is awaited, so neither a long body nor a slow consumer uses it up. */
async function* chunksOf(
  response: Response,
  deadline: Deadline,
  head: BodyCollector,
): AsyncGenerator<Uint8Array | string> {
  const reader = openBody(response)
  try {
    for (;;) {
      deadline.restart()
      const chunk = await until(deadline.signal, reader.read())
      deadline.pause()
      if (chunk === undefined) return
      head.add(chunk)
      yield chunk
    }
  } finally {
    deadline.pause()
    reader.release()
    discardBody(response)
  }
}

const RECORD_SEPARATOR = 0x1e

/** JSON cannot hold the separator, and a line break in its place makes a sequence of plain records. */
async function* withoutSeparators(chunks: AsyncIterable<Uint8Array | string>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks)
    yield (typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk).map((byte) =>
      byte === RECORD_SEPARATOR ? 0x0a : byte,
    )
}

function decodeEnvelope(codec: t.Mixed, { event, id, data: bytes }: ServerEvent, options: JsonOptions): Item {
  const data = decodeText(bytes, options.encoding ?? 'utf-8')
  if (typeof data !== 'string') return left(data)
  return decodePlainly(codec, { event: event ?? 'message', ...(id !== undefined && { id }), data }, options)
}

function recordsOf(
  { endpoint, options: given }: Route,
  response: Response,
  chunks: AsyncIterable<Uint8Array | string>,
  { as, reportedIn }: Call,
): AsyncIterable<Item> {
  const options = responseOptions(given)
  const { codec, stream } = successReading(endpoint, response.status)
  const { at, events, end, endOptional = false, envelope = false, sequence } = stream!
  // No content is no list either.
  if (!events)
    return decodeStream(codec, sequence ? withoutSeparators(chunks) : chunks, {
      ...options,
      at: response.status === 204 ? undefined : at,
    })
  const read = (event: ServerEvent): Item => {
    const reported = reportedIn?.(response, event.data)
    if (reported) return left(reported)
    return envelope ? decodeEnvelope(codec, event, options) : decodeAs(as, codec, event.data, null, options)
  }
  const keepsBlank = as === 'text' || envelope
  return decodeEvents(chunks, { read, maxBytes: options.maxBytes, end, endOptional, keepsBlank })
}

/** The records of a response that was read whole. */
async function* listed(values: readonly unknown[]): AsyncGenerator<Item> {
  yield* values.map((value) => right(value))
}

interface Opened {
  readonly records: AsyncIterator<Item>
  readonly first: IteratorResult<Item>
  /** The error that the body reports, where all that has come is short and is one. */
  readonly reported: () => UpstreamFailure | undefined
  /** Gives a failure the response, with the text of its record or else the start of the body. */
  readonly keep: <F extends Failure & { readonly raw?: string }>(failure: F) => F
}

/** Reads up to the first record, by when an error in place of the records has shown itself. */
async function open(
  route: Route,
  response: Response,
  deadline: Deadline,
  reading: Call,
): Promise<Either<Failure, Opened>> {
  const { endpoint, options } = route
  const { codec, as, stream } = successReading(endpoint, response.status)
  if (!response.ok || !stream) {
    const whole = await readResponse(codec, response, options, reading)
    if (whole._tag === 'Left') return whole
    const records = listed(as === 'nothing' ? [] : [whole.right])
    return right({
      records,
      first: await records.next(),
      reported: () => undefined,
      keep: (failure) => failure,
    })
  }
  const head = new BodyCollector(MAX_ERROR_BODY_BYTES)
  const keep: Opened['keep'] = (failure) =>
    keepResponse(failure, response, failure.raw ?? bodyText(response, head.finish('limit'), options.encoding))
  const reported = (): UpstreamFailure | undefined =>
    reading.reportedIn?.(response, head.finish('complete').bytes)
  const records = recordsOf(route, response, chunksOf(response, deadline, head), reading)[
    Symbol.asyncIterator
  ]()
  const first = await records.next()
  const failure = reported()
  if (!failure) return right({ records, first, reported, keep })
  await records.return?.()
  // For a retry.
  deadline.restart()
  return left(keep(failure))
}

/** Sends nothing until it is iterated. Leaving the loop closes the body. */
export async function* streamCall(route: Route, call: AnyCall): AsyncGenerator<Item, void> {
  const progress = new CallInProgress(route, call)
  let records: AsyncIterator<Item> | undefined
  let outcome: Item = right(undefined)
  const failed = (failure: Failure): Item => (outcome = left(progress.failed(failure)))
  try {
    const { result } = await progress.run((response, reading) =>
      open(route, response, progress.deadline!, reading),
    )
    if (result._tag === 'Left') return yield failed(result.left)
    const { first, reported, keep } = result.right
    records = result.right.records
    for (let step = first; !step.done; step = await records.next()) {
      const ended = progress.deadline!.failure()
      // Records that came before a timeout are delivered, and none after an abort.
      if (ended && (ended._tag === 'AbortFailure' || step.value._tag === 'Left'))
        return yield failed(keep(ended))
      yield step.value._tag === 'Right' ? step.value : failed(keep(step.value.left))
    }
    const late = reported()
    if (late) yield failed(keep(late))
  } finally {
    await records?.return?.()
    progress.release()
    progress.report(outcome)
  }
}
