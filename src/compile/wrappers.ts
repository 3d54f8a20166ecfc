// How the text reader and the value reader see through wrappers.
//
// Both are built from attempts. An attempt gives the codec's value for a common spelling, undefined where the
// codec's own rule must decide, or FAILED where a rule further in has refused.
import type { Node, Shape, WrapperShape } from '../../codecs/core/node.js'
import { FAILED } from '../../codecs/core/reading.js'

export type CoreShape = Exclude<Shape, WrapperShape>

export type Step = (attempted: unknown) => unknown

/** A codec's attempt is that of `core`, which wraps no other, and then the steps in order. */
export interface Route {
  readonly core: Node
  readonly shape: CoreShape
  readonly steps: Step[]
}

const unlessFailed: Step = (attempted) => (attempted === FAILED ? undefined : attempted)

const innerOf = (shape: WrapperShape): Node => ('inner' in shape ? shape.inner : shape.resolve())

/** Undefined where every value is the rule's to read. */
export function routeOf(node: Node, isWatched = false): Route | undefined {
  const { shape } = node
  if (!shape || (isWatched && shape.kind === 'quoted')) return undefined
  if (!('inner' in shape || 'resolve' in shape)) return { core: node, shape, steps: [] }
  const route = routeOf(innerOf(shape), isWatched)
  if (!route) return undefined
  const { kind } = route.shape
  const isScalar = kind === 'scalar' || kind === 'token'
  // A codec whose `also` lists more than scalars has no shape.
  if (shape.kind === 'absence' && shape.hasAlso && (isScalar || kind === 'split')) return undefined
  if (shape.kind === 'refined') route.steps.push(shape.refine)
  if (shape.kind === 'fallback' && !isScalar) route.steps.push(unlessFailed)
  return route
}
