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
import { measure, node } from './measure.mjs'

const option = (fallback) => ({ type: 'string', default: fallback })
const { values: flags } = parseArgs({
  options: { size: option('100'), large: option('1000'), rounds: option('3'), only: option('') },
})
const [size, large, rounds] = [flags.size, flags.large, flags.rounds].map(Number)
assert(size > 0 && large > 0 && rounds >= 1, '--size and --large are megabytes, and --rounds is a count')
assert(['', 'speed', 'memory'].includes(flags.only), '--only is speed or memory')

const MEMORY_LIMIT = 200
const here = (path) => fileURLToPath(new URL(path, import.meta.url))
const [BIN, CODEC] = [here('../../dist/src/cli/main.js'), here('codec.mjs')]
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

async function speed(folder) {
  const lines = generate(join(folder, 'records.jsonl'), 'lines', size)
  const list = generate(join(folder, 'records.json'), 'list', size)
  const filter = [process.execPath, BIN, 'clean', '--codec', CODEC, '--lines']
  const commands = {
    'clean --codec': clean(lines, '--codec', CODEC),
    'clean --codec --quiet': clean(lines, '--codec', CODEC, '--quiet'),
    'readline + Zod': node(here('zod-lines.mjs'), lines),
    decodeStream: readList('decodeStream', list),
    'stream-json': readList('stream-json', list),
    ...(isInstalled('jq', /^jq/) && { 'jq -c .': ['jq', '-c', '.', lines] }),
    ...(isInstalled('parallel', /GNU/) && {
      'parallel --pipepart': [
        'parallel',
        '--pipepart',
        '-a',
        lines,
        '--block',
        '-1',
        '--keep-order',
        '-q',
        ...filter,
      ],
    }),
  }

  const cleaned = await digestOf(commands['clean --codec'])
  for (const name of ['clean --codec --quiet', 'readline + Zod', 'parallel --pipepart'])
    if (commands[name]) assert.equal(await digestOf(commands[name]), cleaned, `${name} writes other records`)
  assert.equal(await digestOf(clean(list, '--codec', CODEC)), cleaned, 'the list gives other records')
  assert.equal(
    await digestOf(commands.decodeStream),
    await digestOf(commands['stream-json']),
    'the totals differ',
  )
  if (commands['jq -c .']) assert.equal(await digestOf(commands['jq -c .']), await digestOf(['cat', lines]))

  const times = Object.fromEntries(Object.keys(commands).map((name) => [name, []]))
  for (let round = 0; round < rounds; round++) {
    const order = round % 2 ? Object.keys(commands).reverse() : Object.keys(commands)
    for (const name of order) times[name].push((await measure(commands[name])).seconds)
  }
  const pairs = [
    ['clean --codec', 'jq -c .', 2],
    ['clean --codec', 'readline + Zod', 1],
    ['clean --codec --quiet', 'jq -c .'],
    ['clean --codec --quiet', 'readline + Zod'],
    ['parallel --pipepart', 'clean --codec'],
    ['decodeStream', 'stream-json', 3],
  ]
  const rows = pairs
    .filter(([ours, peer]) => times[ours] && times[peer])
    .map(([ours, peer, target]) => {
      const [ourTime, peerTime] = [median(times[ours]), median(times[peer])]
      const ratio = peerTime / ourTime
      const verdict = target ? `${target} ×: ${ratio >= target ? 'met' : 'missed'}` : ''
      return [
        `\`${ours}\``,
        `${ourTime.toFixed(2)} s`,
        `\`${peer}\``,
        `${peerTime.toFixed(2)} s`,
        `${ratio.toFixed(2)} ×`,
        verdict,
      ]
    })
  printTable([`On ${size} MB`, 'Time', 'Against', 'Time', 'Speed', 'Target'], rows)
  console.log('\njq copies the records and stream-json parses them; neither checks or converts a value.')
}

async function memory(folder) {
  const rows = []
  for (const layout of ['lines', 'list']) {
    const file = join(folder, 'memory.json')
    const commands = {
      'clean --codec': clean(file, '--codec', CODEC),
      ...(layout === 'lines'
        ? { clean: clean(file) }
        : { decodeStream: readList('decodeStream', file), endpoint: node(here('read-endpoint.mjs'), file) }),
    }
    const peaks = Object.fromEntries(Object.keys(commands).map((name) => [name, []]))
    for (const megabytes of [size, large]) {
      generate(file, layout, megabytes)
      for (const name in commands) peaks[name].push((await measure(commands[name])).megabytes)
    }
    for (const [name, each] of Object.entries(peaks)) {
      const verdict = `${MEMORY_LIMIT} MB: ${Math.max(...each) < MEMORY_LIMIT ? 'met' : 'missed'}`
      const label = `\`${name}\`, ${layout === 'lines' ? 'JSON Lines' : 'one list'}`
      rows.push([label, ...each.map((peak) => `${Math.round(peak)} MB`), verdict])
    }
  }
  printTable(['Peak resident memory', `On ${size} MB`, `On ${large} MB`, 'Target'], rows)
}

const folder = mkdtempSync(join(tmpdir(), 'io-ts-lenient-bench-'))
process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1))
console.log(
  `Node ${process.versions.node}, ${availableParallelism()} × ${cpus()[0]?.model}; medians of ${rounds}`,
)
if (flags.only !== 'memory') await speed(folder)
if (flags.only !== 'speed') await memory(folder)
