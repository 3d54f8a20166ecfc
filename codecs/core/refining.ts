import type { Node, RefinedShape } from './node.js'
import { FAILED } from './reading.js'
import { withStep } from './route.js'

/** The shape of a step after `inner`. `step` gives the final value, or `FAILED` without a fault. */
export function refinedShape(inner: Node, step: (value: never) => unknown): RefinedShape {
  const refine = (attempted: unknown): unknown => {
    if (attempted === undefined || attempted === FAILED) return attempted
    try {
      const value = step(attempted as never)
      return value === FAILED ? undefined : value
    } catch {
      // The rule runs next, and reports what was thrown.
      return undefined
    }
  }
  return { kind: 'refined', inner, through: (route) => withStep(route, refine) }
}

/** For a branch of a `SplitShape`: what `step` takes out of the value of `container`. */
export const takenFrom = (container: Node, step: (value: never) => unknown): Node => ({
  ...container,
  shape: refinedShape(container, step),
})
