// npm run fuzz [-- SECONDS [SEED]]: the differential property on fresh seeds.
import fc from 'fast-check'
import { newTally, sameResults } from './differential.js'

const seconds = Number(process.argv[2] ?? 120)
const seed = Number(process.argv[3] ?? Date.now() % 2 ** 31)
const tally = newTally()
const deadline = Date.now() + seconds * 1000
const CODECS_A_BATCH = 500

console.log(`Fuzzing for ${seconds} s from seed ${seed}`)
let batches = 0
for (; Date.now() < deadline; batches++) {
  fc.assert(sameResults(tally), { seed: seed + batches, numRuns: CODECS_A_BATCH, endOnFailure: true })
}
console.log(`${batches * CODECS_A_BATCH} codecs, no difference`)
console.table(tally)
