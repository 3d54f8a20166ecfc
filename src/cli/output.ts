import * as fs from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { isatty } from 'node:tty'
import { promisify } from 'node:util'
import { gzipSync } from 'node:zlib'
import { printable } from '../../codecs/core/issue.js'
import { descriptorOf, writeTo } from './descriptors.js'
import { isClosedPipe, refusal } from './refusal.js'

export const STANDARD_OUTPUT = '-'

export const isStandardOutput = (name: string): boolean =>
  name === STANDARD_OUTPUT || name === '/dev/stdout' || descriptorOf(name) === 1

/** What JSON may hold raw, though it can steer a terminal. It stands only inside strings. */
const STEERING = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g

/** The first bytes of those characters in UTF-8, each with the length of its sequence. */
const STEERING_LEADS = [
  [0x7f, 1],
  [0xc2, 2],
  [0xe2, 3],
]

/** Looks at those sequences alone. Quotation marks and dashes start so too, and are no reason to decode all. */
function steers(bytes: Buffer): boolean {
  return STEERING_LEADS.some(([lead, length]) => {
    for (let at = -1; (at = bytes.indexOf(lead, at + 1)) >= 0;) {
      let code = length === 1 ? lead : lead & 0x0f
      for (let next = 1; next < length; next++) code = (code << 6) | (bytes[at + next] & 0x3f)
      if (String.fromCharCode(code).search(STEERING) >= 0) return true
    }
    return false
  })
}

function terminalSafe(json: string | Uint8Array): Uint8Array {
  const bytes =
    typeof json === 'string' ? Buffer.from(json) : Buffer.from(json.buffer, json.byteOffset, json.length)
  return steers(bytes) ? Buffer.from(bytes.toString().replace(STEERING, printable)) : bytes
}

const unfinished = new Set<string>()
/** Those that this run has made, the innermost first. */
const newFolders: string[] = []

export function makeFolder(name: string): void {
  try {
    for (let path = resolve(name); !fs.existsSync(path); path = dirname(path)) newFolders.push(path)
    if (fs.statSync(name, { throwIfNoEntry: false })?.isDirectory() === false)
      throw new Error('it is no folder')
    fs.mkdirSync(name, { recursive: true })
  } catch (error) {
    throw refusal(`write into ${name}`, error)
  }
}

/** Removes the files that were not yet given their names, and the folders that were made only for them. */
export function discardUnfinished(): void {
  for (const path of unfinished) fs.rmSync(path, { force: true })
  for (const path of newFolders) {
    try {
      fs.rmdirSync(path)
    } catch {
      // It holds something, or was never made.
    }
  }
}

/** The file that a write to `name` would reach, through links to files that do not exist yet too. */
export function targetOf(name: string): string {
  if (fs.statSync(name, { throwIfNoEntry: false })) return fs.realpathSync.native(name)
  if (/[\\/]$|^$/.test(name)) throw new Error('that is no name for a file')
  const path = join(fs.realpathSync.native(dirname(name)), basename(name))
  return fs.lstatSync(path, { throwIfNoEntry: false })
    ? targetOf(resolve(dirname(path), fs.readlinkSync(path)))
    : path
}

export async function writeToStandardOutput(content: string | Uint8Array): Promise<void> {
  try {
    await writeTo(1, content)
  } catch (error) {
    throw isClosedPipe(error) ? error : refusal('write the output', error)
  }
}

/** False where only root may do that. The group, which decides who else can read, is then still tried. */
function giveTo(descriptor: number, { uid, gid }: fs.Stats): boolean {
  const draft = fs.fstatSync(descriptor)
  if (draft.uid === uid && draft.gid === gid) return true
  for (const owner of [uid, draft.uid]) {
    try {
      fs.fchownSync(descriptor, owner, gid)
      return owner === uid
    } catch {
      // The caller warns.
    }
  }
  return false
}

/** Where text goes. A file is written beside its place, and appears there whole on `publish`. */
export class Output {
  /** What a replaced file could not keep. */
  warning: string | undefined
  #isBlank = true
  #descriptor: number | undefined
  /** True for a descriptor that the process came with, which others may write to as well. */
  #isInherited = false
  #move: [from: string, to: string] | undefined

  /** A reader that closes standard output ends the run quietly only where that `holdsRecords`. */
  constructor(
    readonly name: string,
    private readonly holdsRecords = false,
  ) {}

  /** Writing opens it too. Calling this first finds a fault before any work is done. */
  async open(): Promise<void> {
    this.#descriptor ??= await this.#attempt(() => this.#open())
  }

  async isTerminal(): Promise<boolean> {
    await this.open()
    return isatty(this.#descriptor!)
  }

  /** Bytes must stay as they are until this has ended. */
  async write(content: string | Uint8Array): Promise<void> {
    if (content.length > 0) await this.#store(content)
  }

  writeJson(json: string | Uint8Array): Promise<void> {
    return this.write(terminalSafe(json))
  }

  /** Once every output is finished, nothing is left that a full disk could stop. */
  async finish(): Promise<void> {
    if (this.#isBlank) await this.#store('')
    await this.#attempt(() => {
      if (this.#move) fs.fsyncSync(this.#descriptor!)
      if (!this.#isInherited) fs.closeSync(this.#descriptor!)
    })
  }

  /** Takes no turn of the event loop, so that no signal falls between two outputs. */
  publish(): void {
    if (!this.#move) return
    try {
      fs.renameSync(...this.#move)
    } catch (error) {
      throw refusal(`write ${this.name}`, error)
    }
    unfinished.delete(this.#move[0])
  }

  async #open(): Promise<number> {
    const { name } = this
    if (isStandardOutput(name)) return this.#inherit(1)
    const existing = fs.statSync(name, { throwIfNoEntry: false })
    const inherited = descriptorOf(name)
    // Opened anew, a file would get an offset of its own, and the two would write over each other.
    if (inherited !== undefined && (inherited === 2 || existing?.isFile() || existing?.isSocket()))
      return this.#inherit(inherited)
    // A device or a pipe cannot be replaced. A FIFO opens only once it has a reader.
    if (existing && !existing.isFile()) return promisify(fs.open)(name, 'a')
    return this.#openDraft(existing)
  }

  #inherit(descriptor: number): number {
    this.#isInherited = true
    return descriptor
  }

  async #openDraft(existing: fs.Stats | undefined): Promise<number> {
    // Loaded late, since it is slow to load and a run that writes no file can do without.
    const { randomBytes } = await import('node:crypto')
    const target = targetOf(this.name)
    if (existing) fs.accessSync(target, fs.constants.W_OK)
    const draft = join(
      dirname(target),
      `.${basename(target).slice(0, 50)}.${randomBytes(4).toString('hex')}.partial`,
    )
    const descriptor = fs.openSync(draft, 'wx', existing ? 0o600 : 0o666)
    unfinished.add(draft)
    this.#move = [draft, target]
    if (!existing) return descriptor
    if (!giveTo(descriptor, existing))
      this.warning = `${this.name} has a new owner or group, since this user cannot give it the old one`
    fs.fchmodSync(descriptor, existing.mode & 0o777)
    return descriptor
  }

  async #store(content: string | Uint8Array): Promise<void> {
    await this.open()
    this.#isBlank = false
    // Gzip members that follow each other are one gzip file.
    const stored = /\.gz$/i.test(this.name) ? gzipSync(content) : content
    if (stored.length === 0) return
    if (this.#descriptor === 1 && this.holdsRecords) await writeToStandardOutput(stored)
    else await this.#attempt(() => writeTo(this.#descriptor!, stored))
  }

  async #attempt<T>(action: () => T | Promise<T>): Promise<T> {
    try {
      return await action()
    } catch (error) {
      throw refusal(`write ${this.name === STANDARD_OUTPUT ? 'to standard output' : this.name}`, error)
    }
  }
}
