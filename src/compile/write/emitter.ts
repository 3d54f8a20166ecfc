import type { Node } from '../../../codecs/core/node.js'
import type { Program } from '../program.js'

/** What the generator of each kind of node works with. Generated functions see a decoded value, `input`. */
export interface WriteEmitter {
  readonly program: Program
  /** An expression for the JSON text of the variable `source`, or undefined where it has none. */
  write(node: Node, source: string): string
  /** The same, by way of the codec's own `encode`. */
  writePlainly(node: Node, source: string): string
}
