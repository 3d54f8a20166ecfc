// Measures how long the package takes to load, and the command to run on a small file.
//   npm run bench:start -- [--runtime node26|node24|node20|this] [--rounds 21]
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { HEADLINE, runtimeOf } from '../scripts/runtimes.mjs'
import { compactRecords, seededRandom, shuffled } from './records.mjs'
import { median } from './statistics.mjs'

const option = (fallback) => ({ type: 'string', default: fallback })
const { values: flags } = parseArgs({ options: { runtime: option(HEADLINE), rounds: option('21') } })
const rounds = Number(flags.rounds)
assert(rounds >= 1, '--rounds is a count')

const root = fileURLToPath(new URL('..', import.meta.url))
const BIN = join(root, 'dist/src/cli/main.js')
const THIS = { program: process.execPath, label: `Node ${process.versions.node}` }
const { program, label } = flags.runtime === 'this' ? THIS : runtimeOf(flags.runtime)
const folder = mkdtempSync(join(tmpdir(), 'start-'))
process.on('exit', () => rmSync(folder, { recursive: true }))

// Node would read extra certificates at every start, and so make the yardstick longer.
const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, TMPDIR: folder }

function run(args, env = {}) {
  const start = performance.now()
  const options = { cwd: root, encoding: 'utf8', env: { ...ENV, ...env } }
  const { status, stdout, stderr } = spawnSync(program, args, options)
  assert.equal(status, 0, stderr)
  return { milliseconds: performance.now() - start, stdout }
}

function saved(name, content) {
  writeFileSync(join(folder, name), content)
  return join(folder, name)
}

/** The process times the import itself, so that its own start does not bring the ratio nearer to 1. */
function importing(...names) {
  const imports = names.map((name) => `await import('${name}')`).join('; ')
  const script = `const start = performance.now(); ${imports}; console.log(performance.now() - start)`
  return () => Number(run(['--input-type=module', '-e', script]).stdout)
}

const running = (args) => () => run(args).milliseconds

/** With neither Node's compiled code nor jiti's transpiled codec from an earlier run. */
const uncached = (args) => () =>
  run(args, { NODE_DISABLE_COMPILE_CACHE: '1', JITI_FS_CACHE: 'false' }).milliseconds

/** The first task is the yardstick. */
function compare(heading, tasks) {
  const names = Object.keys(tasks)
  const random = seededRandom(1)
  const times = Object.fromEntries(names.map((name) => [name, []]))
  for (const task of Object.values(tasks)) task()
  for (let round = 0; round < rounds; round++)
    for (const name of shuffled(names, random)) times[name].push(tasks[name]())
  console.log(`\n| ${heading} | Time | Ratio |\n| --- | --- | --- |`)
  for (const name of names) {
    const ratio = median(times[name].map((time, round) => time / times[names[0]][round]))
    console.log(`| ${name} | ${median(times[name]).toFixed(0)} ms | ${ratio.toFixed(2)} |`)
  }
}

console.log(label)
compare('Importing', {
  '`zod`': importing('zod'),
  '`io-ts-lenient`': importing('io-ts-lenient'),
  'the same with `/http`': importing('io-ts-lenient', 'io-ts-lenient/http'),
})

const records = saved('records.json', compactRecords(20))
const source = run([BIN, 'infer', records]).stdout
const typescript = saved('codec.ts', source)
const javascript = saved('codec.mjs', source.replace(/^(import|export) type .*\n/gm, ''))
compare('Running', {
  '`node -e 0`': running(['-e', '0']),
  '`clean`': running([BIN, 'clean', records]),
  '`check`': running([BIN, 'check', records]),
  '`infer`': running([BIN, 'infer', records]),
  '`clean --codec x.ts`': running([BIN, 'clean', records, '--codec', typescript]),
  '`clean --codec x.mjs`': running([BIN, 'clean', records, '--codec', javascript]),
  '`clean`, nothing cached': uncached([BIN, 'clean', records]),
  '`clean --codec x.ts`, nothing cached': uncached([BIN, 'clean', records, '--codec', typescript]),
})
