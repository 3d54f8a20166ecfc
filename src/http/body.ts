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

export const ALREADY_READ = 'the body was already read'

/** Stops a download. It is not awaited: cancelling one branch of a cloned body waits for the other. */
export function discardBody({ body }: Response): void {
  body?.cancel?.().catch(() => {})
}

/** Reads until the end, the limit or the signal. What is left stays in the stream, for the caller to settle. */
export async function readBody(
  message: Request | Response,
  limit: number,
  signal?: AbortSignal,
): Promise<Body> {
  const collector = new BodyCollector(limit)
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined
  // A replaced `fetch` may not watch the signal.
  const cancel = (): void => void reader?.cancel().catch(() => {})
  signal?.addEventListener('abort', cancel)
  try {
    signal?.throwIfAborted()
    if (message.bodyUsed || message.body?.locked) throw new TypeError(ALREADY_READ)
    reader = message.body?.getReader?.()
    // Polyfills have a body without a web stream.
    if (!reader) {
      const fits = collector.add(new Uint8Array(await message.arrayBuffer()))
      return collector.finish(fits ? 'complete' : 'limit')
    }
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      if (!collector.add(next.value)) return collector.finish('limit')
    }
    signal?.throwIfAborted()
    return collector.finish('complete')
  } catch (error) {
    return collector.finish('broken', error)
  } finally {
    signal?.removeEventListener('abort', cancel)
    reader?.releaseLock()
  }
}
