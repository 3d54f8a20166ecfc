import { identity } from 'io-ts'
import { callTo } from '../core/call.js'
import { type Codec, defineCodec } from '../core/codec.js'
import { chosen, demand } from '../core/demand.js'
import { Kind } from '../core/facts.js'
import { cut, describe } from '../core/issue.js'
import { markFallback } from '../core/note.js'
import { isRounded, numeralOf, textOf } from '../core/numeral.js'
import { AMBIGUOUS, fold, spellingSchemas, spellingTable } from '../core/spellings.js'
import { choiceShape } from '../shapes/choice.js'
import { scalarHint } from './scalar-hint.js'

export interface EnumCodec<V extends string | number, F extends string | number = never> extends Codec<
  V | F,
  V | F
> {
  readonly values: readonly V[]
  readonly fallback: F | undefined
  readonly aliases?: Readonly<Record<string, V>>
}

interface EnumOptions<V, F> {
  readonly fallback?: F
  readonly aliases?: Readonly<Record<string, NoInfer<V>>>
}

/**
 * One of the values: a string in any case, or a number quoted or bare.
 * `aliases` gives a value other spellings, and `writeAs: 'listed'` writes the first. With `fallback`, any other string or number gives that.
 *
 * @example
 * orThrow(decodeJson(enumOf(['spring', 'winter']), '" WINTER"')) // => 'winter'
 */
export function enumOf<const V extends string | number, const F extends string | number = never>(
  values: readonly V[],
  options: EnumOptions<V, F> & { readonly writeAs: 'listed' },
): Omit<EnumCodec<V, NoInfer<F>>, keyof Codec<V>> & Codec<V | NoInfer<F>, string | number | boolean>
export function enumOf<const V extends string | number, const F extends string | number = never>(
  values: readonly V[],
  options?: EnumOptions<V, F> & { readonly writeAs?: 'value' },
): EnumCodec<V, NoInfer<F>>
export function enumOf<V extends string | number, F extends string | number>(
  values: readonly V[],
  options: EnumOptions<V, F> & { readonly writeAs?: 'value' | 'listed' } = {},
): Codec<V | F> {
  const { fallback, aliases = {} } = options
  demand(Array.isArray(values) && values.length > 0, 'enumOf needs at least one value')
  const all = new Set<V | F>(fallback === undefined ? values : [...values, fallback])
  demand(
    [...all].every((value) => typeof value === 'string' || Number.isFinite(value)),
    'enumOf takes strings and finite numbers',
  )
  // A key is a string even where it was written as a number, and a number matches by value.
  const others = Object.entries(aliases).map(
    ([key, value]) => [`${Number(key)}` === key && numeralOf(key) ? Number(key) : key, value] as const,
  )
  for (const [alias, value] of others) {
    demand(values.includes(value), `the alias ${describe(alias)} stands for none of the values`)
    const isTaken = [...all].some((each) => each !== value && String(each) === String(alias))
    demand(!isTaken, `the alias ${describe(alias)} is a value itself`)
  }
  const entries = [...values.map((value) => [value, value] as const), ...others]
  const lookUp = spellingTable(entries, fold)
  const takesBooleans = 'true' in aliases || 'false' in aliases
  const listed = cut(values.map(describe).join(', '), 120)
  const expected = values.length > 1 ? `one of ${listed}` : listed
  const writesListed = chosen('writeAs', options.writeAs, ['value', 'listed']) === 'listed'
  const written = new Map<unknown, unknown>(
    others.toReversed().map(([alias, value]) => [value, alias === 'true' || (alias !== 'false' && alias)]),
  )
  const write = writesListed ? (value: V | F): unknown => written.get(value) ?? value : identity
  const codec = defineCodec<V | F, unknown>({
    call: callTo({ enumOf }, [values], options),
    name: `enumOf(${listed})`,
    is: (value) => all.has(value as V),
    read(input, reading) {
      if (all.has(input as V) && write(input as V) === input) return input === 0 ? (0 as V) : (input as V)
      if (textOf(input) === undefined && !(typeof input === 'boolean' && `${input}` in aliases))
        return reading.fail('type', expected, input, scalarHint(input))
      if (isRounded(input)) return reading.fail('precision', expected, input)
      const spelled = lookUp(input)
      const value = spelled ?? fallback
      if (value === undefined) return reading.fail('format', expected, input)
      if (value === AMBIGUOUS) return reading.fail('ambiguous', expected, input, 'it matches more than one')
      if (write(value) === input) return value
      reading.coerced(value, input)
      // The fallback's own name in another case is only a spelling.
      if (spelled === undefined && fold(textOf(input) ?? '') !== fold(String(value)))
        markFallback(reading.notes)
      return value
    },
    encode: write,
    facts: () => ({ reads: Kind.Number | Kind.String | (takesBooleans ? Kind.Boolean : 0) }),
    schema: ({ isInput }) => {
      const clean = { enum: [...all] }
      const spelled = spellingSchemas(entries.map(([spelling]) => spelling))
      const rest = [{ type: 'string' }, { type: 'number' }, ...(takesBooleans ? [{ type: 'boolean' }] : [])]
      return isInput ? { anyOf: [clean, ...(fallback === undefined ? spelled : rest)] } : clean
    },
    shape: writesListed ? undefined : choiceShape([...all].filter((value) => typeof value === 'string')),
  })
  return Object.assign(codec, { values, fallback, aliases })
}
