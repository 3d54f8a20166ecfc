// A call whose response is read record by record.
import type { Either } from 'fp-ts/lib/Either.js'
import { left, right, type Failure, type UpstreamFailure } from '../../failure/failure.js'
import { decodeStream } from '../../stream/decode-stream.js'
import { BodyCollector, discardBody, openBody } from '../body.js'
import { decodeEvents } from '../decode-events.js'
import { bodyText, keepResponse } from '../kept-response.js'
import { decodeAs, MAX_ERROR_BODY_BYTES, readResponse, responseOptions, type Call } from '../read-response.js'
import { until } from '../until.js'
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

function recordsOf(
  { endpoint, options: given }: Route,
  response: Response,
  chunks: AsyncIterable<Uint8Array | string>,
  { as, reportedIn }: Call,
): AsyncIterable<Item> {
  const options = responseOptions(given)
  const { at, events, end } = endpoint.stream!
  // No content is no list either.
  if (!events)
    return decodeStream(endpoint.response, chunks, {
      ...options,
      at: response.status === 204 ? undefined : at,
    })
  const read = (data: Uint8Array): Item => {
    const reported = reportedIn?.(response, data)
    return reported ? left(reported) : decodeAs(as, endpoint.response, data, null, options)
  }
  return decodeEvents(chunks, { read, maxBytes: options.maxBytes, end, keepsBlank: as === 'text' })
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
  if (!response.ok) return readResponse(endpoint.response, response, options, reading)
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
