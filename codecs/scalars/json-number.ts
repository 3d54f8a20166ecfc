import { Decimal } from 'decimal.js'
import { defineCodec, type Codec } from '../core/codec.js'
import { decimalLiteral, isDecimal } from '../core/decimal.js'
import { ExactNumber } from '../core/exact-number.js'
import { canonical, textOf } from '../core/numeral.js'
import { FAILED } from '../core/reading.js'
import { tokenShape } from '../shapes/token.js'
import { numericSchema, readNumeral, readsText } from './numeric.js'
import { decimalAt, exactDecimal, plainDecimal } from './plain-decimal.js'

/**
 * A number or a numeric string as a `Decimal`, with every digit kept.
 *
 * @example
 * orThrow(decodeJson(jsonNumber, '0.10000000000000001')).toFixed() // => '0.10000000000000001'
 */
export const jsonNumber: Codec<Decimal, ExactNumber> = /* @__PURE__ */ defineCodec<Decimal, ExactNumber>({
  call: { kind: 'jsonNumber' },
  is: (value) => isDecimal(value) && value.isFinite(),
  read(input, reading) {
    if (isDecimal(input) && input.isFinite()) return exactDecimal(input)
    let value = plainDecimal(textOf(input) ?? '')
    if (!value) {
      const numeral = readNumeral(input, 'a number', reading)
      if (numeral === FAILED) return FAILED
      // `new Decimal` has a grammar of its own (hex, `1_000`, no spaces), so it gets only checked text.
      value = exactDecimal(canonical(numeral))
    }
    return typeof input === 'string' ? reading.coerced(value, input) : value
  },
  encode: (value) => new ExactNumber(decimalLiteral(value)),
  facts: readsText,
  // Bare from stringifyJson, quoted from JSON.stringify.
  schema: () => numericSchema('number'),
  shape: /* @__PURE__ */ tokenShape(decimalAt),
})
