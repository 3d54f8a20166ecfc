import type { Key } from './issue.js'

export type CoercionRule =
  | 'coerced'
  | 'absent'
  | 'default'
  | 'loose_key'
  | 'unknown_key'
  | 'skipped_item'
  | 'duplicate_key'
  | 'repair'
  | 'missing'
  | 'dropped'
  | 'unknown_value'

/** One leniency, held back until it is certain that no union discards it. */
export interface Note {
  path: Key[]
  rule: CoercionRule
  from: unknown
  secret: boolean
  /** True where `from` is of the parser's tree, and not the caller's own value. */
  isParsed: boolean
  /** True where a fallback has taken the value's place, which its rule alone does not tell. */
  isFallback?: boolean
}

/** The notes of one reading. Setting `length` takes the later ones back. */
export interface Notes extends Iterable<Note> {
  length: number
  push(note: Note): unknown
  at(index: number): Note | undefined
  slice(start: number): Note[]
}

/** Says of the last note that a fallback has replaced its value. */
export function markFallback(notes: Notes | undefined): void {
  if (notes) notes.at(-1)!.isFallback = true
}
