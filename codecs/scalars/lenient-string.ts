import { identity } from 'io-ts'
import { defineCodec, type Codec } from '../core/codec.js'
import { cleanFirst } from '../core/json-schema.js'
import { isRounded, textOf } from '../core/numeral.js'
import { readsText, ROUNDED_HINT } from './numeric.js'
import { NO_VALUE, scalarHint } from './scalar-hint.js'

/**
 * A string, untouched, or a number as it was written.
 *
 * @example
 * orThrow(decodeJson(lenientString, '1.10')) // => '1.10'
 */
export const lenientString: Codec<string, string> = /* @__PURE__ */ defineCodec<string, string>({
  call: { kind: 'lenientString' },
  is: (value) => typeof value === 'string',
  read(input, reading) {
    if (typeof input === 'string') return input
    if (isRounded(input)) return reading.fail('precision', 'a string', input, ROUNDED_HINT)
    const text = textOf(input)
    if (text !== undefined) return reading.coerced(text, input)
    const hint = input === false || input === null ? NO_VALUE : scalarHint(input)
    return reading.fail('type', 'a string', input, hint)
  },
  encode: identity,
  facts: readsText,
  schema: ({ isInput }, context) =>
    isInput ? cleanFirst([{ type: 'string' }, { type: 'number' }], context) : { type: 'string' },
  asIs: 'string',
  shape: { kind: 'scalar', takes: 'string' },
})
