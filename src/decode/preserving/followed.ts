// io-ts's containers call their children directly, so a reading through them would leave no traces.
import * as t from 'io-ts'
import { defineWrapper } from '../../../codecs/core/codec.js'
import { nodeOf } from '../../../codecs/core/node-of.js'
import { callOf, withChildren } from '../../../codecs/definition/children.js'

function followed(child: t.Mixed): t.Mixed {
  // `t.union` finds its tags by their class.
  if (callOf(child).kind === 't.literal') return child
  const node = nodeOf(child)
  return defineWrapper(node, {
    read: (input, reading) => reading.follow!(node as never, input, () => node.read(input, reading)),
  })
}

function rebuilt(codec: t.Mixed): t.Mixed {
  const { kind, args } = callOf(codec)
  if (kind === 't.record') return t.record(args![0] as t.Mixed, followed(args![1] as t.Mixed), codec.name)
  if (/^t\.(?:array|readonlyArray|tuple|type|partial)$/.test(kind)) return withChildren(codec, followed)
  return kind.startsWith('t.') ? withChildren(codec, withFollowedChildren) : codec
}

const known = /* @__PURE__ */ new WeakMap<t.Mixed, t.Mixed>()

/** A codec that reads as `codec` does, and tells the reading's `follow` of each field and item. */
export function withFollowedChildren(codec: t.Mixed): t.Mixed {
  if (!known.has(codec)) known.set(codec, rebuilt(codec))
  return known.get(codec)!
}
