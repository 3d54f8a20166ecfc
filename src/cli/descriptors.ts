import * as fs from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'

const MAX_LINKS = 40

/** The descriptor of this process that a name such as `/dev/stderr` or `/dev/fd/3` stands for, also through links. */
export function descriptorOf(name: string): number | undefined {
  const ours = new RegExp(`^/(?:dev|proc/${process.pid})/fd/(\\d+)$`)
  let path = name
  for (let links = 0; links < MAX_LINKS && fs.existsSync(path); links++) {
    path = join(fs.realpathSync.native(dirname(path)), basename(path))
    const match = ours.exec(path)
    if (match) return Number(match[1])
    if (!fs.lstatSync(path).isSymbolicLink()) break
    path = resolve(dirname(path), fs.readlinkSync(path))
  }
  return undefined
}

/** Never blocks the thread on a pipe, so that a signal is still heard. */
export async function writeTo(descriptor: number, content: string | Uint8Array): Promise<void> {
  // On a file, process.stdout overlooks a write that a full disk has cut short.
  const isFile = fs.fstatSync(descriptor).isFile()
  await new Promise<void>((done, fail) => {
    const settle = (error?: Error | null): void => (error ? fail(error) : done())
    if (isFile) {
      fs.writeFileSync(descriptor, content)
      // Signals are heard between turns of the event loop.
      setImmediate(done)
    } else if (descriptor === 1) process.stdout.write(content, settle)
    else if (descriptor === 2) process.stderr.write(content, settle)
    else fs.writeFile(descriptor, content, settle)
  })
}
