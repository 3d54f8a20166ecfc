import {
  accessSync,
  constants,
  createReadStream,
  fstatSync,
  open as openDescriptor,
  statSync,
  type BigIntStats,
} from 'node:fs'
import { open, type FileHandle } from 'node:fs/promises'
import { Socket } from 'node:net'
import { tmpdir } from 'node:os'
import { promisify } from 'node:util'
import { gunzipped } from './gunzip.js'
import { refusal } from './refusal.js'
import { changed, SameContent } from './same-content.js'
import { temporaryFile } from './temporary-file.js'

export const STANDARD_INPUT = '-'
const CHUNK = 256 * 1024

/** The chunks take turns in two buffers: one is filled while the other is in use. */
async function* chunksOf(handle: FileHandle): AsyncGenerator<Uint8Array> {
  const buffers = [new Uint8Array(CHUNK), new Uint8Array(CHUNK)]
  let next = handle.read(buffers[0], 0, CHUNK, 0)
  for (let position = 0, turn = 1; ; turn ^= 1) {
    let { bytesRead, buffer } = await next
    // The file may have grown since the read ahead met its end.
    if (bytesRead === 0 && position > 0)
      ({ bytesRead, buffer } = await handle.read(buffer, 0, CHUNK, position))
    if (bytesRead === 0) return
    position += bytesRead
    next = handle.read(buffers[turn], 0, CHUNK, position)
    // A failure counts only once that chunk is asked for.
    next.catch(() => undefined)
    yield buffer.subarray(0, bytesRead)
  }
}

/** A file, or standard input. */
export class Input {
  /** The name in messages. */
  readonly label: string
  readonly stats: BigIntStats
  /** In bytes as stored; not known for a pipe. */
  size: number | undefined
  /** How many of those the current pass has read. */
  progress = 0
  private copy: FileHandle | undefined = undefined
  private sameContent: SameContent | undefined = undefined

  constructor(readonly name: string) {
    const isStandard = name === STANDARD_INPUT
    this.label = isStandard ? '<stdin>' : name
    try {
      this.stats = isStandard ? fstatSync(0, { bigint: true }) : statSync(name, { bigint: true })
      if (this.stats.isDirectory()) throw new Error('it is a folder (name the files in it)')
      if (!isStandard) accessSync(name, constants.R_OK)
    } catch (error) {
      throw refusal(`read ${this.label}`, error)
    }
    this.size = !isStandard && this.stats.isFile() ? Number(this.stats.size) : undefined
  }

  /** The content, unzipped. A chunk holds until the next is asked for. */
  async *chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield* gunzipped(this.storedChunks())
    } catch (error) {
      const isZlib = (error as NodeJS.ErrnoException).code?.startsWith('Z_')
      throw refusal(`${isZlib ? 'gunzip' : 'read'} ${this.label}`, error)
    }
  }

  /** Makes sure that a second pass gets the same bytes. What can be read only once is copied to a temporary file. */
  async keep(onProgress: () => void): Promise<void> {
    if (this.size !== undefined) return void (this.sameContent = new SameContent())
    try {
      const copy = await temporaryFile()
      for await (const chunk of this.storedChunks()) {
        await copy.writeFile(chunk)
        onProgress()
      }
      this.copy = copy
      this.size = this.progress
    } catch (error) {
      throw refusal(
        `copy ${this.label} to ${tmpdir()} (set TMPDIR, or name a file in place of the pipe)`,
        error,
      )
    }
  }

  private async *storedChunks(): AsyncGenerator<Uint8Array> {
    const chunks = this.copy
      ? chunksOf(this.copy)
      : this.size === undefined
        ? await this.stream()
        : this.fileChunks()
    this.progress = 0
    for await (const chunk of chunks) {
      this.progress += chunk.length
      yield chunk
    }
  }

  private async stream(): Promise<AsyncIterable<Uint8Array>> {
    if (this.name === STANDARD_INPUT) return process.stdin
    if (!this.stats.isFIFO()) return createReadStream(this.name)
    // A file stream reads ahead on another thread, and the process could neither exit nor be stopped while that waits.
    return new Socket({ fd: await promisify(openDescriptor)(this.name, 'r'), writable: false })
  }

  private async *fileChunks(): AsyncGenerator<Uint8Array> {
    const file = await open(this.name)
    try {
      const stats = await file.stat({ bigint: true })
      yield* this.sameContent?.pass(() => chunksOf(file), stats) ?? chunksOf(file)
      // A single pass can follow a file that grows, but not one that is cut or written anew.
      const now = await file.stat({ bigint: true })
      const isRewritten = now.size === stats.size ? now.mtimeNs !== stats.mtimeNs : now.size < stats.size
      if (isRewritten && !this.sameContent) throw changed()
    } finally {
      await file.close()
    }
  }
}

/** Checks that every file can be read, before any work is done. */
export function inputsOf(files: readonly string[]): Input[] {
  if (files.length === 0 && process.stdin.isTTY)
    throw new Error('no input: name a file or pipe one in (see --help)')
  if (files.filter((name) => name === STANDARD_INPUT).length > 1)
    throw new Error('standard input can be read only once')
  return (files.length > 0 ? files : [STANDARD_INPUT]).map((name) => new Input(name))
}
