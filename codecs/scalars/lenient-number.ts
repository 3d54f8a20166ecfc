import { identity } from 'io-ts'
import { defineCodec, type Codec } from '../core/codec.js'
import { ExactNumber } from '../core/exact-number.js'
import { cleanFirst } from '../core/json-schema.js'
import { isTooLong, numeralOf, printsBack, shortNumber } from '../core/numeral.js'
import { Rounded } from '../core/rounded.js'
import { numberShape } from '../shapes/number.js'
import { numericSchema, readsText, refuseNonNumeric } from './numeric.js'
import { NO_VALUE } from './scalar-hint.js'

/** NaN and the infinities, as C, Go, Python and JavaScript print them. */
export const NON_FINITE = /^\s*([+-]?)(?:(nan)|inf(?:inity)?)\s*$/i

const NON_FINITE_HINT = `formatted() reads it under nonFinite; ${NO_VALUE} with also`

/**
 * A number or a numeric string, to the nearest double. An id that a double would change is refused.
 *
 * @example
 * orThrow(decodeJson(lenientNumber, '"1.0E-5"')) // => 0.00001
 */
export const lenientNumber: Codec<number, number> = /* @__PURE__ */ defineCodec<number, number>({
  call: { kind: 'lenientNumber' },
  is: (value) => Number.isFinite(value),
  read(input, reading) {
    if (Number.isFinite(input)) return input as number
    const short = typeof input === 'string' ? shortNumber(input) : NaN
    if (!Number.isNaN(short)) return reading.coerced(short, input)
    // Whether a bare fraction was rounded matters only to the log.
    const fraction =
      input instanceof ExactNumber && !reading.watched && /[.e]/i.test(input.literal) && Number(input.literal)
    if (Number.isFinite(fraction)) return fraction as number
    const numeral = numeralOf(input)
    if (!numeral) {
      // A fraction may be rounded, and an id may not.
      const isNearest = input instanceof Rounded && Math.abs(Number(input)) < 2 ** 53
      if (isNearest) return Number(input)
      return typeof input === 'string' && NON_FINITE.test(input)
        ? reading.fail('format', 'a number', input, NON_FINITE_HINT)
        : refuseNonNumeric(input, 'a number', reading)
    }
    const text = String(input)
    const value = Number(text)
    if (!Number.isFinite(value)) {
      return reading.fail(
        'range',
        'a number that fits a double',
        input,
        isTooLong(numeral) ? undefined : 'use jsonNumber',
      )
    }
    const isPlainDigits = !/[.eE]/.test(text)
    const isRounded = (isPlainDigits || reading.watched) && !printsBack(numeral, value)
    if (isRounded && isPlainDigits) {
      return reading.fail(
        'precision',
        'a number that a double keeps',
        input,
        'use lenientBigInt or jsonNumber',
      )
    }
    return isRounded || typeof input === 'string' ? reading.coerced(value, input) : value
  },
  encode: identity,
  facts: readsText,
  schema: ({ isInput }, context) =>
    isInput ? cleanFirst(numericSchema('number').anyOf, context) : { type: 'number' },
  shape: /* @__PURE__ */ numberShape(),
})
