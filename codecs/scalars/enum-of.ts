import { identity } from 'io-ts'
import { defineCodec, demand, type Codec } from '../core/codec.js'
import { cut, describe } from '../core/issue.js'
import { isRounded, textOf } from '../core/numeral.js'
import { AMBIGUOUS, fold, spellingSchemas, spellingTable } from '../core/spellings.js'
import { readsText } from './numeric.js'

export interface EnumCodec<V extends string | number, F extends string | number = never> extends Codec<
  V | F,
  V | F
> {
  readonly values: readonly V[]
  readonly fallback: F | undefined
}

/**
 * One of the values: a string in any case, or a number quoted or bare.
 * With `fallback`, any other string or number gives that.
 *
 * @example
 * orThrow(decodeJson(enumOf(['spring', 'winter']), '" WINTER"')) // => 'winter'
 */
export function enumOf<const V extends string | number, const F extends string | number = never>(
  values: readonly V[],
  options: { readonly fallback?: F } = {},
): EnumCodec<V, NoInfer<F>> {
  const { fallback } = options
  demand(Array.isArray(values) && values.length > 0, 'enumOf needs at least one value')
  const all = new Set<V | F>(fallback === undefined ? values : [...values, fallback])
  demand(
    [...all].every((value) => typeof value === 'string' || Number.isFinite(value)),
    'enumOf takes strings and finite numbers',
  )
  const lookUp = spellingTable(
    values.map((value) => [value, value]),
    fold,
  )
  const listed = cut(values.map(describe).join(', '), 120)
  const expected = values.length > 1 ? `one of ${listed}` : listed
  const codec = defineCodec<V | F, V | F>({
    name: `enumOf(${listed})`,
    is: (value) => all.has(value as V),
    read(input, reading) {
      if (all.has(input as V)) return input === 0 ? (0 as V) : (input as V)
      if (textOf(input) === undefined) return reading.fail('type', expected, input)
      if (isRounded(input)) return reading.fail('precision', expected, input)
      const value = lookUp(input) ?? fallback
      if (value === undefined) return reading.fail('format', expected, input)
      if (value === AMBIGUOUS) return reading.fail('ambiguous', expected, input, 'it matches more than one')
      return reading.coerced(value, input)
    },
    encode: identity,
    facts: readsText,
    schema: ({ isInput }) => {
      const clean = { enum: [...all] }
      const others =
        fallback === undefined ? spellingSchemas(values) : [{ type: 'string' }, { type: 'number' }]
      return isInput ? { anyOf: [clean, ...others] } : clean
    },
    shape: {
      kind: 'scalar',
      takes: 'choice',
      choices: [...all].filter((value) => typeof value === 'string'),
    },
  })
  return Object.assign(codec, { values, fallback })
}
