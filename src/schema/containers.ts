// JSON Schema's keywords for objects and lists.
import type { JsonValue } from '../../codecs/core/json-value.js'
import { isObject } from '../../codecs/core/members.js'
import {
  ANY,
  createNamedPlan,
  type FieldPlan,
  type Plan,
  type PlanContext,
  type StructPlan,
} from '../plan/plan.js'
import { itemName } from '../plan/words.js'
import { demandsOf, type Conjunction } from './conjunction.js'
import { children, keyOf, keywordsOf, type Located } from './document.js'
import { fromSchemas } from './origins.js'
import { References } from './references.js'
import { isCount, lengthRules } from './scalars.js'
import { checked, named, NOTHING } from './translation.js'

/** Plans a value that all the schemas apply to. */
export type Translate = (schemas: readonly Located[], context: PlanContext) => Plan

const isSchema = (value: JsonValue): boolean => typeof value === 'boolean' || isObject(value)
const allowsAll = (value: JsonValue): boolean =>
  value === true || (isObject(value) && demandsOf({ value, path: [] }).length === 0)

/** These may declare keys that `properties` does not. */
const DECLARING = [
  'patternProperties',
  'if',
  'dependentSchemas',
  'dependencies',
  '$dynamicRef',
  '$recursiveRef',
]

type Others = Pick<StructPlan, 'options' | 'rest'>

function otherKeys(schemas: Conjunction, fieldCount: number, planRest: (values: Located[]) => Plan): Others {
  const keep: Others = { options: { unknown: 'keep' } }
  if (schemas.isIncomplete || schemas.has(...DECLARING)) return keep
  // A part of an allOf that closes the object shuts out the other parts' properties, which no one means.
  const isWhole = schemas.parts.every((part) => {
    const { additionalProperties, properties } = keywordsOf(part)
    return additionalProperties !== false || Object.keys(properties ?? {}).length === fieldCount
  })
  const additional = schemas.take('additionalProperties', isSchema)
  const unevaluated = schemas.take('unevaluatedProperties', isSchema)
  const applying = additional.length > 0 ? additional : unevaluated
  // What one part has evaluated is none of another's business.
  if (additional.length === 0 && unevaluated.length > 1) return keep
  const open = applying.filter(({ value }) => value !== false)
  // Servers grow, so a key that the document forbids never fails a response.
  if (open.length < applying.length)
    return { options: isWhole && /^(?:any|coercing)$/.test(schemas.use) ? { unknown: 'reject' } : {} }
  // Required keys alone say nothing of the others, which are then the content.
  if (open.every(({ value }) => allowsAll(value!)))
    return open.length > 0 || !schemas.has('properties') ? keep : { options: {} }
  const rest = planRest(open)
  return rest === ANY ? keep : { options: {}, rest }
}

export function planObject(
  schemas: Conjunction,
  context: PlanContext,
  translate: Translate,
  references: References,
): Plan {
  const { use } = schemas
  const properties = new Map<string, Located[]>()
  for (const member of schemas.take('properties', isObject).flatMap(children)) {
    properties.set(keyOf(member), [...(properties.get(keyOf(member)) ?? []), member])
  }
  const required = new Set(
    schemas.take('required', Array.isArray).flatMap(({ value }) => (value as JsonValue[]).map(String)),
  )
  // Draft 3 and many authors mark the property itself.
  schemas.take('required', (value) => typeof value === 'boolean')
  const isClosed = schemas.all('additionalProperties').some(({ value }) => value === false)
  const hasPatterns = schemas.has('patternProperties')
  const valueContext = { ...context, name: itemName(context) }
  if (properties.size + required.size === 0 && (!isClosed || hasPatterns)) {
    return fromSchemas(schemas.parts, {
      kind: 'record',
      inner: translate(hasPatterns ? [] : schemas.take('additionalProperties', isSchema), valueContext),
    })
  }
  const declaredCount = properties.size
  const additional = hasPatterns
    ? []
    : schemas.all('additionalProperties').filter(({ value }) => isObject(value))
  for (const key of required) if (!properties.has(key)) properties.set(key, additional)
  const parent = createNamedPlan(context.name, context.parent)
  const isSent = use === 'request' || use === 'multipart'
  const fields = [...properties].flatMap(([key, members]): FieldPlan[] => {
    const notes: string[] = []
    const inner = translate(members, { name: key, parent, notes })
    const marks = use === 'coercing' ? [] : references.expand(members).map(keywordsOf)
    const isReadOnly = use !== 'response' && marks.some(({ readOnly }) => readOnly === true)
    const isWriteOnly = !isSent && marks.some(({ writeOnly }) => writeOnly === true)
    const isRequired = required.has(key) && !isReadOnly && !isWriteOnly
    if (inner === NOTHING && !isRequired && use === 'response') return []
    return [
      {
        key,
        notes,
        plan: isRequired ? inner : { kind: 'optional', inner },
        isReadOnly: isReadOnly && isSent,
      },
    ]
  })
  if (fields.some(({ plan }) => plan === NOTHING)) return NOTHING
  const others = otherKeys(schemas, declaredCount, (values) => translate(values, { ...valueContext, parent }))
  return named(fromSchemas(schemas.parts, { kind: 'struct', fields, ...others }), parent)
}

export function planList(schemas: Conjunction, context: PlanContext, translate: Translate): Plan {
  const itemContext = { ...context, name: itemName(context) }
  schemas.take('uniqueItems', (value) => value === false)
  const positions = [
    ...schemas.take('prefixItems', Array.isArray),
    ...schemas.take('items', Array.isArray),
  ].map(children)
  if (positions.length === 0) {
    return checked(
      fromSchemas(schemas.parts, {
        kind: 'array',
        inner: translate(schemas.take('items', isSchema), itemContext),
      }),
      lengthRules(schemas, 'Items'),
    )
  }
  const length = Math.max(...positions.map((list) => list.length))
  const counts = schemas.take('minItems', (value) => isCount(value) && (value as number) <= length)
  const least = Math.max(0, ...counts.map(({ value }) => value as number))
  // Where one part has fewer positions than another, what it says of the rest is not held to.
  const isEven = positions.every((list) => list.length === length)
  const more = ['items', 'additionalItems', 'unevaluatedItems']
    .map((keyword) =>
      schemas.take(
        keyword,
        (value) =>
          isSchema(value) && isEven && !(keyword === 'unevaluatedItems' && schemas.has('contains', 'if')),
      ),
    )
    .find((found) => found.length > 0)
  const isFull = schemas.take('maxItems', (value) => value === length).length > 0
  const rest = isFull ? NOTHING : translate(more ?? [], itemContext)
  const items = Array.from({ length }, (_, index): Plan => {
    const inner = translate(
      positions.flatMap((list) => list[index] ?? []),
      itemContext,
    )
    return index < least ? inner : { kind: 'optional', inner }
  })
  return fromSchemas(schemas.parts, { kind: 'tuple', items, rest: rest === NOTHING ? undefined : rest })
}
