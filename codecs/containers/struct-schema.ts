import type { JsonSchema, SchemaWriter } from '../core/json-schema.js'
import type { StructShape } from '../core/node.js'
import { FAILED, Reading } from '../core/reading.js'

export function structSchema(
  { fields, matcher, unknown, rest, keep }: StructShape,
  writer: SchemaWriter,
): JsonSchema {
  const { isInput } = writer
  const properties = Object.fromEntries(
    fields.map(({ name, keys, node }) =>
      isInput ? [keys[0], node.schema(writer)] : [name, node.schema(writer, { isField: true })],
    ),
  )
  if (!isInput) {
    const required = fields.filter(({ node }) => !node.codec.is(undefined)).map(({ name }) => name)
    return {
      type: 'object',
      properties,
      required,
      additionalProperties: rest?.schema(writer) ?? keep !== undefined,
    }
  }
  const needed = fields.filter(({ node }) => node.read(undefined, new Reading()) === FAILED)
  // A field that may arrive under another key cannot be `required`; it still counts as a property.
  const required = matcher.isLoose ? [] : needed.flatMap(({ keys }) => (keys.length > 1 ? [] : keys))
  const isClosed = unknown === 'reject' && !matcher.isLoose && fields.every(({ keys }) => keys.length === 1)
  const schema = {
    type: 'object',
    properties,
    required,
    minProperties: needed.length,
    ...(isClosed && { additionalProperties: false }),
  }
  return needed.length > 0 ? schema : { anyOf: [schema, { const: [] }] }
}
