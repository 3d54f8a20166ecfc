// What a codec's shape says to those who go from text to text, and build no value.
import type { ListShape, Node, ScalarShape, StructField, StructShape } from '../../codecs/core/node.js'

export type DirectShape = ScalarShape | StructShape | ListShape

/** The codec that reads and writes the common spellings for `node`, with its shape where that is one of these. */
export function directShapeOf(node: Node): readonly [core: Node, shape?: DirectShape] {
  const { shape } = node
  if (shape && 'resolve' in shape) return directShapeOf(shape.resolve())
  if (shape?.kind !== 'absence')
    return shape && /^(?:scalar|struct|list)$/.test(shape.kind) ? [node, shape as DirectShape] : [node]
  const inside = directShapeOf(shape.inner)
  return !shape.hasAlso || (inside[1] && inside[1].kind !== 'scalar') ? inside : [node]
}

/** In the order of an object's keys, where those that are integers come first. */
export const inWrittenOrder = (fields: readonly StructField[]): StructField[] =>
  Object.values(Object.fromEntries(fields.map((field) => [field.keys[0], field])))
