// The benchmark's figures as Markdown.
import { median } from './statistics.mjs'

export const US = 'io-ts-lenient'
export const PEERS = ['Sury', 'Ajv', 'ArkType', 'Zod', 'Valibot', 'io-ts']

/** Each ratio is taken within a process; the figure is the median over the processes. */
export function summarize(runs) {
  return runs[0].map(({ name, size, times }, index) => ({
    name,
    size,
    has: (task) => task in times,
    ratio: (task, base) => median(runs.map((run) => run[index].times[task] / run[index].times[base])),
  }))
}

const figure = (value) => (Number.isFinite(value) ? value.toFixed(2) : '–')
const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')

/** How many times as fast as the fastest peer we are. */
function lead(workload, input) {
  const timed = PEERS.filter((peer) => workload.has(`${input}/${peer}`))
  return Math.min(...timed.map((peer) => workload.ratio(`${input}/${peer}`, `${input}/${US}`)))
}

function comparison(workloads, input, base) {
  const names = [US, ...PEERS].filter((name) => workloads[0].has(`${input}/${name}`))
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
    size < 1000 ? `${size} B` : `${Math.round(size / 1000)} kB`,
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
    ['`decodeJson`, not compiled', 'string/plain reader', '`JSON.parse`', 'string/JSON.parse'],
    [
      '`decodeJson`, not compiled',
      'string/plain reader',
      '`JSON.parse` + io-ts with unions',
      'string/io-ts with unions',
    ],
    [
      '`decodeJson`, not compiled',
      'string/plain reader',
      '`JSON.parse` + io-ts at its quickest',
      'string/io-ts',
    ],
    ['`codec.decode`', 'value/codec.decode', 'io-ts with unions', 'value/io-ts with unions'],
    ['`codec.decode`', 'value/codec.decode', 'io-ts at its quickest', 'value/io-ts'],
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

/** The tables by the name of their place in docs/performance.md. */
export function tables(workloads, memory) {
  return {
    strings: comparison(workloads, 'string', 'string/JSON.parse'),
    bytes: comparison(workloads, 'bytes', 'bytes/JSON.parse'),
    values: comparison(workloads, 'value', 'string/JSON.parse'),
    parsers: parsers(workloads),
    other: otherPaths(workloads[0]),
    ...(memory && {
      memory: table(
        ['Input', US, '`JSON.parse` + Zod'],
        memory.map(({ input, ours, zod }) => [input, `${Math.round(ours)} MB`, `${Math.round(zod)} MB`]),
      ),
    }),
  }
}
