import fc from 'fast-check'
import { expect, test } from 'vitest'
import { newTally, sameResults } from './differential.js'

test('generated codecs give the same results compiled and plain', () => {
  const tally = newTally()
  fc.assert(sameResults(tally), { numRuns: 1000 })
  for (const [way, { right, compiled }] of Object.entries(tally)) {
    expect(right, way).toBeGreaterThan(2000)
    // The rest are codecs with nothing to compile, such as one of io-ts's at the root.
    expect(compiled / right, way).toBeGreaterThan(0.45)
  }
})
