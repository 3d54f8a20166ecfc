// One contender's passes over one vendor's responses, in a process of its own. It prints
// the milliseconds of a cold pass, and the warm time over that of `JSON.parse`.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { median } from '../statistics.mjs'
import { contenders } from './contenders.mjs'

const { file, set, contender, warmUpMs } = JSON.parse(process.argv[2])
const EARLY_PASSES = 20
const WARM_SAMPLES = 15

const vendor = JSON.parse(readFileSync(file, 'utf8'))
const responses = vendor.sets[set].map(({ text, ...rest }) => ({
  ...rest,
  bytes: new TextEncoder().encode(text),
}))
const read = await contenders[contender](vendor)
const parse = await contenders['JSON.parse']()

function time(reader, passes) {
  let count = 0
  const start = performance.now()
  for (let pass = 0; pass < passes; pass++) for (const response of responses) if (reader(response)) count++
  const elapsed = performance.now() - start
  assert.equal(count, passes * responses.length)
  return elapsed / passes
}

// Loading leaves work for the collector and the optimiser, which is no part of reading.
globalThis.gc()
await setTimeout(100)
const times = { first: time(read, 1), early: time(read, EARLY_PASSES) }
if (warmUpMs > 0) {
  for (const start = performance.now(); performance.now() - start < warmUpMs;) time(read, 1)
  const passes = Math.ceil(10 / time(parse, EARLY_PASSES))
  times.warm = median(Array.from({ length: WARM_SAMPLES }, () => time(read, passes) / time(parse, passes)))
}
console.log(JSON.stringify(times))
