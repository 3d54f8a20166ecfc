import type * as t from 'io-ts'
import type { JsonSchema, SchemaWriter } from './json-schema.js'
import type { Reading } from './reading.js'
import type { Shape } from './shape.js'

/** The inside of a codec: what its parents, the compiler and the schema writer work with. */
export interface Node {
  readonly codec: t.Mixed
  readonly isOurs: boolean
  /** The codec's rule. It gives the value, or records a fault and gives `FAILED`. */
  readonly read: (input: unknown, reading: Reading) => unknown
  readonly schema: (writer: SchemaWriter) => JsonSchema
  readonly shape: Shape | undefined
  /** The codecs that this one is made of. */
  readonly parts: readonly Node[]
  /** Spells an encoded number or boolean so that the rule reads it back from a string, if it can. */
  readonly quote: ((text: string) => string | undefined) | undefined
}

/** Keyed by identity, so a copy of our codec with its `validate` replaced counts as someone else's. */
export const nodes: WeakMap<object, Node> = /* @__PURE__ */ new WeakMap()

/** The codec under all wrappers: the one that decides which kinds of JSON value can be read. */
export function coreOf(node: Node): Node {
  const { shape } = node
  if (shape?.kind === 'lazy') return coreOf(shape.resolve())
  return shape && 'inner' in shape ? coreOf(shape.inner) : node
}
