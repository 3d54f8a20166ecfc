// npm run fuzz [-- SECONDS [SEED]]: the differential properties on fresh seeds.
import assert from 'node:assert/strict'
import fc from 'fast-check'
import { sameCopies } from '../clean/copying.js'
import { sameWhenForeseen } from '../clean/foreseeing.js'
import { sameWhenShared } from '../clean/sharing.js'
import { newTally, sameResults } from './differential.js'

const seconds = Number(process.argv[2] ?? 120)
const seed = Number(process.argv[3] ?? Date.now() % 2 ** 31)
const tally = newTally(['copy', 'known shape', 'shared block'])
const deadline = Date.now() + seconds * 1000
const RUNS_A_BATCH = [
  [sameResults(tally), 500],
  [sameCopies(tally.copy), 300],
  [sameWhenForeseen(tally['known shape']), 50],
  [sameWhenShared(tally['shared block']), 10],
] as const

console.log(`Fuzzing for ${seconds} s from seed ${seed}`)
let codecs = 0
for (let batch = 0; Date.now() < deadline; batch++) {
  for (const [property, numRuns] of RUNS_A_BATCH) {
    fc.assert(property, { seed: seed + batch, numRuns, endOnFailure: true })
    codecs += numRuns
  }
}
console.table(tally)
for (const [way, { right, compiled }] of Object.entries(tally))
  assert(compiled > right / 4, `${way} hardly took the quick way`)
console.log(`${codecs} codecs, no difference`)
