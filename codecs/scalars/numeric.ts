// What the four numeric codecs share.
import { Kind, type Facts } from '../core/facts.js'
import type { JsonSchema } from '../core/json-schema.js'
import { isTooLong, numeralOf, NUMERIC_PATTERN, type Numeral } from '../core/numeral.js'
import { FAILED, type Failed, type Reading } from '../core/reading.js'
import { scalarHint } from './scalar-hint.js'

export const ROUNDED_HINT = 'its last digits are already gone: give the JSON text to decodeJson'

export const numericSchema = (type: 'number' | 'integer'): { anyOf: JsonSchema[] } => ({
  anyOf: [{ type }, { type: 'string', pattern: NUMERIC_PATTERN }],
})

function numberHint(input: unknown): string | undefined {
  const text = typeof input === 'string' ? input : ''
  if (/^\s*-?\d+,\d\d?\s*$/.test(text)) return 'declare the decimal mark with formatted()'
  if (/^(\D{0,4}\d[\d.,' ]{0,40}\D{0,6}|0x[\da-f]+)$/i.test(text))
    return 'if it is one number, declare the style with formatted()'
  return scalarHint(input)
}

export function refuseNonNumeric(input: unknown, expected: string, reading: Reading): Failed {
  return reading.fail(typeof input === 'string' ? 'format' : 'type', expected, input, numberHint(input))
}

/** Reads a number that is short enough to write out. */
export function readNumeral(input: unknown, expected: string, reading: Reading): Numeral | Failed {
  const numeral = numeralOf(input)
  if (!numeral) return refuseNonNumeric(input, expected, reading)
  return isTooLong(numeral) ? reading.fail('range', `${expected} of at most 4,300 digits`, input) : numeral
}

/** Reads a whole value, however it is written, as plain digits. */
export function readWhole(input: unknown, reading: Reading): string | Failed {
  const numeral = readNumeral(input, 'a whole number', reading)
  if (numeral === FAILED) return FAILED
  if (numeral.exponent < 0) return reading.fail('type', 'a whole number', input)
  return numeral.sign + (numeral.digits || '0') + '0'.repeat(numeral.exponent)
}

/** The facts of a codec that reads numbers and strings alone. */
export const readsText = (): Partial<Facts> => ({ reads: Kind.Number | Kind.String })
