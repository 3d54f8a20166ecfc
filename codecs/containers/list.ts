// What array, oneOrMany and delimited share.
import { defineCodec, type Codec, type Definition } from '../core/codec.js'
import type { Key } from '../core/issue.js'
import type { JsonSchema, SchemaWriter } from '../core/json-schema.js'
import { membersOf } from '../core/members.js'
import { FAILED, type Failed, type Reading } from '../core/reading.js'
import type { ListShape } from '../core/shape.js'

export interface Items {
  /** Set where the list came as an object. */
  readonly keys?: readonly Key[]
  readonly values: readonly unknown[]
}

const INDEX = /^(?:0|[1-9]\d*)$/

/** The items of a list, or of the object that PHP makes of a list with gaps. Keys never size anything. */
export function itemsOf(input: unknown): Items | undefined {
  if (Array.isArray(input)) return { values: input }
  const members = membersOf(input)
  return members?.keys.every((key) => INDEX.test(key)) ? members : undefined
}

export function readItems(
  { item, readOrSkip }: ListShape,
  { keys, values }: Items,
  input: unknown,
  reading: Reading,
): unknown[] | Failed {
  reading.descend()
  if (values !== input) reading.coerced(values, input)
  const read = readOrSkip ?? item.read
  const result = Array.from(values)
  let count = 0
  let failed = false
  for (let index = 0; index < values.length; index++) {
    reading.path.push(keys ? keys[index] : index)
    const value = read(values[index], reading)
    reading.path.pop()
    if (value !== FAILED) result[count++] = value
    else if (!readOrSkip) {
      if (reading.full) return FAILED
      failed = true
    }
  }
  if (count < result.length) result.length = count
  return failed ? FAILED : result
}

/** The spellings of a list whose items have the given schema. */
export function listSchemas(items: JsonSchema): JsonSchema[] {
  return [
    { type: 'array', items },
    { type: 'object', propertyNames: { pattern: INDEX.source }, additionalProperties: items },
  ]
}

/** `otherwise` reads what is no list; `otherSchemas` describes it. */
export function listCodec<A, O>(
  name: string,
  shape: ListShape,
  otherwise: Definition<unknown[], unknown>['read'],
  otherSchemas: (writer: SchemaWriter) => JsonSchema[],
): Codec<A[], O[]> {
  const { item } = shape
  return defineCodec<A[], O[]>({
    name: `${name}(${item.codec.name})`,
    is: (value) => Array.isArray(value) && value.every((each) => item.codec.is(each)),
    read(input, reading) {
      const items = itemsOf(input)
      return (items ? readItems(shape, items, input, reading) : otherwise(input, reading)) as A[] | Failed
    },
    encode: (values) => values.map((value) => item.codec.encode(value)),
    schema: (writer) =>
      writer.isInput
        ? { anyOf: [...listSchemas(shape.readOrSkip ? {} : item.schema(writer)), ...otherSchemas(writer)] }
        : { type: 'array', items: item.schema(writer) },
    shape,
    parts: [item],
  })
}
