// One process's timings, as JSON on standard output. All workloads share the process, as an application's codecs do.
import { documents } from './documents.mjs'
import { seededRandom, shuffled } from './records.mjs'
import { median } from './statistics.mjs'
import { tasksOf } from './tasks.mjs'
import { workloads } from './workloads.mjs'

const { seed, rounds, workload: wanted, task: wantedTask } = JSON.parse(process.argv[2])
const WARM_UP_MS = 100
const SAMPLE_MS = 20

/** The milliseconds of one call, over as many calls as fill the duration. */
function time(call, duration) {
  const start = performance.now()
  let calls = 0
  let elapsed = 0
  for (let batch = 1; elapsed < duration; batch = Math.ceil((calls * (duration - elapsed)) / elapsed / 2)) {
    for (let index = 0; index < batch; index++) call()
    calls += batch
    elapsed = performance.now() - start
  }
  return elapsed / calls
}

const random = seededRandom(seed)
const prepared = [
  ...workloads.map((each, at) => ({ ...each, prepare: () => tasksOf(each, at === 0) })),
  ...documents,
]
  .filter(({ name }) => new RegExp(wanted, 'i').test(name))
  .map((workload) => {
    const { size, tasks } = workload.prepare()
    const chosen = Object.entries(tasks).filter(([name]) =>
      new RegExp(`JSON.parse|${wantedTask}`, 'i').test(name),
    )
    for (const [, call] of shuffled(chosen, random)) time(call, WARM_UP_MS)
    return { name: workload.name, size, chosen }
  })

const results = prepared.map(({ name, size, chosen }) => {
  const samples = Object.fromEntries(chosen.map(([task]) => [task, []]))
  for (let round = 0; round < rounds; round++) {
    for (const [task, call] of shuffled(chosen, random)) samples[task].push(time(call, SAMPLE_MS))
  }
  return { name, size, times: Object.fromEntries(chosen.map(([task]) => [task, median(samples[task])])) }
})
console.log(JSON.stringify(results))
