// What a plan says to the cleaner, where its codec alone does not tell.
import type { Order } from '../../codecs/dates/day-text.js'
import type { NumberStyle } from '../../codecs/wrappers/number-style.js'

/** What `--as` can declare a place to be. */
export const DECLARED_KINDS = ['text', 'int', 'decimal', 'bool', 'date', 'day', 'json'] as const

export type DeclaredKind = (typeof DECLARED_KINDS)[number]

/** What becomes of the strings and numbers at a place. */
export type Respelling =
  | { readonly to: 'itself' | 'text' }
  | { readonly to: 'boolean' }
  | { readonly to: 'number'; readonly dropsZeros?: boolean; readonly style?: NumberStyle }
  /** `'instant'` takes dates with a zone, `'utc'` does so only under `--utc`, and `'date'` takes those without one too. */
  | { readonly to: 'instant' | 'utc' | 'date'; readonly order?: Order | undefined }

/** Why a place is left as it came, though it looks as if it needs cleaning. */
export interface Dirt {
  /** Places of one kind share a line of the summary. */
  readonly kind: string
  readonly reason: string
  /** The arguments that would clean it. An object stands for `--as` or `--null-at` with the place's path. */
  readonly remedy: readonly (string | { readonly as: DeclaredKind } | { readonly nullAt: string })[]
  /** The strings that are in the way, where the other values are not. */
  readonly strays?: readonly string[]
  /** The guess that was not made. Only the values that it would change are dirty. */
  readonly guessed?: Respelling
}

export interface Cleaning {
  readonly respelling?: Respelling
  readonly dirt?: Dirt
  /** True where nothing proves the changes at this place. */
  readonly isGuess?: boolean
  /** Set where `false` stays among values of another kind, with the way to list it. */
  readonly keptFalse?: Dirt
  /** True where not even `--null` may change it. */
  readonly isKept?: boolean
}
