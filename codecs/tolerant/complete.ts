// A struct writes the fields that its value has. Types keep a gap out, but a value that was read tolerantly
// can bring one in from JavaScript or through a cast.
import type * as t from 'io-ts'
import { defineWrapper } from '../core/codec.js'
import { describe } from '../core/issue.js'
import { getOwn } from '../core/members.js'
import { lazyNode, nodeOf, structShapeOf } from '../core/node-of.js'
import type { Node } from '../core/node.js'
import { FAILED } from '../core/reading.js'
import { tried } from '../core/thrown.js'
import { refuseToWrite } from '../core/unwritable.js'
import { callOf, childrenOf, isOpaque } from '../definition/children.js'
import { mapCodec } from '../definition/map-codec.js'

const needsValue = (node: Node): boolean => tried(node.read, undefined) === FAILED

function completeStruct(codec: t.Mixed): t.Mixed {
  const shape = structShapeOf(codec)!
  const inner = nodeOf(codec)
  return defineWrapper(inner, {
    read: inner.read,
    encode(value: Record<string, unknown>) {
      const gap = shape.fields.find(
        ({ name, node, readOnly }) => !readOnly && getOwn(value, name) === undefined && needsValue(node),
      )
      return gap ? refuseToWrite(`the field ${describe(gap.name)} is missing`) : codec.encode(value)
    },
    shape,
  })
}

function completeList(codec: t.Mixed): t.Mixed {
  const [inner, item] = [codec, ...childrenOf(codec)].map(nodeOf)
  return defineWrapper(inner, {
    read: inner.read,
    encode: (items: unknown[]) =>
      items.includes(undefined) && needsValue(item)
        ? refuseToWrite(`the item ${items.indexOf(undefined)} is missing`)
        : codec.encode(items),
  })
}

/** Refuses to write a value that lacks a field or an item without which `codec` would not read it. */
export function writingComplete(codec: t.Mixed): t.Mixed {
  const inner = nodeOf(codec)
  const checking = lazyNode(() =>
    mapCodec(codec, (part, original) => {
      const { kind } = callOf(part)
      if (kind === 'tolerant' || kind === 'preserving' || isOpaque(original)) return original
      if (structShapeOf(part)) return completeStruct(part)
      return ['array', 'oneOrMany', 'valuesOf'].includes(kind) ? completeList(part) : part
    }),
  )
  return defineWrapper(inner, { read: inner.read, encode: (value) => checking().codec.encode(value) })
}
