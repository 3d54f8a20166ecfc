import { randomUUID } from 'node:crypto'
import { accessSync, constants, createReadStream, fstatSync, statSync, type BigIntStats } from 'node:fs'
import { open, unlink, type FileHandle } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pipeline } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { refusal } from './refusal.js'

export const STANDARD_INPUT = '-'
const CHUNK = 256 * 1024

/** The chunks share one buffer. */
async function* chunksOf(handle: FileHandle): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK)
  for (let position = 0; ;) {
    const { bytesRead } = await handle.read(buffer, 0, CHUNK, position)
    if (bytesRead === 0) return
    position += bytesRead
    yield buffer.subarray(0, bytesRead)
  }
}

/** Goes by the first two bytes, since a pipe has no name. */
async function* gunzipped(chunks: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    let head = Buffer.alloc(0)
    for (let step; head.length < 2 && !(step = await chunks.next()).done;)
      head = Buffer.concat([head, step.value])
    if (head[0] !== 0x1f || head[1] !== 0x8b) {
      yield head
      return yield* chunks
    }
    // zlib reads its input later, so each chunk is copied.
    const copies = async function* (): AsyncGenerator<Uint8Array> {
      yield head
      for await (const chunk of chunks) yield Buffer.from(chunk)
    }
    yield* pipeline(copies, createGunzip({ chunkSize: CHUNK / 4 }), () => undefined)
  } finally {
    // Not awaited: a pipe may be in the middle of a read that never ends.
    chunks.return(undefined).catch(() => undefined)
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

  /** Copies what can be read only once to a temporary file. */
  async keep(onProgress: () => void): Promise<void> {
    if (this.size !== undefined) return
    try {
      const path = join(tmpdir(), `io-ts-lenient-${randomUUID()}`)
      const copy = await open(path, 'wx+', 0o600)
      // With no name, the copy goes when the process does, however that ends.
      await unlink(path)
      for await (const chunk of this.storedChunks()) {
        await copy.writeFile(chunk)
        onProgress()
      }
      this.copy = copy
      this.size = this.progress
    } catch (error) {
      throw refusal(`copy ${this.label} to ${tmpdir()} (set TMPDIR, or give --codec)`, error)
    }
  }

  private async *storedChunks(): AsyncGenerator<Uint8Array> {
    const file = this.copy ?? (this.size === undefined ? undefined : await open(this.name))
    const chunks = file
      ? chunksOf(file)
      : this.name === STANDARD_INPUT
        ? process.stdin
        : createReadStream(this.name)
    this.progress = 0
    try {
      for await (const chunk of chunks as AsyncIterable<Uint8Array>) {
        this.progress += chunk.length
        yield chunk
      }
    } finally {
      if (file !== this.copy) await file?.close()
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
