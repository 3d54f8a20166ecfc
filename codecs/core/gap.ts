import type { Node } from './node.js'

/** The code of a constant, or undefined where the rule must say. */
export type Gap = 'null' | 'undefined' | undefined

/** What a missing value gives, or with `isNull` what null gives. */
export const gapOf = ({ shape }: Node, isNull = false): Gap =>
  shape && 'gap' in shape ? shape.gap(isNull) : undefined
