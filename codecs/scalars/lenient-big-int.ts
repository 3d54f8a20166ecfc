import { defineCodec, type Codec } from '../core/codec.js'
import { ExactNumber } from '../core/exact-number.js'
import { isRounded, textOf } from '../core/numeral.js'
import { FAILED } from '../core/reading.js'
import { numericSchema, readsText, readWhole, ROUNDED_HINT } from './numeric.js'

const PLAIN_DIGITS = /^-?[1-9]\d{0,99}$/

/**
 * A whole number of any size, however it is written.
 *
 * @example
 * orThrow(decodeJson(lenientBigInt, '9007199254740993')) // => 9007199254740993n
 */
export const lenientBigInt: Codec<bigint, ExactNumber> = /* @__PURE__ */ defineCodec<bigint, ExactNumber>({
  name: 'lenientBigInt',
  is: (value) => typeof value === 'bigint',
  read(input, reading) {
    if (typeof input === 'bigint') return input
    if (Number.isSafeInteger(input)) return BigInt(input as number)
    if (isRounded(input)) return reading.fail('precision', 'an exact whole number', input, ROUNDED_HINT)
    const text = textOf(input) ?? ''
    const digits = PLAIN_DIGITS.test(text) ? text : readWhole(input, reading)
    if (digits === FAILED) return FAILED
    const value = BigInt(digits)
    return typeof input !== 'string' && text === digits ? value : reading.coerced(value, input)
  },
  encode: (value) => new ExactNumber(String(value)),
  facts: readsText,
  // Bare from stringifyJson, quoted from a writer that has no big numbers.
  schema: ({ isInput }) =>
    isInput
      ? numericSchema('integer')
      : { anyOf: [{ type: 'integer' }, { type: 'string', pattern: '^-?\\d+$' }] },
})
