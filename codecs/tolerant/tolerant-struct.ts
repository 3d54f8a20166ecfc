import type * as t from 'io-ts'
import { objectMembers, readStruct } from '../containers/read-struct.js'
import { structOf } from '../containers/struct.js'
import { readOrUndo } from '../core/choice.js'
import { defineWrapper } from '../core/codec.js'
import { CONTESTED, type KeyMapping } from '../core/key-matcher.js'
import { Members } from '../core/members.js'
import { nodeOf, structShapeOf } from '../core/node-of.js'
import type { Node, StructField, StructShape } from '../core/node.js'
import { FAILED, type Reading } from '../core/reading.js'
import { isTooDeep } from '../core/thrown.js'
import { anyJson } from '../scalars/any-json.js'
import { undeclaredKeys } from '../wrappers/union.js'
import { drop, droppable } from './droppable.js'

/** The key is logged whether or not its value can be kept, as a caller's cyclic value or `Date` cannot. */
function keepUnknown(input: unknown, reading: Reading): unknown {
  const { maxIssues, path } = reading
  const depth = path.length
  if (reading.watched) reading.note('unknown_key', input)
  try {
    const value = readOrUndo(nodeOf(anyJson), input, reading)
    return value === FAILED ? undefined : value
  } catch (error) {
    if (!isTooDeep(error)) throw error
    path.length = depth
    reading.maxIssues = maxIssues
    return undefined
  }
}

/** What is to stand in each place of a struct. */
export interface Parts {
  readonly field: (field: StructField) => t.Mixed
  readonly rest: (rest: t.Mixed) => t.Mixed
  /** Set where faults are forgiven. Gives the codec of a field that must not be. */
  readonly unforgiven?: (field: StructField) => t.Mixed
  readonly isDroppable?: (field: StructField) => boolean
}

const withCodecs = (fields: readonly StructField[], codecOf: Parts['field']): StructField[] =>
  fields.map((field) => ({ ...field, node: nodeOf(codecOf(field)) }))

/** Keys that match in more than one way cost only the fields that they are about. */
function readUncontested(
  shape: StructShape,
  { values }: Members,
  { keys, fieldOf, keyOf }: KeyMapping,
  reading: Reading,
): unknown {
  const isClear = (_: unknown, at: number): boolean => fieldOf[at] !== CONTESTED
  keys.forEach((key, at) => isClear(key, at) || reading.readAt(key, { read: drop }, values[at]))
  const fields = shape.fields.map((field, at) =>
    keyOf[at] === CONTESTED ? { ...field, node: { ...field.node, read: () => undefined } } : field,
  )
  return readStruct({ ...shape, fields }, new Members(keys.filter(isClear), values.filter(isClear)), reading)
}

/** `original` with other codecs in its places. It keeps the keys that it does not declare. */
export function tolerantStruct(original: t.Mixed, parts: Parts): t.Mixed {
  const declared = structShapeOf(original)!
  const { unforgiven, isDroppable } = parts
  const rest = declared.rest && nodeOf(parts.rest(declared.rest.codec))
  const isUndeclared =
    declared.unknown === 'strip' || (declared.unknown === 'reject' && unforgiven !== undefined)
  const needsKey = unforgiven !== undefined && declared.fields.length > 0
  const shape: StructShape = {
    ...declared,
    fields: withCodecs(declared.fields, parts.field),
    rest,
    keep: rest ?? (declared.keep && unforgiven ? nodeOf(droppable(anyJson)) : declared.keep),
    ...(isUndeclared && { unknown: 'log', keep: { read: keepUnknown }, kept: nodeOf(anyJson) }),
    needsKey,
  }
  const blank = unforgiven && { ...shape, fields: withCodecs(declared.fields, unforgiven) }

  const readForgiving: Node['read'] = (input, reading) => {
    const members = objectMembers(input)
    if (!members) return readStruct(shape, input, reading)
    const mapping = shape.matcher.match(members.keys)
    // An error page is no record with every field missing.
    if (mapping.isBlank) return readStruct(blank!, input, reading)
    const contested = declared.fields.filter((_, at) => mapping.keyOf[at] === CONTESTED)
    return contested.length > 0 && contested.every(isDroppable!)
      ? readUncontested(shape, members, mapping, reading)
      : readStruct(shape, members, reading)
  }

  const plain = nodeOf(structOf(undefined, shape, {}))
  // The original holds the same secrets, and those of the fields that were taken out of it.
  return defineWrapper(nodeOf(original), {
    is: plain.codec.is,
    read: unforgiven ? readForgiving : plain.read,
    encode(value) {
      const encoded = plain.codec.encode(value)
      if (isUndeclared) undeclaredKeys.set(encoded, (key) => !shape.taken.has(key))
      return encoded
    },
    facts: () => ({ keepsUndeclared: isUndeclared }),
    schema: plain.schema,
    shape,
  })
}
