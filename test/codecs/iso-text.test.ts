import fc from 'fast-check'
import { lenientDate } from 'io-ts-lenient'
import { expect, test } from 'vitest'

const near = fc.date({ min: new Date('0990-01-01'), max: new Date('+010010-01-01'), noInvalidDate: true })

test('a date is written as toISOString writes it', () =>
  fc.assert(
    fc.property(fc.oneof(near, fc.date({ noInvalidDate: true })), (date) => {
      expect(lenientDate.encode(date)).toBe(date.toISOString())
    }),
    { numRuns: 2000 },
  ))
