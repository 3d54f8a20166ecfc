import fc from 'fast-check'
import { expect, test } from 'vitest'
import { scaledRuns } from '../support/slow.js'
import { sameCopies } from './copying.js'

test('copying gives the records and the findings that decoding gives', () => {
  const tally = { right: 0, compiled: 0 }
  const numRuns = scaledRuns(1000)
  fc.assert(sameCopies(tally), { numRuns })
  expect(tally.right).toBeGreaterThan(3 * numRuns)
  // The rest hold a secret, or a key that is repeated or contested.
  expect(tally.compiled / tally.right).toBeGreaterThan(0.8)
})
