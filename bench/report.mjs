// The benchmark's figures as Markdown.
import { median } from './statistics.mjs'

export const US = 'io-ts-lenient'
export const PEERS = ['Sury', 'Ajv', 'ArkType', 'Zod', 'Valibot', 'io-ts']

/** The tasks that the table of runtimes needs. Valibot and io-ts are never the fastest. */
export const CONTEST = '^(string|bytes)/(io-ts-lenient|inferred|Sury|Ajv|ArkType|Zod)$'

/** Each ratio is taken within a process; the figure is the median over the processes. */
export function summarize(runs) {
  return runs[0].map(({ name, size, times }, index) => ({
    name,
    size,
    has: (task) => task in times,
    ratio: (task, base) => median(runs.map((run) => run[index].times[task] / run[index].times[base])),
  }))
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length
export const sizeText = (size) => (size < 1000 ? `${size} B` : `${Math.round(size / 1000)} kB`)
export const figure = (value) => (Number.isFinite(value) ? value.toFixed(2) : '–')
export const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')

/** How many times as fast as the fastest peer we are. */
function lead(workload, input) {
  const timed = PEERS.filter((peer) => workload.has(`${input}/${peer}`))
  return Math.min(...timed.map((peer) => workload.ratio(`${input}/${peer}`, `${input}/${US}`)))
}

function comparison(workloads, input, base) {
  const names = [US, ...PEERS].filter((name) => workloads[0]?.has(`${input}/${name}`))
  const rows = workloads
    .filter((workload) => workload.has(`${input}/${US}`))
    .map((workload) => [
      workload.name,
      ...names.map((name) => figure(workload.ratio(`${input}/${name}`, base))),
      `${figure(lead(workload, input))} ×`,
    ])
  return table(['Workload', ...names, 'Lead over the fastest peer'], rows)
}

function parsers(workloads) {
  const rows = workloads.map(({ name, size, ratio }) => [
    name,
    sizeText(size),
    figure(ratio('string/parseJson', 'string/JSON.parse')),
    figure(ratio('string/lossless-json', 'string/JSON.parse')),
    `${figure(ratio('string/lossless-json', 'string/parseJson'))} ×`,
  ])
  return table(['Workload', 'Size', '`parseJson`', 'lossless-json', 'Lead'], rows)
}

function otherPaths({ ratio }) {
  const rows = [
    ['`decodeJson` with one bad record', 'string/one bad record', '`JSON.parse`', 'string/JSON.parse'],
    ['`decodeJson` with a `coercionLog`', 'string/onCoercion', '`JSON.parse`', 'string/JSON.parse'],
    ['`decodeJson`, plain reader', 'string/plain reader', '`JSON.parse`', 'string/JSON.parse'],
    [
      '`decodeJson`, plain reader',
      'string/plain reader',
      '`JSON.parse` + io-ts with unions',
      'string/io-ts with unions',
    ],
    ['`parseJson`', 'string/parseJson', 'lossless-json', 'string/lossless-json'],
    ['`codec.decode`', 'value/codec.decode', 'io-ts with unions', 'value/io-ts with unions'],
    [
      '`decodeJson(lenient(zodSchema), bytes)`',
      'bytes/lenient(Zod)',
      '`JSON.parse` + Zod with coercions',
      'bytes/Zod',
    ],
    ['`encodeJson`', 'write/encodeJson', '`JSON.stringify`', 'write/JSON.stringify'],
  ]
  return table(
    ['Call', 'Beside', 'Time ratio'],
    rows.map(([call, task, beside, base]) => [call, beside, figure(ratio(task, base))]),
  )
}

const isDocument = ({ has }) => has('bytes/inferred')
const documentTime = ({ ratio }) => ratio('bytes/inferred', 'bytes/JSON.parse')

function leads(workloads) {
  const cellsFor = (workload, input) => {
    const timeOf = (name) => workload.ratio(`${input}/${name}`, `${input}/JSON.parse`)
    const [peer] = PEERS.filter((name) => workload.has(`${input}/${name}`)).sort(
      (a, b) => timeOf(a) - timeOf(b),
    )
    return [figure(timeOf(US)), `${figure(lead(workload, input))} × ${peer}`]
  }
  return table(
    ['Workload', 'Time from a string', 'Lead', 'Time from bytes', 'Lead'],
    workloads.map((each) => [each.name, ...cellsFor(each, 'string'), ...cellsFor(each, 'bytes')]),
  )
}

/** Each row is a label, and all workloads as they were measured there. */
export function runtimeTable(runtimes) {
  const rows = runtimes.map(([label, all]) => {
    const cellFor = (input) => {
      const each = all.filter(({ has }) => has(`${input}/${US}`)).map((workload) => lead(workload, input))
      return `${figure(mean(each))} ×, ahead on ${each.filter((value) => value > 1).length} of ${each.length}`
    }
    const times = all.filter(isDocument).map(documentTime)
    return [label, cellFor('string'), cellFor('bytes'), `${figure(median(times))}, ${figure(mean(times))}`]
  })
  return table(
    ['Runtime', 'Mean lead from a string', 'Mean lead from bytes', 'Real documents: median, mean'],
    rows,
  )
}

/** The tables by name. docs/performance.md has a place for some of them. */
export function tables(all, memory) {
  const workloads = all.filter((each) => !isDocument(each))
  const documents = all
    .filter(isDocument)
    .map((each) => [each.name, sizeText(each.size), figure(documentTime(each))])
  return {
    leads: leads(workloads),
    documents: table(['Document', 'Size', 'Time'], documents),
    tolerant: table(
      ['Workload', 'On data that fits', 'With its undeclared keys'],
      workloads.map(({ name, ratio }) => [
        name,
        figure(ratio('fitting/tolerant', 'fitting/strict')),
        figure(ratio('bytes/tolerant', `bytes/${US}`)),
      ]),
    ),
    strings: comparison(workloads, 'string', 'string/JSON.parse'),
    bytes: comparison(workloads, 'bytes', 'bytes/JSON.parse'),
    values: comparison(workloads, 'value', 'string/JSON.parse'),
    parsers: parsers(workloads),
    ...(workloads[0] && { other: otherPaths(workloads[0]) }),
    ...(memory && {
      memory: table(
        ['Input', US, '`JSON.parse` + Zod'],
        memory.map(({ input, ours, zod }) => [input, `${Math.round(ours)} MB`, `${Math.round(zod)} MB`]),
      ),
    }),
  }
}
