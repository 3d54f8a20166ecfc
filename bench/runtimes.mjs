// The runtimes that the benchmarks run on. Each is installed from npm on first use, beside the other dependencies.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const HEADLINE = 'node26'
export const RUNTIMES = [HEADLINE, 'node24', 'node20', 'bun']

const platform = `${process.platform}-${process.arch}`

/** Its program, and its name with the version. */
export function runtimeOf(name) {
  assert(RUNTIMES.includes(name), `--runtime is one of ${RUNTIMES.join(', ')}`)
  const isBun = name === 'bun'
  const folder = fileURLToPath(new URL(`../node_modules/.cache/${name}`, import.meta.url))
  const program = join(folder, 'node_modules/runtime/bin', isBun ? 'bun' : 'node')
  if (!existsSync(program)) {
    // These packages hold the binary itself, so no install script has to run.
    const source = isBun
      ? `@oven/bun-${platform.replace('arm64', 'aarch64')}`
      : `node-${platform}@${name.slice(4)}`
    const flags = [
      '--prefix',
      folder,
      '--ignore-scripts',
      '--no-bin-links',
      '--no-audit',
      '--no-fund',
      '--silent',
    ]
    mkdirSync(folder, { recursive: true })
    execFileSync('npm', ['install', `runtime@npm:${source}`, ...flags], { stdio: 'inherit' })
  }
  const version = execFileSync(program, ['--version'], { encoding: 'utf8' }).match(/\d+\.\d+/)[0]
  return { program, label: `${isBun ? 'Bun' : 'Node'} ${version}` }
}
