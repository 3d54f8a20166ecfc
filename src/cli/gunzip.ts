import { createGunzip } from 'node:zlib'

const OUTPUT_CHUNK = 64 * 1024

type Chunks = AsyncGenerator<Uint8Array>

/** Unzips members, from `head` on, up to NUL padding or the end. Returns what it has left of the last chunk. */
async function* members(head: Uint8Array, chunks: Chunks): AsyncGenerator<Uint8Array, Uint8Array> {
  const gunzip = createGunzip({ chunkSize: OUTPUT_CHUNK })
  async function feed(): Promise<Uint8Array> {
    for (let chunk = head, fed = 0; ;) {
      // The next chunk may take this one's memory, so zlib must be done with it first.
      await new Promise((done) => gunzip.write(chunk, done))
      const unused = (fed += chunk.length) - gunzip.bytesWritten
      if (unused > 0 || gunzip.destroyed) return chunk.subarray(chunk.length - unused)
      const step = await chunks.next()
      if (step.done) break
      chunk = step.value
    }
    gunzip.end()
    return new Uint8Array(0)
  }
  const feeding = feed()
  feeding.catch((error: Error) => gunzip.destroy(error))
  // Left to itself, the iterator would destroy the stream at its end, perhaps before the last write has settled.
  yield* gunzip.iterator({ destroyOnReturn: false })
  return feeding
}

/** Tape and block devices pad with NUL, and zlib takes that for the end. Gives what follows the padding. */
async function afterPadding(rest: Uint8Array, chunks: Chunks): Promise<Uint8Array | undefined> {
  for (let chunk = rest; ;) {
    const start = chunk.findIndex((byte) => byte !== 0)
    if (start >= 0) return chunk.subarray(start)
    const step = await chunks.next()
    if (step.done) return undefined
    chunk = step.value
  }
}

/** Goes by the first two bytes, since a pipe has no name. */
export async function* gunzipped(chunks: Chunks): Chunks {
  try {
    let head = Buffer.alloc(0)
    for (let step; head.length < 2 && !(step = await chunks.next()).done;)
      head = Buffer.concat([head, step.value])
    if (head[0] !== 0x1f || head[1] !== 0x8b) {
      yield head
      return yield* chunks
    }
    for (let next: Uint8Array | undefined = head; next;)
      next = await afterPadding(yield* members(next, chunks), chunks)
  } finally {
    // Not awaited: a pipe may be in the middle of a read that never ends.
    chunks.return(undefined).catch(() => undefined)
  }
}
