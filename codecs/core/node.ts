import type * as t from 'io-ts'
import type { Facts } from './facts.js'
import type { JsonSchema, SchemaSite, SchemaWriter } from './json-schema.js'
import type { Reading } from './reading.js'
import type { Shape } from './shape.js'

/** A rule. It gives the value, or records a fault and gives `FAILED`. */
export type Read = (input: unknown, reading: Reading) => unknown

/** The inside of a codec: what its parents, the compiler and the schema writer work with. */
export interface Node {
  readonly codec: t.Mixed
  readonly isOurs: boolean
  read: Read
  /** Gives the facts in which it differs from `PLAIN_FACTS`. */
  readonly declare: (() => Partial<Facts>) | undefined
  /** Not set until `factsOf` has been asked. */
  facts: Facts | undefined
  readonly schema: (writer: SchemaWriter, site?: SchemaSite) => JsonSchema
  /** For the compiler alone. */
  readonly shape: Shape | undefined
  /** The codecs that this one is made of. */
  readonly parts: () => readonly Node[]
  /** The keys of its own secret fields. */
  readonly secretKeys: readonly string[]
  /** Those of all that it is made of, too. Not set until `secretsOf` has looked. */
  heldSecrets: readonly string[] | undefined
}

/** Keyed by identity, so a copy of our codec with its `validate` replaced counts as someone else's. */
export const nodes: WeakMap<object, Node> = /* @__PURE__ */ new WeakMap()

/** A recursion that builds a new codec at each level has no end. */
const MAX_REACHED = 50_000

/** The codec and all that it is built from, through recursion and io-ts's combinators too. */
export function reachableFrom(root: Node, stopsAt?: (node: Node) => boolean): Set<Node> {
  const reached = new Set([root])
  for (const node of reached) {
    if (reached.size < MAX_REACHED && !stopsAt?.(node)) for (const part of node.parts()) reached.add(part)
  }
  return reached
}
