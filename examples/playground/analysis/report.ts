// What the worker tells the page.
import type { Treatment } from '../../../src/infer/evidence/declarations.js'

/** Offsets into the input. The end is exclusive. */
export interface Span {
  readonly start: number
  readonly end: number
}

/** `exact` is a number that `JSON.parse` would change, and `dirty` a value that was left as it came. */
export type ChangeKind = 'coerced' | 'absent' | 'repair' | 'exact' | 'dirty'

/** What the user says about the place that the page names `path`. */
export type Choice =
  | { readonly path: string; readonly as: Treatment }
  | { readonly path: string; readonly as: 'null'; readonly word: string }

/** What one click sets. */
export interface Remedy {
  readonly choices: readonly Choice[]
  readonly needsThorough: boolean
}

/** All changes of one kind at one place, with the first as the example. */
export interface Change {
  readonly kind: ChangeKind
  readonly path: string
  readonly isGuess?: boolean
  readonly from: string
  readonly to: string
  readonly why: string
  /** For what is left dirty, unless only a codec can clean it. */
  readonly remedy?: Remedy | undefined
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
  /** One document is laid out, and several records are JSON Lines. */
  readonly output: string
  /** The same as the cleaner wrote it. */
  readonly lines: string
  readonly isDocument: boolean
  /** True where the input is one list, which the command would split into records. */
  readonly isList: boolean
  readonly records: number
  readonly changes: Change[]
  /** Three numbers a mark: start, end, and an index into `changes`. Packed, so that it arrives at no cost. */
  readonly marks: Uint32Array
  /** For each mark, what its value became. */
  readonly outcomes: string[]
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
  readonly safe?: boolean
  readonly thorough?: boolean
  readonly choices?: readonly Choice[]
}

export const MARK_SIZE = 3
