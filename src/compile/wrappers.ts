// What the text reader and the value reader generate alike.
//
// Both are built from attempts. An attempt is an expression that gives the codec's value for a common
// spelling, undefined where the codec's own rule must decide, or FAILED where a rule further in has refused.
import type { Node, Shape, Wrapping } from '../../codecs/core/node.js'
import type { Program } from './program.js'

export type CoreShape = Exclude<Shape, { kind: 'absence' | 'refined' | 'quoted' | 'lazy' | 'fallback' }>

export type ContainerShape = Exclude<CoreShape, { kind: 'scalar' | 'token' | 'split' }>

/** For each kind of container, the body of its function. */
export type Bodies<E> = {
  readonly [S in ContainerShape as S['kind']]: (shape: S, emitter: E) => string
}

/** The call of the function that reads a container. */
export function containerCall<E extends { readonly program: Program }>(
  bodies: Bodies<E>,
  emitter: E,
  node: Node,
  args: string,
): string {
  const shape = node.shape as ContainerShape
  return `${emitter.program.functionFor(node, () => bodies[shape.kind](shape as never, emitter))}(${args})`
}

/** The attempt for `node`, given the attempts for codecs that wrap no other. */
export function attemptThrough(
  program: Program,
  root: Node,
  attemptCore: (node: Node, shape: CoreShape) => string | undefined,
  logs = false,
): string | undefined {
  const attempt = (node: Node, containersOnly?: boolean): string | undefined => {
    const { shape } = node
    if (!shape) return undefined
    if (shape.kind === 'lazy') return attempt(shape.resolve(), containersOnly)
    if ('through' in shape)
      return shape.through((inner, only) => attempt(inner, containersOnly || only), program, logs)
    return containersOnly && /scalar|token|split/.test(shape.kind) ? undefined : attemptCore(node, shape)
  }
  return attempt(root)
}

/** The code for what a missing value gives, where that is a constant. */
export const gapOf = ({ shape }: Node, isNull?: boolean): string | undefined =>
  (shape as Partial<Wrapping> | undefined)?.gap?.(isNull)

/** The code for what `null` gives, where that is a constant. */
export const nullOf = (node: Node): string | undefined => gapOf(node, true)
