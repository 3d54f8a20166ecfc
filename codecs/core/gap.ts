import type { Node } from './node.js'
import { FAILED, type Failed } from './reading.js'

/** What an absent value gives, or `FAILED` where the rule must say. */
export type Gap = null | undefined | Failed

/** For a missing value, or with `isNull` for null. Where a log listens, the rule must report most gaps. */
export const gapOf = ({ shape }: Node, isNull?: boolean, isWatched?: boolean): Gap =>
  shape && 'gap' in shape ? shape.gap(isNull, isWatched) : FAILED
