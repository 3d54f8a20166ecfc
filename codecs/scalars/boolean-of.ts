import { identity } from 'io-ts'
import { callTo } from '../core/call.js'
import { type Codec, defineCodec } from '../core/codec.js'
import { demand } from '../core/demand.js'
import { Kind } from '../core/facts.js'
import { cut, describe } from '../core/issue.js'
import { AMBIGUOUS, fold, spellingSchemas, spellingTable } from '../core/spellings.js'

export interface BooleanSpellings {
  readonly true: readonly (string | number)[]
  readonly false: readonly (string | number)[]
}

/**
 * A boolean from a boolean or from the listed spellings: trimmed, in any case, quoted or bare.
 *
 * @example
 * orThrow(decodeJson(booleanOf({ true: ['si', 1], false: ['no', 2] }), '"2"')) // => false
 */
export function booleanOf(spellings: BooleanSpellings): Codec<boolean, boolean> {
  demand(
    Array.isArray(spellings?.true) && Array.isArray(spellings.false),
    'booleanOf needs a `true` list and a `false` list',
  )
  const entries = [
    ...spellings.true.map((spelling) => [spelling, true] as const),
    ...spellings.false.map((spelling) => [spelling, false] as const),
  ]
  const lookUp = spellingTable<boolean>(entries, fold)
  for (const [spelling, value] of entries) {
    // The space takes the look-up past exact matches, to where two spellings can meet.
    demand(lookUp(` ${spelling}`) === value, `booleanOf lists ${describe(spelling)} as both true and false`)
  }
  const expected = cut(['a boolean', ...entries.map(([spelling]) => describe(spelling))].join(' or '), 120)
  return defineCodec<boolean, boolean>({
    call: callTo({ booleanOf }, [], spellings),
    is: (value) => typeof value === 'boolean',
    read(input, reading) {
      if (typeof input === 'boolean') return input
      const value = lookUp(input)
      if (value !== undefined && value !== AMBIGUOUS) return reading.coerced(value, input)
      return reading.fail(typeof input === 'string' ? 'format' : 'type', expected, input)
    },
    encode: identity,
    schema: ({ isInput }) =>
      isInput
        ? { anyOf: [{ type: 'boolean' }, ...spellingSchemas(entries.map(([spelling]) => spelling))] }
        : { type: 'boolean' },
    facts: () => ({
      reads: Kind.Boolean | Kind.Number | Kind.String,
      quote: (text) => entries.find(([, value]) => String(value) === text)?.[0].toString(),
    }),
  })
}
