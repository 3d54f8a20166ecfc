// How the text reader and the value reader see through wrappers.
import type { Node, Route, Step } from './node.js'

/** Undefined where every value is the rule's to read. */
export function routeOf(node: Node, isWatched = false): Route | undefined {
  const { shape } = node
  if (!shape || !('inner' in shape || 'resolve' in shape)) return shape && { core: node, shape, steps: [] }
  const route = routeOf('inner' in shape ? shape.inner : shape.resolve(), isWatched)
  return route && 'through' in shape ? shape.through(route, isWatched) : route
}

export const withStep = (route: Route, step: Step): Route => ({ ...route, steps: [...route.steps, step] })

/** True where the attempt reads no list or object, and so never gives FAILED. */
export const isScalarRoute = ({ shape }: Route): boolean => shape.kind === 'scalar' || shape.kind === 'token'

/** True where the attempt takes a list or an object, and nothing else. */
export const isContainerRoute = (route: Route): boolean =>
  !isScalarRoute(route) && route.shape.kind !== 'split'

/** True for a scalar that is no enum, also where it may be absent or is checked. */
export function isPlainScalar({ shape }: Node): boolean {
  if (shape && 'inner' in shape) return isPlainScalar(shape.inner)
  return shape?.kind === 'token' || (shape?.kind === 'scalar' && !shape.choices)
}
