import fc from 'fast-check'
import { expect, test } from 'vitest'
import { scaledRuns } from '../support/slow.js'
import { newTally, sameResults } from './differential.js'

test('generated codecs give the same results compiled and plain', () => {
  const tally = newTally()
  const numRuns = scaledRuns(1000)
  fc.assert(sameResults(tally), { numRuns })
  for (const [way, { right, compiled }] of Object.entries(tally)) {
    expect(right, way).toBeGreaterThan(2 * numRuns)
    // The rest are codecs with nothing to compile, such as one of io-ts's at the root.
    // `JSON.parse` gets only lists and objects.
    expect(compiled / right, way).toBeGreaterThan(way === 'cold' ? 0.35 : 0.45)
  }
})
