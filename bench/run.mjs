// npm run bench [-- --write] [--runtime node26|node24|node20|bun]... [--processes N] [--rounds N] [--workload REGEX] [--task REGEX]
//   [--vendors FOLDER]
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { format } from 'prettier'
import { HEADLINE, runtimeOf, RUNTIMES } from '../scripts/runtimes.mjs'
import { chart } from './chart.mjs'
import { clientTable } from './clients/run.mjs'
import { compactRecords } from './records.mjs'
import { CONTEST, runtimeTable, summarize, tables } from './report.mjs'
import { DATA, hasSharedData } from './workloads.mjs'

const { values: flags } = parseArgs({
  options: {
    write: { type: 'boolean' },
    runtime: { type: 'string', multiple: true },
    processes: { type: 'string', default: '3' },
    rounds: { type: 'string', default: '5' },
    workload: { type: 'string', default: '' },
    vendors: { type: 'string' },
    task: { type: 'string', default: '' },
  },
})
const isWhole = !flags.workload && !flags.task && !flags.vendors
const [main, ...others] = (flags.write ? RUNTIMES : (flags.runtime ?? [HEADLINE])).map(runtimeOf)
assert(!flags.write || (isWhole && hasSharedData), '--write needs a run of everything, with ../shared')

const local = (path) => fileURLToPath(new URL(path, import.meta.url))
const output = ({ program }, args) =>
  JSON.parse(execFileSync(program, args, { stdio: ['ignore', 'pipe', 'inherit'] }))
const run = (runtime, script, ...args) => output(runtime, [local(script), ...args])

function peakMemory() {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'))
  const file = join(folder, 'records.json')
  try {
    writeFileSync(file, compactRecords(Math.round(100e6 / (compactRecords(1000).length / 1000))))
    return ['string', 'bytes'].map((input) => {
      const [ours, zod] = ['ours', 'zod'].map((contender) => run(main, 'memory.mjs', contender, input, file))
      assert.equal(ours.records, zod.records)
      return { input, ours: ours.peak, zod: zod.peak }
    })
  } finally {
    rmSync(folder, { recursive: true })
  }
}

async function writeDocs(workloads, sections) {
  const page = local('../docs/performance.md')
  let text = readFileSync(page, 'utf8')
  for (const [name, table] of Object.entries(sections)) {
    text = text.replace(new RegExp(`(<!-- ${name} -->)[^]*?(<!-- end -->)`), `$1\n\n${table}\n\n$2`)
  }
  writeFileSync(page, await format(text, { parser: 'markdown' }))
  writeFileSync(local('../docs/performance.svg'), chart(workloads.filter(({ has }) => has('string/Zod'))))
}

function measured(runtime, task) {
  const runs = Array.from({ length: Number(flags.processes) }, (_, index) => {
    console.error(`${runtime.label}, process ${index + 1} of ${flags.processes}`)
    return run(
      runtime,
      'measure.mjs',
      JSON.stringify({ ...flags, task, seed: index + 1, rounds: Number(flags.rounds) }),
    )
  })
  return summarize(runs)
}

function clients() {
  const folder = flags.vendors ?? fileURLToPath(new URL('vendors', DATA))
  const measure = (settings) =>
    output(main, ['--expose-gc', local('clients/measure.mjs'), JSON.stringify(settings)])
  return clientTable(folder, new RegExp(flags.workload, 'i'), Number(flags.processes), measure)
}

console.log(`${main.label} on ${cpus().length} × ${cpus()[0].model}`)
if (!hasSharedData) console.log('Skipping the recorded workloads, because ../shared is absent.')
const workloads = flags.vendors ? [] : measured(main, flags.task)
const sections = {
  ...((flags.vendors || hasSharedData) && !flags.task && { clients: await clients() }),
  ...tables(workloads, isWhole && peakMemory()),
  runtimes: runtimeTable([
    [main.label, workloads],
    ...others.map((each) => [each.label, measured(each, flags.task || CONTEST)]),
  ]),
}
for (const [name, table] of Object.entries(sections)) {
  console.log(`\n## ${name}\n\n${await format(table, { parser: 'markdown' })}`)
}
console.log(`Times are relative to bare JSON.parse, and all results were equal, with these exceptions:
- Every peer rounds the bare 19-digit ids. lossless-json keeps them, but only parses.
- Ajv changes its input, so it is not timed on a parsed value.
- ArkType and Sury hand back parts of the input where nothing changes; we always copy.
- Coercion by Number() also takes "" and "0x10", and no peer matches keys loosely.`)
if (flags.write) await writeDocs(workloads, sections)
