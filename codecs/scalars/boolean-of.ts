import { callTo } from '../core/call.js'
import { type Codec, defineCodec } from '../core/codec.js'
import { chosen, demand } from '../core/demand.js'
import { Kind } from '../core/facts.js'
import { cut, describe } from '../core/issue.js'
import { AMBIGUOUS, fold, spellingSchemas, spellingTable } from '../core/spellings.js'
import { refuseToWrite } from '../core/unwritable.js'

type Encoded = boolean | string | number

export interface BooleanSpellings {
  readonly true: readonly (string | number)[]
  readonly false: readonly (string | number)[]
}

let isWritingForm = false

/** While `write` runs, a boolean is about to become `1`, `0`, `true` or `false` in a query or a form. */
export function writingForm<A>(write: () => A): A {
  const before = isWritingForm
  isWritingForm = true
  try {
    return write()
  } finally {
    isWritingForm = before
  }
}

/**
 * A boolean from a boolean or from the listed spellings: trimmed, in any case, quoted or bare.
 * `writeAs: 'listed'` writes the first spelling of each list.
 *
 * @example
 * orThrow(decodeJson(booleanOf({ true: ['si', 1], false: ['no', 2] }), '"2"')) // => false
 */
export function booleanOf(
  spellings: BooleanSpellings & { readonly writeAs: 'listed' },
): Codec<boolean, string | number>
export function booleanOf(
  spellings: BooleanSpellings & { readonly writeAs?: 'value' },
): Codec<boolean, boolean>
export function booleanOf(
  spellings: BooleanSpellings & { readonly writeAs?: 'value' | 'listed' },
): Codec<boolean, Encoded> {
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
  const writesListed = chosen('writeAs', spellings.writeAs, ['value', 'listed']) === 'listed'
  const [yes, no] = [spellings.true[0], spellings.false[0]]
  demand(
    !writesListed || (yes !== undefined && no !== undefined),
    "writeAs: 'listed' needs a spelling in each list",
  )
  const isMisread = (value: boolean): boolean =>
    [Number(value), String(value)].some((text) => lookUp(text) === !value)
  const write = (value: boolean): Encoded =>
    writesListed || (isWritingForm && isMisread(value))
      ? ((value ? yes : no) ?? refuseToWrite(`booleanOf lists no spelling of ${value} for a form`))
      : value
  return defineCodec<boolean, Encoded>({
    call: callTo({ booleanOf }, [], spellings),
    is: (value) => typeof value === 'boolean',
    read(input, reading) {
      const value = typeof input === 'boolean' ? input : lookUp(input)
      if (value !== undefined && value !== AMBIGUOUS)
        return input === (writesListed ? write(value) : value) ? value : reading.coerced(value, input)
      return reading.fail(typeof input === 'string' ? 'format' : 'type', expected, input)
    },
    encode: write,
    schema: ({ isInput }) =>
      isInput
        ? { anyOf: [{ type: 'boolean' }, ...spellingSchemas(entries.map(([spelling]) => spelling))] }
        : { type: 'boolean' },
    facts: () => ({
      reads: Kind.Boolean | Kind.Number | Kind.String,
      quote: (text) =>
        writesListed ? text : entries.find(([, value]) => String(value) === text)?.[0].toString(),
    }),
  })
}
