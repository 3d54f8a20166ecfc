import { gapOf } from '../core/gap.js'
import type { FallbackShape, Node, Step } from '../core/node.js'
import { isFailed } from '../core/reading.js'
import { isScalarRoute, withStep } from '../core/route.js'

const unlessFailed: Step = (attempted) => (isFailed(attempted) ? undefined : attempted)

/** What `original` makes of a gap stays so under tolerance. */
export const fallbackShape = (original: Node, resolve: () => Node): FallbackShape => ({
  kind: 'fallback',
  resolve,
  through: (route) => (isScalarRoute(route) ? route : withStep(route, unlessFailed)),
  gap: (isNull, isWatched) => gapOf(original, isNull, isWatched),
})
