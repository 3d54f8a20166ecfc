import fc from 'fast-check'
import { expect, test } from 'vitest'
import { scaledRuns } from '../support/slow.js'
import { compareEvidence, sameWhenForeseen } from './foreseeing.js'

test('records of a known shape are surveyed and edited as any others are', () => {
  const tally = { right: 0, compiled: 0 }
  fc.assert(sameWhenForeseen(tally), { numRuns: scaledRuns(150) })
  expect(tally.compiled / tally.right).toBeGreaterThan(0.25)
})

test('the evidence tells U+FFFD from half a surrogate pair, whose bytes are the same', () =>
  compareEvidence(
    ['\ufffd ', '\ufffd ', '\ufffd ', '\ufffd ', '\udc00 '].map((text) => `{"created_at":"${text}"}`),
  ))
