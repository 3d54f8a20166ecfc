import type * as t from 'io-ts'
import { demand } from './codec.js'
import { readForeign } from './io-ts-boundary.js'
import type { JsonSchema } from './json-schema.js'
import { nodes, type Node } from './node.js'

/** The inside of any codec, ours or not. */
export function nodeOf(codec: t.Mixed): Node {
  let node = nodes.get(codec)
  if (!node) {
    demand(typeof codec?.validate === 'function', 'expected a codec (field() stands only directly in struct)')
    nodes.set(codec, (node = wrap(codec)))
  }
  return node
}

function wrap(codec: t.Mixed & { _tag?: string }): Node {
  // Helpers such as `withMessage` copy a codec, tag included, and replace `validate` and the bound `decode`.
  const tag = codec.decode?.name.startsWith('bound') ? codec._tag : undefined
  const node: Node = {
    codec,
    isOurs: false,
    read: (input, reading) => readForeign(codec, input, reading),
    schema: () => foreignSchema(tag),
    shape: undefined,
    parts: [],
    quote: undefined,
  }
  if (tag !== 'RecursiveType') return node
  let target: Node | undefined
  const resolve = (): Node => (target ??= nodeOf((codec as t.RecursiveType<t.Mixed>).type))
  return {
    ...node,
    read: (input, reading) => resolve().read(input, reading),
    schema: (writer) => writer.refer(resolve()),
    shape: { kind: 'lazy', resolve },
  }
}

/** Only io-ts's primitives are known; the empty schema is true of every other codec. */
function foreignSchema(tag = ''): JsonSchema {
  const type = /^(String|Number|Boolean|Null)Type$/.exec(tag)?.[1].toLowerCase()
  return type ? { type } : {}
}

/** The codecs that one of io-ts's combinators is made of. */
function foreignParts(codec: t.Mixed): Node[] {
  const { type, types, props, codomain } = codec as { [part: string]: unknown } & t.Mixed
  return [type, codomain, ...Object.values(types ?? props ?? [])]
    .filter((part) => typeof (part as t.Mixed | undefined)?.validate === 'function')
    .map((part) => nodeOf(part as t.Mixed))
}

/** The codec and all that it is built from, through recursion and io-ts's combinators too. */
export function reachableFrom(root: Node): Set<Node> {
  const reached = new Set([root])
  for (const { codec, parts } of reached)
    for (const part of [...parts, ...foreignParts(codec)]) reached.add(part)
  return reached
}
