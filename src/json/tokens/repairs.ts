// The departures from JSON that can be repaired. A new kind of token is one row of `TOKEN_REPAIRS`:
// documents, streams and the cleaner all read it from here.
import { PaddedNumber } from './padded-number.js'

export type Repair =
  | 'noise'
  | 'nonFinite'
  | 'trailingCommas'
  | 'comments'
  | 'controlCharacters'
  | 'quotes'
  | 'python'
  | 'leadingZeros'
  | 'prose'
  | 'truncated'
  | 'backslashes'
  | 'invalidBytes'

/** Those that are not `BY_NAME`, none, or the listed ones. */
export type Repairs = boolean | readonly Repair[] | undefined

/** These lose or reinterpret text, so `true` does not include them. */
export const BY_NAME: readonly Repair[] = ['prose', 'truncated', 'backslashes', 'invalidBytes']

export const allows = (repairs: Repairs, kind: Repair): boolean =>
  repairs === true ? !BY_NAME.includes(kind) : Array.isArray(repairs) && repairs.includes(kind)

export interface Oddity {
  /** Completes "… is not JSON". */
  readonly cause: string
  readonly kind?: Repair
}

/** An oddity that a repair mends. */
export interface Flaw extends Oddity {
  readonly kind: Repair
}

export const TRAILING_COMMA: Flaw = { kind: 'trailingCommas', cause: 'a trailing comma' }
export const LEADING_COMMA: Flaw = { kind: 'trailingCommas', cause: 'a leading comma' }
export const STRAY_BYTE: Flaw = { kind: 'invalidBytes', cause: 'a stray byte' }
export const CONTROL_CHARACTER: Flaw = {
  kind: 'controlCharacters',
  cause: 'a raw control character in a string',
}

export const ESCAPED_APOSTROPHE: Flaw = { kind: 'quotes', cause: "the escape \\'" }

/** Where a token may stand, as bits. */
export const enum Allowed {
  InGap = 1,
  AsKey = 2,
  AsValue = 4,
}

/** A token between two marks, inside which brackets and quotes mean nothing. One outside a gap is a string. */
export interface Enclosure extends Flaw {
  readonly allowed: number
  readonly opens: string
  /** Empty for the end of the line. */
  readonly closes: string
}

/** A token that `endsWord` ends. */
export interface BareWord extends Flaw {
  readonly allowed: number
  readonly pattern: RegExp
  readonly value: (word: string) => unknown
}

export const TOKEN_REPAIRS: readonly (Enclosure | BareWord)[] = [
  { kind: 'comments', cause: 'a comment', allowed: Allowed.InGap, opens: '//', closes: '' },
  { kind: 'comments', cause: 'a comment', allowed: Allowed.InGap, opens: '/*', closes: '*/' },
  {
    kind: 'nonFinite',
    cause: 'NaN or Infinity',
    allowed: Allowed.AsValue,
    pattern: /^[+-]?(?:nan|inf(?:inity)?)\b/i,
    value: () => null,
  },
  {
    kind: 'quotes',
    cause: 'a string in single quotes',
    allowed: Allowed.AsKey | Allowed.AsValue,
    opens: "'",
    closes: "'",
  },
  {
    kind: 'quotes',
    cause: 'a key without quotes',
    allowed: Allowed.AsKey,
    pattern: /^[\p{L}\p{M}\w$@.-]+$/u,
    value: String,
  },
  {
    kind: 'python',
    cause: "Python's True, False or None",
    allowed: Allowed.AsValue,
    pattern: /^(?:True|False|None)\b/,
    value: (word) => (word === 'None' ? null : word === 'True'),
  },
  {
    kind: 'leadingZeros',
    cause: 'a leading zero',
    allowed: Allowed.AsValue,
    pattern: /^-?0\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i,
    value: (word) => new PaddedNumber(word),
  },
]
