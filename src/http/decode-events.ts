// Server-sent events as the records of a stream.
import type { Either } from 'fp-ts/lib/Either.js'
import { left, type Failure } from '../failure/failure.js'
import { syntaxFailure } from '../failure/syntax-failure.js'
import { transportFailure } from '../failure/transport-failure.js'
import { isBlank } from './decode-body.js'
import { EventSplitter, type EventData, type ServerEvent } from './event-splitter.js'

type Item = Either<Failure & { readonly record: number; readonly raw?: string }, unknown>

export interface EventOptions {
  readonly read: (event: ServerEvent) => Either<Failure, unknown>
  readonly maxBytes: number
  /** The data that closes the stream. */
  readonly end: string | undefined
  readonly endOptional: boolean
  /** An event with no content is a heartbeat, unless its data is read as text. */
  readonly keepsBlank: boolean
}

const NO_EVENTS = 'the body holds no server-sent events (for JSON, leave out events: true)'

const stopped = (where: string): Failure => transportFailure('the stream stopped', new Error(where))

/** A bad event costs only itself. Leaving the loop closes the source. */
export async function* decodeEvents(
  source: AsyncIterable<Uint8Array | string>,
  { read, maxBytes, end, endOptional, keepsBlank }: EventOptions,
): AsyncGenerator<Item, void> {
  const splitter = new EventSplitter(maxBytes)
  const decoder = new TextDecoder()
  const isEnd = (event: EventData): boolean =>
    end !== undefined && event !== 'oversize' && decoder.decode(event.data).trim() === end.trim()
  const counts = (event: EventData): boolean => event === 'oversize' || keepsBlank || !isBlank(event.data)
  let record = 0

  function itemOf(event: EventData): Item {
    const message = `the event is over ${maxBytes} bytes (raise maxBytes)`
    if (event === 'oversize') return left({ _tag: 'LimitFailure', message, limit: 'maxBytes', record })
    const result = read(event)
    return result._tag === 'Right'
      ? result
      : left({ ...result.left, record, raw: decoder.decode(event.data) })
  }

  let last: Item | undefined
  try {
    for await (const chunk of source) {
      for (const event of splitter.push(
        typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk,
      )) {
        if (isEnd(event)) return
        if (!counts(event)) continue
        yield (last = itemOf(event))
        record++
      }
    }
  } catch (cause) {
    return yield left({ ...transportFailure('the source broke', cause), record })
  }

  const unfinished = splitter.end()
  if (unfinished && isEnd(unfinished)) return
  if (unfinished && counts(unfinished)) {
    const raw = unfinished === 'oversize' ? {} : { raw: decoder.decode(unfinished.data) }
    yield left({ ...stopped('its last event lacks the blank line, and may be cut'), record, ...raw })
  } else if (!last && splitter.sawOtherText) {
    yield left({ ...syntaxFailure(NO_EVENTS, { line: 1, column: 1 }), record })
  } else if (
    end !== undefined &&
    !endOptional &&
    !(last?._tag === 'Left' && last.left._tag === 'UpstreamFailure')
  ) {
    yield left({ ...stopped(`its end, ${end}, never came`), record })
  }
}
