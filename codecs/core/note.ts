import type { Key } from './issue.js'

export type CoercionRule =
  'coerced' | 'absent' | 'default' | 'loose_key' | 'unknown_key' | 'skipped_item' | 'duplicate_key' | 'repair'

/** One leniency, held back until it is certain that no union discards it. */
export interface Note {
  path: Key[]
  rule: CoercionRule
  from: unknown
  secret: boolean
  /** True where `from` is of the parser's tree, and not the caller's own value. */
  isParsed: boolean
}
