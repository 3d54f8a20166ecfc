import { defineCodec, type Codec } from '../core/codec.js'
import { ExactNumber } from '../core/exact-number.js'
import { isRounded, textOf } from '../core/numeral.js'
import { FAILED } from '../core/reading.js'
import { tokenShape } from '../shapes/token.js'
import { numericSchema, readsText, readWhole, ROUNDED_HINT } from './numeric.js'

const PLAIN_DIGITS = /^-?[1-9]\d{0,99}$/

/** A double holds so many digits, and twice as many hold any id. */
const HALF = 15

/** The value of bytes that are all digits. */
function unsignedAt(bytes: Uint8Array, from: number, to: number): bigint | undefined {
  if (to === from || to - from > 2 * HALF) return undefined
  let high = 0
  let low = 0
  for (let at = from; at < to; at++) {
    const digit = bytes[at] - 48
    if (digit < 0 || digit > 9) return undefined
    if (at < to - HALF) high = high * 10 + digit
    else low = low * 10 + digit
  }
  // V8 converts 32 bits without a call into its runtime.
  if (to - from <= 9) return BigInt(low | 0)
  return high > 0 ? BigInt(high) * 1_000_000_000_000_000n + BigInt(low) : BigInt(low)
}

/**
 * A whole number of any size, however it is written.
 *
 * @example
 * orThrow(decodeJson(lenientBigInt, '9007199254740993')) // => 9007199254740993n
 */
export const lenientBigInt: Codec<bigint, ExactNumber> = /* @__PURE__ */ defineCodec<bigint, ExactNumber>({
  call: { kind: 'lenientBigInt' },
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
  shape: /* @__PURE__ */ tokenShape(unsignedAt),
})
