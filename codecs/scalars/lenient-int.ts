import { identity } from 'io-ts'
import { defineCodec, type Codec } from '../core/codec.js'
import { cleanFirst } from '../core/json-schema.js'
import { isRounded, shortNumber } from '../core/numeral.js'
import { FAILED } from '../core/reading.js'
import { numericSchema, readsText, readWhole, ROUNDED_HINT } from './numeric.js'

/**
 * A whole number within ±(2^53−1), however it is written.
 *
 * @example
 * orThrow(decodeJson(lenientInt, '"25.00"')) // => 25
 */
export const lenientInt: Codec<number, number> = /* @__PURE__ */ defineCodec<number, number>({
  call: { kind: 'lenientInt' },
  is: (value) => Number.isSafeInteger(value),
  read(input, reading) {
    // Adding zero turns -0, which is no integer, into 0.
    if (Number.isSafeInteger(input)) return (input as number) + 0
    const short = typeof input === 'string' ? shortNumber(input) : NaN
    if (Number.isInteger(short)) return reading.coerced(short, input)
    const digits = readWhole(input, reading)
    if (digits === FAILED) return FAILED
    const value = Number(digits)
    if (!Number.isSafeInteger(value)) {
      const hint = isRounded(input) ? `use lenientBigInt; ${ROUNDED_HINT}` : 'use lenientBigInt'
      return reading.fail('precision', 'a whole number within ±(2^53−1)', input, hint)
    }
    return typeof input !== 'string' && String(input) === digits ? value : reading.coerced(value, input)
  },
  encode: identity,
  facts: readsText,
  schema: ({ isInput }, context) =>
    isInput ? cleanFirst(numericSchema('integer').anyOf, context) : { type: 'integer' },
  shape: { kind: 'scalar', takes: 'integer' },
})
