// The responses of an OpenAPI document as one JSON Schema, for Zod and Ajv.

const SUBSCHEMAS = ['items', 'additionalProperties']
const KEPT = ['type', 'enum', 'const', 'required', 'minimum', 'maximum', 'minLength', 'maxLength']

const orNull = (schema) => ({ anyOf: [schema, { type: 'null' }] })
const routeOf = (method, path) => `${method.toUpperCase()} ${path.replace(/\{[^}]*\}|(?<=\/):\w+/g, '*')}`

function target(document, reference) {
  const keys = reference.split('/').slice(1)
  return keys.reduce((parent, key) => parent[key.replaceAll('~1', '/')], document)
}

/** Each of `routes` is `{ method, path, status }`. Its schema is the property with its index. */
export function responseSchemas(document, routes) {
  const names = new Map()
  const $defs = {}

  function refer(reference) {
    if (!names.has(reference)) {
      const name = `s${names.size}`
      names.set(reference, name)
      $defs[name] = convert(target(document, reference))
    }
    return { $ref: `#/$defs/${names.get(reference)}` }
  }

  // As in the generated codecs, an optional field may be null, and members of a choice may overlap.
  // Formats are left out, so the peers neither check nor make dates.
  function convert(schema) {
    if (typeof schema !== 'object') return schema
    const { $ref, properties, required, allOf, anyOf = schema.oneOf, nullable } = schema
    if ($ref) return nullable ? orNull(refer($ref)) : refer($ref)
    const result = Object.fromEntries(KEPT.filter((key) => key in schema).map((key) => [key, schema[key]]))
    for (const key of SUBSCHEMAS) if (schema[key]) result[key] = convert(schema[key])
    if (allOf) result.allOf = allOf.map(convert)
    if (anyOf) result.anyOf = anyOf.map(convert)
    if (properties) {
      result.type ??= 'object'
      result.properties = {}
      for (const [key, property] of Object.entries(properties))
        result.properties[key] = required?.includes(key) ? convert(property) : orNull(convert(property))
    }
    return nullable || schema['x-nullable'] ? orNull(result) : result
  }

  const operations = new Map(
    Object.entries(document.paths).flatMap(([path, item]) =>
      Object.entries(item).map(([method, operation]) => [routeOf(method, path), operation]),
    ),
  )
  const properties = routes.map(({ method, path, status }) => {
    const { responses } = operations.get(routeOf(method, path))
    const listed = responses[status] ?? responses[200] ?? responses.default ?? {}
    const { schema, content } = listed.$ref ? target(document, listed.$ref) : listed
    return convert(schema ?? content?.['application/json']?.schema ?? {})
  })
  return { type: 'object', properties: { ...properties }, required: Object.keys(properties), $defs }
}
