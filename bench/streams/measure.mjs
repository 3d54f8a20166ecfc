import { spawn } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { HEADLINE, runtimeOf } from '../../scripts/runtimes.mjs'

/** Makes a Node process tell its peak resident memory, in kB, as it exits. */
const TELL_PEAK = `--import=data:text/javascript,${encodeURIComponent(
  "import { writeSync } from 'node:fs'; import { isMainThread } from 'node:worker_threads'; if (isMainThread) process.on('exit', () => writeSync(2, `\\npeak ${process.resourceUsage().maxRSS}`))",
)}`

export const runtime = runtimeOf(HEADLINE)

export const node = (...args) => [runtime.program, TELL_PEAK, ...args]

/** Runs a command to its end. With `digest`, hashes its output; otherwise that goes nowhere, at no cost. */
export async function measure([command, ...args], { digest = false } = {}) {
  const start = performance.now()
  const child = spawn(command, args, { stdio: ['ignore', digest ? 'pipe' : 'ignore', 'pipe'] })
  const hash = createHash('sha256')
  let messages = ''
  child.stdout?.on('data', (chunk) => hash.update(chunk))
  child.stderr.on('data', (chunk) => (messages += chunk))
  const [status] = await once(child, 'close')
  if (status !== 0) throw new Error(`${[command, ...args].join(' ')} ended with ${status}:\n${messages}`)
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: (Number(/^peak (\d+)$/m.exec(messages)?.[1]) * 1024) / 1e6,
    digest: hash.digest('hex'),
  }
}
