import type { Node } from '../../../codecs/core/node.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import type { Program } from '../program.js'
import type { Cursor } from './cursor.js'

export type TextReader = (scanner: Scanner, cursor: Cursor, room: number) => unknown

/**
 * What the generator of each kind of node works with. Generated functions see the scanner `s`, at the
 * first byte of their value; the cursor `c`; and `room`, the levels of containers that are still allowed.
 */
export interface TextEmitter {
  readonly program: Program
  /** True where coercions and duplicates are looked for, and so paths are kept. */
  readonly isWatched: boolean
  /** A scalar's attempt needs `start`, the offset of its value, in scope. */
  attempt(node: Node): string | undefined
  /** Statements that read the child at the scanner into `target`, or FAILED. `key` is the code for its key. */
  read(node: Node, target: string, key: string, rule?: Node['read']): string
}

/** Leaves the value to the rule unless it opens with `bracket`; else enters it. */
export const opening = (bracket: '{' | '['): string =>
  `if (s.bytes[s.pos] !== ${bracket.charCodeAt(0)} || room-- <= 0) return`
