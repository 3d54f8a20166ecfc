import type { Gap, Node } from './node.js'
import { FAILED } from './reading.js'

/** For a missing value, or with `isNull` for null. Where a log listens, the rule must report most gaps. */
export const gapOf = ({ shape }: Node, isNull?: boolean, isWatched?: boolean): Gap =>
  shape && 'gap' in shape ? shape.gap(isNull, isWatched) : FAILED
