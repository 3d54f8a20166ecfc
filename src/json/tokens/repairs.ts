// The departures from JSON that can be mended. A new kind of token is one row of `TOKEN_REPAIRS`:
// documents, streams and the cleaner all read it from here.

export type Repair = 'noise' | 'nonFinite' | 'trailingCommas' | 'comments' | 'controlCharacters'

/** All of them, none, or the listed ones. */
export type Repairs = boolean | readonly Repair[] | undefined

export const allows = (repairs: Repairs, kind: Repair): boolean =>
  repairs === true || (Array.isArray(repairs) && repairs.includes(kind))

export interface Flaw {
  readonly kind: Repair
  /** Completes "… is not JSON". */
  readonly cause: string
}

export const TRAILING_COMMA: Flaw = { kind: 'trailingCommas', cause: 'a trailing comma' }
export const CONTROL_CHARACTER: Flaw = {
  kind: 'controlCharacters',
  cause: 'a raw control character in a string',
}

/** Where a token may stand, as bits. */
export const enum Stands {
  InGap = 1,
  AsKey = 2,
  AsValue = 4,
}

/** A token between two marks, inside which brackets and quotes mean nothing. One outside a gap is a string. */
export interface Enclosure extends Flaw {
  readonly stands: number
  readonly opens: string
  /** Empty for the end of the line. */
  readonly closes: string
}

/** A token that `endsWord` ends. */
export interface BareWord extends Flaw {
  readonly stands: number
  readonly pattern: RegExp
  readonly value: (word: string) => unknown
}

export const TOKEN_REPAIRS: readonly (Enclosure | BareWord)[] = [
  { kind: 'comments', cause: 'a comment', stands: Stands.InGap, opens: '//', closes: '' },
  { kind: 'comments', cause: 'a comment', stands: Stands.InGap, opens: '/*', closes: '*/' },
  {
    kind: 'nonFinite',
    cause: 'NaN or Infinity',
    stands: Stands.AsValue,
    pattern: /^[+-]?(?:nan|inf(?:inity)?)\b/i,
    value: () => null,
  },
]
