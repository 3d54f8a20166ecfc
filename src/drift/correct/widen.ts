// Lets one place take null or another type, in the way of the document's version.
import type { JsonValue } from '../../../codecs/core/json-value.js'
import { demandsOf } from '../../schema/conjunction.js'
import { keyOf, located, type Located } from '../../schema/document.js'
import { CHOICE_KEYWORDS } from '../../schema/tags.js'
import type { Dialect, Schema } from './dialect.js'
import type { Draft, Reason } from './draft.js'

/** These hold for a value of any type, so a list of types beside them would let nothing new in. */
const FOR_ALL_TYPES = ['$ref', 'allOf', 'anyOf', 'oneOf', 'not']

const demandsIn = (schema: Schema): string[] => demandsOf({ value: schema, path: [] })

/** Moves what the schema asks for into the first of a list of schemas. */
function wrap(
  draft: Draft,
  dialect: Dialect,
  place: Located,
  keyword: string,
  more: Schema[],
  reason: Reason,
): void {
  const schema = draft.schemaAt(place)!
  const demands = demandsIn(schema)
  // Before 3.1, nothing beside a `$ref` counts.
  const kept = dialect.nullable && '$ref' in schema ? ['$ref'] : demands
  const first = Object.fromEntries(kept.map((key) => [key, schema[key]]))
  for (const key of demands) draft.set(place, [key], undefined, reason)
  draft.set(place, [keyword], [first, ...more], reason)
  for (const key of kept) draft.redirect([...place.path, key], [...place.path, keyword, 0, key], reason)
}

export function allowType(
  draft: Draft,
  dialect: Dialect,
  place: Located,
  addition: Schema,
  reason: Reason,
): void {
  if (located(draft.document, place.path).value === false)
    return draft.set({ path: place.path.slice(0, -1) }, [keyOf(place)], addition, reason)
  const schema = draft.schemaAt(place)
  const demands = schema ? demandsIn(schema) : []
  if (!schema || demands.length === 0) return
  const [only, ...others] = demands.filter((key) => key !== 'discriminator')
  if (others.length === 0 && CHOICE_KEYWORDS.includes(only) && Array.isArray(schema[only]))
    return draft.append(place, only, addition, reason)
  const { type, ...keywords } = addition
  const types: JsonValue[] = [schema.type].flat()
  const obstacles = [
    ...FOR_ALL_TYPES,
    'const',
    ...(type === 'null' ? [] : ['enum', 'format']),
    ...Object.keys(keywords),
  ]
  const isListable =
    dialect.hasTypeLists &&
    'type' in schema &&
    'type' in addition &&
    !('format' in addition) &&
    !obstacles.some((key) => key in schema)
  if (!isListable || (types.includes(type) && type !== 'null'))
    return wrap(draft, dialect, place, 'anyOf', [addition], reason)
  if (!types.includes(type)) draft.set(place, ['type'], [...types, type], reason)
  for (const [key, value] of Object.entries(keywords)) draft.set(place, [key], value, reason)
  if (type === 'null') draft.append(place, 'enum', null, reason)
}

export function allowNull(draft: Draft, dialect: Dialect, place: Located, reason: Reason): void {
  const { nullable } = dialect
  if (!nullable) return allowType(draft, dialect, place, { type: 'null' }, reason)
  const schema = draft.schemaAt(place)
  if (!schema || demandsIn(schema).length === 0) return
  // Swagger's tools look for the extension beside the `$ref`.
  if ('$ref' in schema && nullable === 'nullable') wrap(draft, dialect, place, 'allOf', [], reason)
  draft.set(place, [nullable], true, reason)
  draft.append(place, 'enum', null, reason)
}
