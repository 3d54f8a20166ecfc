import fc from 'fast-check'
import { expect, test } from 'vitest'
import { scaledRuns } from '../support/slow.js'
import { sameWhenShared } from './sharing.js'

test('a run that others help gives what it gives alone', () => {
  const tally = { right: 0, compiled: 0 }
  fc.assert(sameWhenShared(tally), { numRuns: scaledRuns(100) })
  expect(tally.compiled / tally.right).toBeGreaterThan(0.3)
})
