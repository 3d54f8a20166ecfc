import { readSync, writeFileSync } from 'node:fs'
import type { FileHandle } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { refusal } from './refusal.js'
import { temporaryFile } from './temporary-file.js'

/** A small run needs no TMPDIR. */
const HELD_IN_MEMORY = 1024 * 1024

/** Pieces of bytes that wait for their turn, and come back in the order in which they went in. */
export class Spool {
  /** The bytes, or their number where they are in the file. */
  readonly #pieces: (Buffer | number)[] = []
  #size = 0
  #file: FileHandle | undefined

  async add(bytes: Uint8Array): Promise<void> {
    this.#size += bytes.length
    if (this.#size <= HELD_IN_MEMORY) return void this.#pieces.push(Buffer.from(bytes))
    try {
      this.#file ??= await temporaryFile()
      writeFileSync(this.#file.fd, bytes)
      this.#pieces.push(bytes.length)
    } catch (error) {
      throw refusal(`keep the rows in ${tmpdir()} until the header is known (set TMPDIR)`, error)
    }
  }

  /** Each holds until the next is asked for. */
  *pieces(): Generator<Uint8Array, undefined> {
    let buffer = Buffer.alloc(0)
    let position = 0
    for (const piece of this.#pieces) {
      if (typeof piece !== 'number') {
        yield piece
        continue
      }
      if (buffer.length < piece) buffer = Buffer.alloc(Math.max(piece, 2 * buffer.length))
      if (readSync(this.#file!.fd, buffer, 0, piece, position) < piece)
        throw new Error(`cannot read the rows back from ${tmpdir()}`)
      position += piece
      yield buffer.subarray(0, piece)
    }
  }
}
