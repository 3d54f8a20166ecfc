import { gapOf } from '../core/gap.js'
import type { FallbackShape, Node } from '../core/node.js'

export const fallbackShape = (resolve: () => Node): FallbackShape => ({
  kind: 'fallback',
  resolve,
  gap: (isNull) => gapOf(resolve(), isNull),
})
