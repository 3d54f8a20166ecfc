// One way in which one value is not what the document promises, with the schemas that would have to change.
import { ExactNumber } from '../../../codecs/core/exact-number.js'
import { Members } from '../../../codecs/core/members.js'
import type { Plan } from '../../plan/plan.js'
import type { Located } from '../../schema/document.js'

/** Stands in a path for an index, and for a key that is data. */
export const EACH = null

export type Path = readonly (string | typeof EACH)[]

export type Kind =
  /** `schemas` apply to the object that has or lacks the key. */
  | 'missing'
  | 'unknown_key'
  | 'loose_key'
  /** `schemas` are those written at the place of the value. */
  | 'null'
  | 'placeholder'
  | 'type'
  | 'unknown_value'
  /** `schemas` apply to the scalar. */
  | 'format'
  /** `schemas` are the keywords that the value breaks. */
  | 'constraint'
  /** `schemas` holds the `oneOf` or `anyOf` in which no member has the object's tag. With `rivals`, its place. */
  | 'unknown_variant'
  /** The client loses something, and no one schema is at fault. */
  | 'unreadable'

/** An object with a word that its enum lacks. If that is a tag, the object is of another schema. */
export interface Suspect {
  readonly object: unknown
  readonly place: readonly Located[]
  readonly key: string
  readonly tag: Departure
}

export interface Departure {
  readonly kind: Kind
  /** It leaves out `key`. */
  readonly path: Path
  readonly schemas: readonly Located[]
  /** The key that is missing, that came, or that holds the tag. */
  readonly key?: string
  /** What came, as the parser's tree. */
  readonly value?: unknown
  /** What was promised. */
  readonly plan?: Plan
  /** An object with none of the keys of the one that is promised. */
  readonly isStranger?: boolean
  /** The client reads it, though under another key or as no value. */
  readonly isSpelling?: boolean
  /** The value or the tag is no word of an enum, so it is not shown or listed. */
  readonly isData?: boolean
  /** The objects around it, outermost first, each with the number of steps of `path` that lie inside it. */
  readonly suspects?: readonly { readonly suspect: Suspect; readonly depth: number }[]
  /** For an object that stands in no union: the members of others, from which its tag keeps it apart. */
  readonly rivals?: readonly Located[]
}

export const hasDrift = (departures: readonly Departure[]): boolean =>
  departures.some(({ isSpelling }) => !isSpelling)

export type JsonType = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object'

export function typeOf(value: unknown): JsonType {
  if (value === null) return 'null'
  if (value instanceof Members) return 'object'
  if (value instanceof ExactNumber) return 'number'
  return Array.isArray(value) ? 'array' : (typeof value as JsonType)
}
