import { gapOf } from '../core/gap.js'
import type { FallbackShape, Node, Step } from '../core/node.js'
import { isFailed } from '../core/reading.js'
import { isScalarRoute, withStep } from '../core/route.js'

const unlessFailed: Step = (attempted) => (isFailed(attempted) ? undefined : attempted)

/** For a codec whose rule gets what the one inside refuses. What `original` makes of a gap stays so. */
export const fallbackShape = (original: Node, resolve: () => Node): FallbackShape => ({
  kind: 'fallback',
  resolve,
  through: (route) => (isScalarRoute(route) ? route : withStep(route, unlessFailed)),
  gap: (isNull, isWatched) => gapOf(original, isNull, isWatched),
})
