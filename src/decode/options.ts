import type { Notes } from '../../codecs/core/note.js'
import type { Repair } from '../json/tokens/repairs.js'
import type { Coercion } from '../log/coercion.js'

export interface ValueOptions {
  /** Hears of whatever did not arrive in the form that `encodeJson` would write. */
  readonly onCoercion?: ((coercion: Coercion) => void) | undefined
  /** The most levels of lists and objects. The default is 512. */
  readonly maxDepth?: number | undefined
  /** Decoding stops at so many issues. The default is 100. */
  readonly maxIssues?: number | undefined
  /** @internal Gives the place where a reading holds its notes for `onCoercion`. */
  readonly newNotes?: () => Notes
}

export interface JsonOptions extends ValueOptions {
  /** The most bytes of input; a string counts as UTF-8. The default is 256 MiB. */
  readonly maxBytes?: number | undefined
  /** The encoding of bytes that have no byte-order mark, such as `'windows-1252'`. */
  readonly encoding?: string | undefined
  /** What a repeated key does. The default is `'last'`, as in `JSON.parse`. */
  readonly duplicates?: 'last' | 'reject' | undefined
  /** Which departures from JSON to mend: the listed ones, or with `true` all that lose no text. The default is none. */
  readonly repair?: boolean | readonly Repair[] | undefined
  /** @internal True for one record of a stream. */
  readonly isRecord?: boolean
}

export const MAX_BYTES = 256 * 1024 * 1024
