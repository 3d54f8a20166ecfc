// JSON Schema's `type`, stated or implied.
import type { JsonValue } from '../../codecs/core/json-value.js'
import { ANY, type Plan, type Site } from '../plan/plan.js'
import type { Conjunction } from './conjunction.js'
import { planList, planObject, type Translate } from './containers.js'
import { allowedValues, planInteger, planNumber, planString, planValues } from './scalars.js'
import { unionOf } from './unions.js'

const PLANNERS: Record<string, (schemas: Conjunction, site: Site, translate: Translate) => Plan> = {
  object: planObject,
  array: planList,
  integer: planInteger,
  number: planNumber,
  string: planString,
  boolean: () => ({ kind: 'jbool' }),
}

/** Authors leave `type` out where these keywords make it obvious. */
const IMPLYING = {
  object: ['properties', 'required', 'additionalProperties', 'patternProperties'],
  array: ['items', 'prefixItems', 'minItems', 'maxItems'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'],
  string: ['pattern', 'minLength', 'maxLength', 'format'],
}

const isType = (name: JsonValue): boolean =>
  name === 'null' || (typeof name === 'string' && Object.hasOwn(PLANNERS, name))
const namesIn = (value: JsonValue | undefined): JsonValue[] => (Array.isArray(value) ? value : [value!])
const admits = (types: readonly JsonValue[], type: JsonValue): boolean =>
  types.includes(type) || (type === 'integer' && types.includes('number'))

/** The types that every part allows. */
function statedTypes(schemas: Conjunction): string[] | undefined {
  const lists = schemas
    .take('type', (value) => namesIn(value).every(isType))
    .map(({ value }) => namesIn(value))
  if (lists.length === 0) return undefined
  const common = [...new Set(lists.flat())].filter((type) =>
    lists.every((list) => admits(list, type)),
  ) as string[]
  return common.filter((type) => type !== 'integer' || !common.includes('number'))
}

export function planTypes(schemas: Conjunction, site: Site, translate: Translate): Plan {
  const stated = statedTypes(schemas)
  const values = allowedValues(schemas)
  if (values) {
    // Such a format says no more than the list does.
    schemas.take('format', (format) => /^u?int\d+$/.test(String(format)))
    const typeOf = (value: JsonValue): string =>
      value === null ? 'null' : Number.isInteger(value) ? 'integer' : typeof value
    const typed = values.filter((value) => !stated || admits(stated, typeOf(value)))
    // A list that contradicts the type altogether is taken at its word: the codec reads both spellings.
    const allowed = typed.length > 0 ? typed : values
    return unionOf(planValues(allowed), allowed.includes(null))
  }
  const implied = Object.entries(IMPLYING).flatMap(([type, keywords]) =>
    schemas.has(...keywords) ? type : [],
  )
  if (!stated && implied.length === 0) return ANY
  const types = stated ?? implied
  const choices = types
    .filter((type) => type !== 'null')
    .map((type) => PLANNERS[type](schemas, site, translate))
  return unionOf(choices, types.includes('null'))
}
