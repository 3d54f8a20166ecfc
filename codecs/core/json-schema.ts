export type JsonSchema = Record<string, unknown>

export interface SchemaWriter {
  /** True for what the codec accepts, false for what it decodes to. */
  readonly isInput: boolean
  readonly isDraft7: boolean
  /** A `$ref` to the schema of `node`, which may be on its way already. */
  refer(node: HasSchema): JsonSchema
}

/** What a parent asks of a schema. A codec heeds what it can; a wrapper hands it on only where it still holds. */
export interface SchemaContext {
  /** Adds the keywords of a check, which are true only of a spelling that looks like the decoded value. */
  readonly bound?: (clean: JsonSchema) => JsonSchema
  /** True for a field, where a gap leaves its key out. */
  readonly isField?: boolean
}

export interface HasSchema {
  readonly schema: (writer: SchemaWriter, context?: SchemaContext) => JsonSchema
}

/** An input schema whose first choice is the spelling that decodes to itself. */
export const cleanFirst = ([clean, ...others]: JsonSchema[], context?: SchemaContext): JsonSchema => ({
  anyOf: [context?.bound?.(clean) ?? clean, ...others],
})

/** JSON Schema's patterns have no flag for this. */
export const inAnyCase = (lowerCase: string): string =>
  lowerCase.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`)

export function jsonSchemaOf(root: HasSchema, isInput: boolean, target: string): JsonSchema {
  const isDraft7 = target === 'draft-07'
  if (!isDraft7 && target !== 'draft-2020-12') {
    throw new TypeError(`the JSON Schema target must be draft-07 or draft-2020-12, not ${target}`)
  }
  const section = isDraft7 ? 'definitions' : '$defs'
  const referred: HasSchema[] = []
  const definitions: Record<string, JsonSchema> = {}
  const writer: SchemaWriter = {
    isInput,
    isDraft7,
    refer(node) {
      if (!referred.includes(node)) definitions[`def${referred.push(node)}`] = node.schema(writer)
      return { allOf: [{ $ref: `#/${section}/def${referred.indexOf(node) + 1}` }] }
    },
  }
  // A copy, because codecs share their constant schemas.
  return structuredClone({
    $schema: isDraft7
      ? 'http://json-schema.org/draft-07/schema#'
      : 'https://json-schema.org/draft/2020-12/schema',
    ...root.schema(writer),
    ...(referred.length > 0 && { [section]: definitions }),
  })
}

/** The schema of a wrapper that also takes the value of `inner` out of a string. */
export const orString =
  (inner: HasSchema): HasSchema['schema'] =>
  (writer) =>
    writer.isInput ? { anyOf: [inner.schema(writer), { type: 'string' }] } : inner.schema(writer)
