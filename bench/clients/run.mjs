// Times generated clients on recorded responses, cold and warm, beside Zod and Ajv.
import { median } from '../statistics.mjs'
import { figure, sizeText, table } from '../report.mjs'
import { vendorsIn } from './vendors.mjs'

const WARM_UP_MS = 5000

/** A cold figure varies more, and costs less to take again. */
const COLD_ROUNDS_A_PROCESS = 3

/** The peers refuse what has drifted, so they share the strict codecs' set of responses. */
const SETS = { fitting: ['strict', 'Zod', 'Ajv'], all: ['tolerant'] }
const PHASES = { first: 'first pass', early: 'passes 2 to 21', warm: 'warm' }

/** By contender and phase, the time where `JSON.parse` is 1. */
function ratios(file, set, processes, measure) {
  const rounds = Array.from({ length: processes * COLD_ROUNDS_A_PROCESS }, (_, round) =>
    ['JSON.parse', ...SETS[set]].map((contender, at) =>
      measure({ file, set, contender, warmUpMs: at > 0 && round < processes ? WARM_UP_MS : 0 }),
    ),
  )
  const time = (at, phase) => median(rounds.flatMap((round) => round[at][phase] ?? []))
  return SETS[set].map((contender, at) => [
    contender,
    {
      first: time(at + 1, 'first') / time(0, 'first'),
      early: time(at + 1, 'early') / time(0, 'early'),
      warm: time(at + 1, 'warm'),
    },
  ])
}

/** `measure` runs measure.mjs in a new process, with these settings. */
export async function clientTable(folder, wanted, processes, measure) {
  const columns = ['strict', 'tolerant', 'Zod', 'Ajv']
  const rows = (await vendorsIn(folder, wanted)).flatMap(({ name, file, sets }) => {
    console.error(`Responses of ${name}`)
    const times = Object.fromEntries(
      Object.keys(SETS).flatMap((set) => ratios(file, set, processes, measure)),
    )
    const size = sets.fitting.reduce((sum, { text }) => sum + Buffer.byteLength(text), 0)
    const label = `${name}: ${sets.fitting.length}, ${sizeText(size)} (tolerant: ${sets.all.length})`
    return Object.entries(PHASES).map(([phase, words], at) => [
      at === 0 ? label : '',
      words,
      ...columns.map((column) =>
        phase === 'warm' ? figure(times[column].warm) : times[column][phase].toFixed(1),
      ),
    ])
  })
  return table(['Responses', 'When', 'Strict', 'Tolerant', '`JSON.parse` + Zod', '`JSON.parse` + Ajv'], rows)
}
