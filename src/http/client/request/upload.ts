// A body that is a stream. `fetch` would send one that was read before as empty, and leave one open that it did not finish.
import { demand } from '../../../../codecs/core/demand.js'
import { until } from '../../until.js'

type Chunk = Uint8Array | string

interface NodeStream {
  readonly readableDidRead?: boolean
  readonly destroyed?: boolean
  on?(event: 'error', listener: () => void): unknown
  destroy?(): void
}

const taken = /* @__PURE__ */ new WeakSet<object>()

function opened(source: ReadableStream<Chunk> | AsyncIterable<Chunk>): {
  next(): Promise<Partial<IteratorResult<Chunk>>>
  close(): Promise<unknown>
} {
  if ('getReader' in source) {
    const reader = source.getReader()
    return { next: () => reader.read(), close: () => reader.cancel() }
  }
  const chunks = source[Symbol.asyncIterator]()
  // An error before the first read, as of a missing file, comes again with that read.
  ;(source as NodeStream).on?.('error', () => {})
  return {
    next: () => chunks.next(),
    close: async () => ((source as NodeStream).destroy?.(), chunks.return?.()),
  }
}

/** The source is closed once `over` is aborted. */
export function uploadOf(
  source: ReadableStream<Chunk> | AsyncIterable<Chunk>,
  over: AbortSignal,
): ReadableStream {
  const { readableDidRead, destroyed, locked } = source as NodeStream & { locked?: boolean }
  demand(!(readableDidRead || destroyed || locked || taken.has(source)), 'its stream has been read before')
  taken.add(source)
  const { next, close } = opened(source)
  over.addEventListener('abort', () => void close().catch(() => {}))
  const stream = new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await until(over, next())
        if (done) controller.close()
        else controller.enqueue(typeof value === 'string' ? new TextEncoder().encode(value) : value)
      },
    },
    { highWaterMark: 0 },
  )
  // node-fetch would send the stream's name.
  stream.toString = () => {
    throw new TypeError('this fetch cannot send a stream')
  }
  return stream
}
