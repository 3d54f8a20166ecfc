import { gapOf } from '../core/gap.js'
import type { FallbackShape, Node } from '../core/node.js'

/** What `original` makes of a gap stays so under tolerance. */
export const fallbackShape = (original: Node, resolve: () => Node): FallbackShape => ({
  kind: 'fallback',
  resolve,
  gap: (isNull) => gapOf(original, isNull),
})
