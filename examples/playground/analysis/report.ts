// What the worker tells the page.
import type { CoercionRule } from '../../../codecs/core/note.js'

/** Offsets into the input. The end is exclusive. */
export interface Span {
  readonly start: number
  readonly end: number
}

/** `exact` is a number that `JSON.parse` would change, and `dirty` a value that was left as it came. */
export type ChangeKind = CoercionRule | 'exact' | 'dirty'

/** All changes of one kind at one place, with the first as the example. */
export interface Change {
  readonly kind: ChangeKind
  readonly path: string
  /** For what is left dirty, the reason and the remedy. */
  readonly from: string
  readonly to: string
  /** What `JSON.parse` makes of an `exact` number. */
  readonly rounded?: string
  count: number
}

export interface Problem {
  readonly offset: number
  readonly line: number
  readonly column: number
  readonly message: string
}

export interface Result {
  readonly source: string
  readonly output: string
  readonly records: number
  readonly changes: Change[]
  /** Three numbers a mark: start, end, and an index into `changes`. Packed, so that it arrives at no cost. */
  readonly marks: Uint32Array
}

export interface Report {
  /** Missing where no record could be read. */
  readonly result?: Result
  /** The first few of `problemCount`. */
  readonly problems: Problem[]
  readonly problemCount: number
}

export interface Job {
  readonly text: string
  readonly repair: boolean
  readonly thorough?: boolean
}

export const MARK_SIZE = 3
