import type { BigIntStats } from 'node:fs'
import { crc32 } from 'node:zlib'

type Chunks = AsyncGenerator<Uint8Array>

export const changed = (): Error =>
  new Error('it has changed while it was being read (work on a copy, or pipe it in)')

const stampOf = ({ dev, ino, size, mtimeNs, ctimeNs }: BigIntStats): string =>
  [dev, ino, size, mtimeNs, ctimeNs].join()

/** Holds the passes over a file to one content: what the first has inferred is true of no other. */
export class SameContent {
  #stamp: string | undefined
  /** Set once a pass has reached the end. */
  #content: { readonly size: number; readonly checksum: number } | undefined

  /** `read` gives the file from its start, and `stats` are those that it has now. */
  async *pass(read: () => Chunks, stats: BigIntStats): Chunks {
    this.#stamp ??= stampOf(stats)
    // A `touch` changes the stamp too, so the bytes decide, and before any of them goes out.
    if (stampOf(stats) !== this.#stamp) {
      if (!this.#content) throw changed()
      for await (const chunk of this.#compared(read())) void chunk
    }
    yield* this.#compared(read())
  }

  async *#compared(chunks: Chunks): Chunks {
    let size = 0
    let checksum = 0
    for await (const chunk of chunks) {
      size += chunk.length
      if (this.#content && size > this.#content.size) throw changed()
      checksum = crc32(chunk, checksum)
      yield chunk
    }
    this.#content ??= { size, checksum }
    if (size !== this.#content.size || checksum !== this.#content.checksum) throw changed()
  }
}
