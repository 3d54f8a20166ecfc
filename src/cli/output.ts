import { randomBytes } from 'node:crypto'
import * as fs from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { gzipSync } from 'node:zlib'
import { printable } from '../../codecs/core/issue.js'
import { refusal } from './refusal.js'

export const STANDARD_OUTPUT = '-'

/** What JSON may hold raw, though it can steer a terminal. It stands only inside strings. */
const STEERING = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g

/** The first bytes of those characters in UTF-8. */
const STEERING_LEADS = [0x7f, 0xc2, 0xe2]

function terminalSafe(json: string | Uint8Array): Uint8Array {
  const bytes =
    typeof json === 'string' ? Buffer.from(json) : Buffer.from(json.buffer, json.byteOffset, json.length)
  if (!STEERING_LEADS.some((lead) => bytes.includes(lead))) return bytes
  const text = bytes.toString()
  const safe = text.replace(STEERING, printable)
  return safe === text ? bytes : Buffer.from(safe)
}

const unfinished = new Set<string>()

/** Removes the files that were not yet given their names. */
export function discardUnfinished(): void {
  for (const path of unfinished) fs.rmSync(path, { force: true })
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
    // On a file, process.stdout overlooks a write that a full disk has cut short.
    if (fs.fstatSync(1).isFile()) return fs.writeFileSync(1, content)
    await new Promise((done, fail) =>
      process.stdout.write(content, (error) => (error ? fail(error) : done(null))),
    )
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'EPIPE' ? error : refusal('write the output', error)
  }
}

/** Where JSON goes. A file is written beside its place, and appears there whole on `publish`. */
export class Output {
  private isBlank = true
  private descriptor: number | undefined
  private move: [from: string, to: string] | undefined

  constructor(private readonly name: string) {
    if (name === STANDARD_OUTPUT || name === '/dev/stdout') return
    this.attempt(() => {
      const existing = fs.statSync(name, { throwIfNoEntry: false })
      // A device or a pipe cannot be replaced, and neither can the file behind a descriptor of ours.
      if (existing && (!existing.isFile() || /^\/dev\/(stderr$|fd\/)/.test(name))) {
        this.descriptor = fs.openSync(name, 'a')
        return
      }
      const target = targetOf(name)
      if (existing) fs.accessSync(target, fs.constants.W_OK)
      const draft = join(
        dirname(target),
        `.${basename(target).slice(0, 50)}.${randomBytes(4).toString('hex')}.partial`,
      )
      this.descriptor = fs.openSync(draft, 'wx', existing ? 0o600 : 0o666)
      unfinished.add(draft)
      if (existing) fs.fchmodSync(this.descriptor, existing.mode & 0o777)
      this.move = [draft, target]
    })
  }

  /** Bytes must stay as they are until this has ended. */
  async write(json: string | Uint8Array): Promise<void> {
    if (json.length === 0) return
    if (this.descriptor === undefined) await writeToStandardOutput(terminalSafe(json))
    else this.store(terminalSafe(json))
  }

  /** Once every output is finished, nothing is left that a full disk could stop. */
  finish(): void {
    const { descriptor } = this
    if (descriptor === undefined) return
    if (this.isBlank) this.store('')
    this.attempt(() => {
      if (this.move) fs.fsyncSync(descriptor)
      fs.closeSync(descriptor)
    })
  }

  publish(): void {
    const { move } = this
    if (!move) return
    this.attempt(() => fs.renameSync(...move))
    unfinished.delete(move[0])
  }

  private store(content: string | Uint8Array): void {
    this.isBlank = false
    // Gzip members that follow each other are one gzip file.
    this.attempt(() =>
      fs.writeFileSync(this.descriptor!, /\.gz$/i.test(this.name) ? gzipSync(content) : content),
    )
  }

  private attempt(action: () => void): void {
    try {
      action()
    } catch (error) {
      throw refusal(`write ${this.name}`, error)
    }
  }
}
