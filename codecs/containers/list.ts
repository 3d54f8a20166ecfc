// What the codecs of lists share.
import type { Call } from '../core/call.js'
import { defineCodec, type Codec } from '../core/codec.js'
import { Kind, type Facts } from '../core/facts.js'
import { hasMissed } from '../core/facts-of.js'
import type { Key } from '../core/issue.js'
import { cleanFirst, type JsonSchema, type SchemaWriter } from '../core/json-schema.js'
import { hasIndexKeys, INDEX_KEY, membersOf } from '../core/members.js'
import type { ListShape, Node } from '../core/node.js'
import { FAILED, type Failed, type Read, type Reading } from '../core/reading.js'

export interface Items {
  /** Set where the list came as an object. */
  readonly keys?: readonly Key[]
  readonly values: readonly unknown[]
}

/** The items of a list, or of the object that PHP makes of a list with gaps. Keys never size anything. */
export function itemsOf(input: unknown): Items | undefined {
  if (Array.isArray(input)) return { values: input }
  const members = membersOf(input)
  return members && hasIndexKeys(members) ? members : undefined
}

export function readItems(
  { item, readOrSkip }: { readonly item: Pick<Node, 'read'> } & Pick<ListShape, 'readOrSkip'>,
  { keys, values }: Items,
  input: unknown,
  reading: Reading,
): unknown[] | Failed {
  reading.descend()
  if (values !== input) reading.coerced(values, input)
  const reader = readOrSkip ? { ...item, read: readOrSkip } : item
  const result = Array.from(values)
  let count = 0
  let failed = false
  for (let index = 0; index < values.length; index++) {
    const value = reading.readAt(keys ? keys[index] : index, reader, values[index])
    if (value !== FAILED) result[count++] = value
    else if (!readOrSkip) {
      if (reading.full) return FAILED
      failed = true
    }
  }
  if (count < result.length) result.length = count
  return failed ? FAILED : result
}

/** Reads what may be one item, and refuses an envelope that would pass for an item with every field missing. */
export function readAsItem(item: Node, input: unknown, reading: Reading, expected: string): unknown {
  const undo = reading.checkpoint()
  reading.missed = FAILED
  const value = item.read(input, reading)
  if (value === FAILED || !hasMissed(item, input, value, reading)) return value
  undo()
  return reading.fail('type', expected, input, "it has none of the item's keys")
}

/** The spellings of a list whose items have the given schema. */
export function listSchemas(items: JsonSchema): JsonSchema[] {
  return [
    { type: 'array', items },
    { type: 'object', propertyNames: { pattern: INDEX_KEY.source }, additionalProperties: items },
  ]
}

/** How a list codec reads what is no list. */
export interface OtherForms {
  readonly read: Read
  readonly schemas?: (writer: SchemaWriter) => JsonSchema[]
  /** Those of the other forms alone. */
  readonly facts?: () => Partial<Facts>
}

export function listCodec<A, O>(call: Call, shape: ListShape, others: OtherForms): Codec<A[], O[]> {
  const { item, readOrSkip } = shape
  return defineCodec<A[], O[]>({
    call,
    name: `${call.kind}(${item.codec.name})`,
    is: (value) => Array.isArray(value) && value.every((each) => item.codec.is(each)),
    read(input, reading) {
      const items = itemsOf(input)
      return (items ? readItems(shape, items, input, reading) : others.read(input, reading)) as A[] | Failed
    },
    encode: (values) => values.map((value) => item.codec.encode(value)),
    facts() {
      const facts = others.facts?.()
      return {
        ...facts,
        reads: Kind.List | Kind.Object | (facts?.reads ?? 0),
        isList: true,
        hasDefault: false,
      }
    },
    schema(writer, context) {
      if (!writer.isInput) return { type: 'array', items: item.schema(writer) }
      const forms = [
        ...listSchemas(readOrSkip ? {} : item.schema(writer)),
        ...(others.schemas?.(writer) ?? []),
      ]
      // A list that may lose items says nothing about the length of the result.
      return cleanFirst(forms, readOrSkip ? undefined : context)
    },
    shape,
    parts: [item],
  })
}
