// What the text reader and the value reader generate alike.
//
// Both are built from attempts. An attempt is an expression that gives the codec's value for a common
// spelling, undefined where the codec's own rule must decide, or FAILED where a rule further in has refused.
import type { AbsenceShape, Node, Shape } from '../../codecs/core/node.js'
import { FAILED } from '../../codecs/core/reading.js'
import type { Program } from './program.js'

export type CoreShape = Exclude<Shape, { kind: 'absence' | 'refined' | 'quoted' | 'lazy' | 'fallback' }>

export type ContainerShape = Exclude<CoreShape, { kind: 'scalar' | 'token' | 'split' }>

const isContainer = (shape: CoreShape): shape is ContainerShape => !/scalar|token|split/.test(shape.kind)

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

const unlessFailed = (attempted: unknown): unknown => (attempted === FAILED ? undefined : attempted)

/** The attempt for `node`, given the attempts for codecs that wrap no other. */
export function attemptThrough(
  program: Program,
  node: Node,
  attemptCore: (node: Node, shape: CoreShape) => string | undefined,
  logs = false,
): string | undefined {
  const { shape } = node
  const inside = (inner: Node): string | undefined => attemptThrough(program, inner, attemptCore, logs)
  const through = (step: unknown, attempt?: string): string | undefined =>
    attempt && `${program.constant(step)}(${attempt})`
  if (!shape) return undefined
  switch (shape.kind) {
    case 'lazy':
      return inside(shape.resolve())
    case 'quoted':
      return logs ? undefined : inside(shape.inner)
    case 'absence':
      // A codec whose `also` lists more than scalars has no shape.
      return shape.hasAlso
        ? attemptThrough(
            program,
            shape.inner,
            (core, its) => (isContainer(its) ? attemptCore(core, its) : undefined),
            logs,
          )
        : inside(shape.inner)
    case 'refined':
      return through(shape.refine, inside(shape.inner))
    case 'fallback':
      return through(unlessFailed, inside(shape.first()))
    default:
      return attemptCore(node, shape)
  }
}

const absenceOf = ({ shape }: Node): AbsenceShape | undefined =>
  shape?.kind === 'fallback' ? absenceOf(shape.first()) : shape?.kind === 'absence' ? shape : undefined

/** The code for what a missing value gives, where that is a constant. */
export function gapOf(node: Node): string | undefined {
  const gives = absenceOf(node)?.gives
  return gives === 'default' ? undefined : gives
}

/** The code for what `null` gives, where that is a constant. */
export function nullOf(node: Node): string | undefined {
  return absenceOf(node)?.isNullAbsent() ? gapOf(node) : undefined
}
