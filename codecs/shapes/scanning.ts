import type { Source } from '../core/node.js'

/** The part of the text's scanner that the shapes work with. */
export interface Scanning extends Source {
  readonly view: DataView
  pos: number
  peek(): number
  fail(expected: string): never
}
