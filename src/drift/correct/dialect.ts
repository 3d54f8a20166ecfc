// How each version of OpenAPI writes a schema for what came.
import type { JsonValue } from '../../../codecs/core/json-value.js'
import { setOwn } from '../../../codecs/core/members.js'
import { keywordsOf, type Located } from '../../schema/document.js'
import type { JsonType } from '../compare/departure.js'
import { sorted, type Outline } from '../outline.js'

export type Schema = Record<string, JsonValue>

export interface Dialect {
  /** Undefined where null is a type. */
  readonly nullable: 'x-nullable' | 'nullable' | undefined
  readonly hasTypeLists: boolean
  /** Where the named schemas are. */
  readonly schemas: readonly string[]
}

export function dialectOf(root: Located): Dialect {
  const { swagger, openapi } = keywordsOf(root)
  if (swagger !== undefined) return { nullable: 'x-nullable', hasTypeLists: true, schemas: ['definitions'] }
  const isOld = /^3(?:\.0|$)/.test(String(openapi))
  return {
    nullable: isOld ? 'nullable' : undefined,
    hasTypeLists: !isOld,
    schemas: ['components', 'schemas'],
  }
}

/** Two objects of one kind under different keys are more often a map than a pair. */
const FEW_KEYS = 2

/** Null alone says nothing of a type, and the client takes it for a key that is not there. */
const isKnown = (outline: Outline | undefined): outline is Outline =>
  outline !== undefined && [...outline.types].some((type) => type !== 'null')

/** No key is required, since a recording cannot show that it always comes. */
export function membersSchema(outline: Outline, dialect: Dialect, isMap = outline.isMap(FEW_KEYS)): Schema {
  const others = isMap ? outline.values : outline.others
  const named = isMap ? [] : sorted(outline.named).filter(([, each]) => isKnown(each))
  const properties = {}
  for (const [key, each] of named) setOwn(properties, key, schemaOf(each, dialect))
  return {
    ...(named.length > 0 && { properties }),
    ...(isKnown(others) && { additionalProperties: schemaOf(others, dialect) }),
  }
}

/** A schema for each type that came, except null. A whole number may have a fraction next time, so none is an integer. */
export function alternativesOf(outline: Outline, dialect: Dialect): Schema[] {
  const { types, items, hasLongNumber } = outline
  // PHP writes an empty object as `[]`, and the client reads that.
  const isOwn = (type: JsonType): boolean =>
    type !== 'null' && !(type === 'array' && !items && types.has('object'))
  return [...types]
    .sort()
    .filter(isOwn)
    .map((type): Schema => {
      if (type === 'object') return { type, ...membersSchema(outline, dialect) }
      if (type === 'array') return { type, items: isKnown(items) ? schemaOf(items, dialect) : {} }
      return type === 'number' && hasLongNumber ? { type, format: 'decimal' } : { type }
    })
}

function schemaOf(outline: Outline, dialect: Dialect): Schema {
  const { nullable, hasTypeLists } = dialect
  const hasNull = outline.types.has('null')
  const all = [...alternativesOf(outline, dialect), ...(hasNull && !nullable ? [{ type: 'null' }] : [])]
  const isListable = hasTypeLists && !all.some((each) => 'format' in each)
  const schema: Schema =
    all.length === 1
      ? all[0]
      : isListable
        ? Object.assign({}, ...all, { type: all.map(({ type }) => type) })
        : { anyOf: all }
  return hasNull && nullable ? { ...schema, [nullable]: true } : schema
}
