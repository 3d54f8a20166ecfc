import type { Node } from '../../../codecs/core/node.js'
import type { Program } from '../program.js'

/**
 * What the generator of each kind of node works with. Generated functions see their `input`
 * and `room`, the levels of containers that are still allowed.
 */
export interface ValueEmitter {
  readonly program: Program
  /** `source` is the name of a variable. */
  attempt(node: Node, source: string): string | undefined
  /** Statements that read the variable `source` into `target`, or FAILED. */
  read(node: Node, source: string, target: string, rule?: Node['read']): string
}

export const ENTER_LIST = 'if (!Array.isArray(input) || room-- <= 0) return'

export const ENTER_OBJECT = `if (typeof input !== 'object' || input === null || room-- <= 0) return`
