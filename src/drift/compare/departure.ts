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
  /** `schemas` holds the `oneOf` or `anyOf` in which no member has the object's tag. */
  | 'unknown_variant'
  /** The client loses something, and no one schema is at fault. */
  | 'unreadable'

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
