import { codecFromDocument, parseSchema, type SchemaOptions } from '../../src/schema/from-schema.js'

/** What `infer --from` makes of a document's text, with no overlay. */
export function codecFromSchema(input: Parameters<typeof parseSchema>[0], options: SchemaOptions) {
  const parsed = parseSchema(input)
  return parsed._tag === 'Left' ? parsed : codecFromDocument(parsed.right, options)
}
