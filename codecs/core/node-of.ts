import type * as t from 'io-ts'
import { isCodec } from './call.js'
import { demand } from './demand.js'
import { nodes, reachableFrom } from './graph.js'
import { readForeign } from './io-ts-boundary.js'
import { tagOf } from './io-ts-context.js'
import type { Node, StructShape } from './node.js'
import { FAILED } from './reading.js'
import { guard } from './secrets.js'

/** The inside of any codec, ours or not. */
export function nodeOf(codec: t.Mixed): Node {
  let node = nodes.get(codec)
  if (!node) {
    demand(typeof codec?.validate === 'function', 'expected a codec (field() stands only directly in struct)')
    nodes.set(codec, (node = wrap(codec)))
  }
  return node
}

/** For a codec that is built on first use. */
export function lazyNode(build: () => t.Mixed): () => Node {
  let node: Node | undefined
  return () => (node ??= nodeOf(build()))
}

/** Has a struct call the `encode` of this field also where the value lacks it. */
export function writingGaps<C extends t.Mixed>(codec: C): C {
  nodeOf(codec).writesGaps = true
  return codec
}

/** The fields of a struct and how keys match them. Any other codec has none. */
export function structShapeOf(codec: t.Mixed): StructShape | undefined {
  const shape = nodes.get(codec)?.shape
  return shape?.kind === 'struct' ? shape : undefined
}

/** The codecs that one of io-ts's combinators is made of. */
function foreignParts(codec: t.Mixed): Node[] {
  const { type, types, props, codomain } = codec as { [part: string]: unknown } & t.Mixed
  return [type, codomain, ...Object.values(types ?? props ?? [])]
    .filter(isCodec)
    .map(nodeOf)
    .concat(tagOf(codec) ? [] : (nodes.get(codec.is) ?? []))
}

const ownSteps = /* @__PURE__ */ new WeakMap<t.Mixed, boolean>()

/** True where a user's own step gets a part of the input before any codec of ours does. */
export function holdsOwnStep(root: t.Mixed): boolean {
  const parts = (): Node[] => [...reachableFrom(nodeOf(root), ({ isOurs }) => isOurs)]
  if (!ownSteps.has(root))
    ownSteps.set(
      root,
      parts().some(({ codec }) => !tagOf(codec)),
    )
  return ownSteps.get(root)!
}

function wrap(codec: t.Mixed): Node {
  const tag = tagOf(codec)
  let known: Node[] | undefined
  const parts = (): Node[] => (known ??= foreignParts(codec))
  const node: Node = {
    codec,
    isOurs: false,
    read(input, reading) {
      guard?.(node, input, reading)
      const value = readForeign(codec, input, reading)
      // One part of an intersection may have found none of its keys, and another some.
      if (tag) reading.missed = FAILED
      return value
    },
    declare: undefined,
    facts: undefined,
    // Only io-ts's primitives are known; the empty schema is true of every other codec.
    schema: () => (/^(String|Number|Boolean|Null)$/.test(tag) ? { type: tag.toLowerCase() } : {}),
    shape: undefined,
    parts,
    secretKeys: [],
    heldSecrets: undefined,
  }
  if (tag !== 'Recursive') return node
  const resolve = (): Node => parts()[0]
  return {
    ...node,
    read: (input, reading) => resolve().read(input, reading),
    schema: (writer) => writer.refer(resolve()),
    shape: { kind: 'lazy', resolve },
  }
}
