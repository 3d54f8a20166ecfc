import { Decimal } from 'decimal.js'
import { defineCodec, type Codec } from '../core/codec.js'
import { decimalLiteral, isDecimal } from '../core/decimal.js'
import { ExactNumber } from '../core/exact-number.js'
import { canonical, textOf } from '../core/numeral.js'
import { FAILED } from '../core/reading.js'
import { numericSchema, readNumeral } from './numeric.js'

const PLAIN_DECIMAL = /^-?\d{1,100}(?:\.\d{1,100})?$/

/**
 * A number or a numeric string as a `Decimal`, with every digit kept.
 *
 * @example
 * orThrow(decodeJson(jsonNumber, '0.10000000000000001')).toFixed() // => '0.10000000000000001'
 */
export const jsonNumber: Codec<Decimal, ExactNumber> = /* @__PURE__ */ defineCodec<Decimal, ExactNumber>({
  name: 'jsonNumber',
  is: (value) => isDecimal(value) && value.isFinite(),
  read(input, reading) {
    if (isDecimal(input) && input.isFinite()) return new Decimal(input)
    let text = textOf(input) ?? ''
    // `new Decimal` has a grammar of its own (hex, `1_000`, no spaces), so it gets only checked text.
    if (!PLAIN_DECIMAL.test(text)) {
      const numeral = readNumeral(input, 'a number', reading)
      if (numeral === FAILED) return FAILED
      text = canonical(numeral)
    }
    const value = new Decimal(text)
    // A decimal zero has no sign: `-0.00` would otherwise answer true to isNegative().
    const unsigned = value.isZero() ? value.abs() : value
    return typeof input === 'string' ? reading.coerced(unsigned, input) : unsigned
  },
  encode: (value) => new ExactNumber(decimalLiteral(value)),
  // Bare from stringifyJson, quoted from JSON.stringify.
  schema: () => numericSchema('number'),
})
