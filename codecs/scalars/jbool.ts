import { identity } from 'io-ts'
import { defineCodec, type Codec } from '../core/codec.js'
import { Kind } from '../core/facts.js'
import { inAnyCase } from '../core/json-schema.js'
import { numeralOf } from '../core/numeral.js'
import { Rounded } from '../core/rounded.js'
import { numericSchema } from './numeric.js'
import { scalarHint } from './scalar-hint.js'

export const TRUE_WORDS = ['true', '1', 't', 'y', 'yes', 'on', 'enabled']
/** Each has the index of its opposite. The empty string is PHP's `(string) false`. */
export const FALSE_WORDS = ['false', '0', 'f', 'n', 'no', 'off', 'disabled', '']

/** Less than any number of whole coercions, so in a union it only breaks a tie. */
const UNLIKELY_BOOLEAN = 1 / 1048576

/**
 * A boolean from a boolean, a number (zero is false) or a word such as `yes` or `Off`.
 *
 * @example
 * orThrow(decodeJson(jbool, '"False"')) // => false
 */
export const jbool: Codec<boolean, boolean> = /* @__PURE__ */ defineCodec<boolean, boolean>({
  call: { kind: 'jbool' },
  is: (value) => typeof value === 'boolean',
  read(input, reading) {
    if (typeof input === 'boolean') return input
    if (input === 0 || input === 1) return reading.coerced(input === 1, input)
    if (typeof input === 'string') {
      const word = input.trim().toLowerCase()
      if (TRUE_WORDS.includes(word)) return reading.coerced(true, input)
      if (FALSE_WORDS.includes(word)) return reading.coerced(false, input)
    }
    // Rounding makes no number zero but the tiniest.
    const numeral = numeralOf(input instanceof Rounded && Number(input) !== 0 ? Number(input) : input)
    if (!numeral) {
      const isWord = typeof input === 'string'
      const hint = scalarHint(input) ?? (isWord ? 'if it means true or false, use booleanOf()' : undefined)
      return reading.fail(isWord ? 'format' : 'type', 'a boolean', input, hint)
    }
    const { sign, digits, exponent } = numeral
    if (digits && (sign || digits !== '1' || exponent)) reading.coercions += UNLIKELY_BOOLEAN
    return reading.coerced(digits !== '', input)
  },
  encode: identity,
  facts: () => ({ reads: Kind.Boolean | Kind.Number | Kind.String }),
  schema: ({ isInput }) =>
    isInput
      ? {
          anyOf: [
            { type: 'boolean' },
            ...numericSchema('number').anyOf,
            {
              type: 'string',
              pattern: `^\\s*(?:(?:${inAnyCase([...TRUE_WORDS, ...FALSE_WORDS].filter(Boolean).join('|'))})\\s*)?$`,
            },
          ],
        }
      : { type: 'boolean' },
  asIs: 'boolean',
  shape: { kind: 'scalar', takes: 'boolean' },
})
