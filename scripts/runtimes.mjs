// The other runtimes that the benchmarks and the package tests run on. Each is installed on first use.
import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const HEADLINE = 'node26'
export const RUNTIMES = [HEADLINE, 'node24', 'node20', 'bun']

const platform = `${process.platform}-${process.arch}`

function installed(program, command, args) {
  if (!existsSync(program)) execFileSync(command, args, { stdio: ['ignore', 'ignore', 'inherit'] })
  return program
}

/** These packages hold the binary itself, so no install script has to run. */
function fromNpm(folder, source, name) {
  mkdirSync(folder, { recursive: true })
  const flags = ['--prefix', folder, '--ignore-scripts', '--no-bin-links', '--no-audit', '--no-fund']
  const program = join(folder, 'node_modules/runtime/bin', name)
  return installed(program, 'npm', ['install', `runtime@npm:${source}`, ...flags])
}

function fromCondaForge(folder, source, name) {
  const flags = ['--yes', '--quiet', '--prefix', folder, '--override-channels', '--channel', 'conda-forge']
  return installed(join(folder, 'bin', name), 'micromamba', ['create', ...flags, source])
}

function programOf(name) {
  const folder = fileURLToPath(new URL(`../node_modules/.cache/${name}`, import.meta.url))
  if (name === 'bun') return fromNpm(folder, `@oven/bun-${platform.replace('arm64', 'aarch64')}`, 'bun')
  const major = name.slice('node'.length)
  // The copies of Node on npm are not its makers', so they serve only where conda-forge is out of reach.
  return spawnSync('micromamba', ['--version']).status === 0
    ? fromCondaForge(folder, `nodejs=${major}`, 'node')
    : fromNpm(`${folder}-npm`, `node-${platform}@${major}`, 'node')
}

/** Its program, and its name with the version. */
export function runtimeOf(name) {
  assert(RUNTIMES.includes(name), `--runtime is one of ${RUNTIMES.join(', ')}`)
  const program = programOf(name)
  const version = execFileSync(program, ['--version'], { encoding: 'utf8' }).match(/\d+\.\d+/)[0]
  return { program, label: `${name === 'bun' ? 'Bun' : 'Node'} ${version}` }
}
