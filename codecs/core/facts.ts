// What a codec tells its parents about itself, so that no wrapper has to guess at the codec inside.
import { textOf } from './numeral.js'

/** The kinds of JSON value, as bits. */
export const enum Kind {
  Null = 1,
  Boolean = 2,
  Number = 4,
  String = 8,
  List = 16,
  Object = 32,
  Any = 63,
}

export interface Facts {
  /** The kinds of value that it may read. It is sure to refuse the others. */
  readonly reads: number
  /** True where a list is one of its own forms, and not just a spelling of something else. */
  readonly isList: boolean
  /** Tests for the keys that it knows by name. */
  readonly keys: readonly ((key: string) => boolean)[]
  /** Tests for the lists and objects that it reads as one scalar, such as PHP's `DateTime`. No parent takes those apart. */
  readonly scalarTests: readonly ((input: unknown) => boolean)[]
  /** True where keys that it does not know are data to it. */
  readonly takesAnyKey: boolean
  /** True where it keeps keys that it does not know only because it is tolerant. */
  readonly keepsUndeclared: boolean
  /**
   * Set where it has its own spelling of numbers in strings, and so must see such a string as it came.
   * Gives that spelling for an encoded number or boolean, if there is one.
   */
  readonly quote: ((text: string) => string | undefined) | undefined
  /** True where a missing value gives a default. */
  readonly hasDefault: boolean
  /** True where someone else's code decides, so that the other facts may fall short. */
  readonly isOpaque: boolean
}

/** What holds of a codec that says nothing else. */
export const PLAIN_FACTS: Facts = {
  reads: Kind.Any,
  isList: false,
  keys: [],
  scalarTests: [],
  takesAnyKey: false,
  keepsUndeclared: false,
  quote: undefined,
  hasDefault: false,
  isOpaque: false,
}

export function kindOf(input: unknown): Kind {
  if (input === null) return Kind.Null
  if (typeof input === 'boolean') return Kind.Boolean
  if (typeof input === 'string') return Kind.String
  return Array.isArray(input) ? Kind.List : textOf(input) ? Kind.Number : Kind.Object
}

export const knowsKey = ({ keys }: Facts, key: string): boolean => keys.some((test) => test(key))

export const readsAsScalar = ({ scalarTests }: Facts, input: unknown): boolean =>
  scalarTests.some((test) => test(input))

/** The facts of a codec that hands its input to any of several. */
export function merged(members: readonly Facts[]): Facts {
  const all = <T>(of: (member: Facts) => T | readonly T[]): T[] => [...new Set(members.flatMap(of))]
  const quotes = all(({ quote }) => quote ?? [])
  const some = (fact: keyof Facts): boolean => members.some((member) => member[fact])
  return {
    reads: members.reduce((kinds, { reads }) => kinds | reads, 0),
    isList: some('isList'),
    keys: all(({ keys }) => keys),
    scalarTests: all(({ scalarTests }) => scalarTests),
    takesAnyKey: some('takesAnyKey'),
    keepsUndeclared: some('keepsUndeclared'),
    quote: quotes[0] && ((text) => quotes.reduce((spelled, quote) => quote(spelled) ?? spelled, text)),
    hasDefault: some('hasDefault'),
    isOpaque: some('isOpaque'),
  }
}
