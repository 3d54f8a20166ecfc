// Measures streams and the command line, each run in a process of its own, start-up included.
//   npm run bench:streams -- [--size 100] [--large 1000] [--rounds 3] [--only speed|memory]
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { availableParallelism, cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { median } from '../statistics.mjs'
import { generate } from './files.mjs'
import { measure, node, runtime } from './measure.mjs'

const option = (fallback) => ({ type: 'string', default: fallback })
const { values: flags } = parseArgs({
  options: { size: option('100'), large: option('1000'), rounds: option('3'), only: option('') },
})
const [size, large, rounds] = [flags.size, flags.large, flags.rounds].map(Number)
assert(size > 0 && large > 0 && rounds >= 1, '--size and --large are megabytes, and --rounds is a count')
assert(['', 'speed', 'memory'].includes(flags.only), '--only is speed or memory')

const here = (path) => fileURLToPath(new URL(path, import.meta.url))
const BIN = here('../../dist/src/cli/main.js')
const codecFor = (kind) => ['--codec', `${here('codecs.mjs')}#${kind}`]
const clean = (file, ...more) => node(BIN, 'clean', file, ...more)
const readList = (reader, file) => node(here('read-list.mjs'), reader, file)
const digestOf = async (command) => (await measure(command, { digest: true })).digest

function isInstalled(program, pattern) {
  const isThere = pattern.test(spawnSync(program, ['--version'], { encoding: 'utf8' }).stdout ?? '')
  if (!isThere) console.error(`${program} is not installed, so its row is left out`)
  return isThere
}

function printTable(heading, rows) {
  const lines = [heading, heading.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`)
  console.log(`\n${lines.join('\n')}`)
}

async function medianTimes(commands) {
  const times = Object.fromEntries(Object.keys(commands).map((name) => [name, []]))
  for (let round = 0; round < rounds; round++) {
    const order = round % 2 ? Object.keys(commands).reverse() : Object.keys(commands)
    for (const name of order) times[name].push((await measure(commands[name])).seconds)
  }
  return Object.fromEntries(Object.entries(times).map(([name, each]) => [name, median(each)]))
}

async function cleaning(folder, kind) {
  const lines = generate(join(folder, 'records.jsonl'), 'lines', size, kind)
  const commands = {
    DuckDB: node(here('duckdb.mjs'), kind, lines),
    '`clean --codec`': clean(lines, ...codecFor(kind)),
    '`clean --codec --jobs 1`': clean(lines, ...codecFor(kind), '--jobs', '1'),
    '`clean`': clean(lines),
    ...(kind === 'products' && { 'readline + Zod': node(here('zod-lines.mjs'), lines) }),
    ...(isInstalled('jq', /^jq/) && { '`jq -c .`': ['jq', '-c', '.', lines] }),
  }
  const cleaned = await digestOf(commands['`clean --codec`'])
  for (const name of ['`clean --codec --jobs 1`', 'readline + Zod'])
    if (commands[name]) assert.equal(await digestOf(commands[name]), cleaned, `${name} writes other records`)
  return medianTimes(commands)
}

async function speed(folder) {
  const kinds = [await cleaning(folder, 'products'), await cleaning(folder, 'orders')]
  const cellOf = (times, name) =>
    name in times ? `${(times[name] / times.DuckDB).toFixed(2)} (${times[name].toFixed(1)} s)` : '–'
  const rows = Object.keys(kinds[0]).map((name) => [name, ...kinds.map((times) => cellOf(times, name))])
  printTable([`Time on ${size} MB, where DuckDB is 1`, 'Compact records', 'Big ids, decimals, dates'], rows)

  const list = generate(join(folder, 'records.json'), 'list', size)
  const readers = { ours: readList('decodeStream', list), peer: readList('stream-json', list) }
  assert.equal(await digestOf(readers.ours), await digestOf(readers.peer), 'the totals differ')
  const { ours, peer } = await medianTimes(readers)
  console.log(
    `\ndecodeStream reads one list ${(peer / ours).toFixed(2)} times as fast as stream-json parses it.`,
  )
}

async function memory(folder) {
  const rows = []
  const file = join(folder, 'memory.json')
  const byLayout = {
    lines: {
      '`clean --codec`': clean(file, ...codecFor('products')),
      '`clean --codec --jobs 1`': clean(file, ...codecFor('products'), '--jobs', '1'),
      '`clean`': clean(file),
      '`clean --jobs 1`': clean(file, '--jobs', '1'),
      '`clean --format csv --explode tags`': clean(file, '--format', 'csv', '--explode', 'tags'),
    },
    list: {
      '`clean --codec`, one list': clean(file, ...codecFor('products')),
      '`decodeStream`, one list': readList('decodeStream', file),
      'a streaming endpoint, one list': node(here('read-endpoint.mjs'), file),
    },
  }
  for (const [layout, commands] of Object.entries(byLayout)) {
    generate(file, layout, large)
    for (const name in commands)
      rows.push([name, `${Math.round((await measure(commands[name])).megabytes)} MB`])
  }
  printTable([`On ${large} MB`, 'Peak resident memory'], rows)
}

const folder = mkdtempSync(join(tmpdir(), 'io-ts-lenient-bench-'))
process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1))
console.log(`${runtime.label}, ${availableParallelism()} × ${cpus()[0]?.model}; medians of ${rounds}`)
if (flags.only !== 'memory') await speed(folder)
if (flags.only !== 'speed') await memory(folder)
