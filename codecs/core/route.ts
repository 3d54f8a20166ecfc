// How the text reader and the value reader see through wrappers.
//
// Both are built from attempts. An attempt gives the codec's value for a common spelling, undefined where the
// codec's own rule must decide, or FAILED where a rule further in has refused.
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
