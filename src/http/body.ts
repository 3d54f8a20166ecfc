import { until } from './until.js'

/** The bytes of a body, as far as it was read. */
export interface Body {
  readonly bytes: Uint8Array
  /** `'limit'` where there was more than the limit allows, `'broken'` where the source failed. */
  readonly end: 'complete' | 'limit' | 'broken'
  readonly cause?: unknown
}

/** Gathers chunks up to a limit. */
export class BodyCollector {
  private readonly chunks: Uint8Array[] = []
  private length = 0

  constructor(private readonly limit: number) {}

  /** Gives false for a chunk that crosses the limit, and keeps the part that fits. */
  add(chunk: Uint8Array | string): boolean {
    const bytes = typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk
    const kept = bytes.subarray(0, Math.max(this.limit - this.length, 0))
    if (kept.length > 0) this.chunks.push(kept)
    this.length += kept.length
    return kept.length === bytes.length
  }

  finish(end: Body['end'], cause?: unknown): Body {
    if (this.chunks.length === 1) return { bytes: this.chunks[0], end, cause }
    const bytes = new Uint8Array(this.length)
    let offset = 0
    for (const chunk of this.chunks) {
      bytes.set(chunk, offset)
      offset += chunk.length
    }
    return { bytes, end, cause }
  }
}

/** The program's own mistake, and none of the other side. */
export class AlreadyRead extends TypeError {
  constructor() {
    super('the body was already read')
  }
}

/** What node-fetch has in place of a web stream. */
interface NodeBody extends AsyncIterable<Uint8Array | string> {
  destroy?(): void
}

/** Stops a download. It is not awaited: cancelling one branch of a cloned body waits for the other. */
export function discardBody({ body }: Response): void {
  if (body?.cancel) body.cancel().catch(() => {})
  else (body as NodeBody | null)?.destroy?.()
}

export interface BodyReader {
  /** Gives undefined at the end. */
  read(): Promise<Uint8Array | string | undefined>
  /** Leaves the rest in the stream, for the caller to settle. */
  release(): void
}

export function openBody(message: Request | Response): BodyReader {
  const { body } = message
  if (message.bodyUsed || body?.locked) throw new AlreadyRead()
  if (body?.getReader) {
    const reader = body.getReader()
    return { read: async () => (await reader.read()).value, release: () => reader.releaseLock() }
  }
  // Other polyfills have no stream at all.
  const chunks = ((body as NodeBody | null)?.[Symbol.asyncIterator] ? body! : wholeBodyOf(message))[
    Symbol.asyncIterator
  ]()
  return { read: async () => (await chunks.next()).value, release() {} }
}

async function* wholeBodyOf(message: Request | Response): AsyncGenerator<Uint8Array> {
  yield new Uint8Array(await message.arrayBuffer())
}

/** Reads until the end, the limit or the signal. */
export async function readBody(
  message: Request | Response,
  limit: number,
  signal?: AbortSignal,
): Promise<Body> {
  const collector = new BodyCollector(limit)
  let reader: BodyReader | undefined
  try {
    reader = openBody(message)
    for (let chunk; (chunk = await until(signal, reader.read())) !== undefined;) {
      if (!collector.add(chunk)) return collector.finish('limit')
    }
    return collector.finish('complete')
  } catch (error) {
    return collector.finish('broken', error)
  } finally {
    reader?.release()
  }
}
