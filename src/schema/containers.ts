// JSON Schema's keywords for objects and lists.
import type { JsonValue } from '../../codecs/core/json-value.js'
import { isObject } from '../../codecs/core/members.js'
import type { StructOptions } from '../../codecs/containers/struct.js'
import { define, type FieldPlan, type Plan, type Site } from '../plan/plan.js'
import { itemName } from '../plan/words.js'
import { demandsOf, type Conjunction } from './conjunction.js'
import { children, keyOf, keywordsOf, type Located } from './document.js'
import { isCount, lengthRules } from './scalars.js'
import { checked, named } from './translation.js'

/** Plans a value that all the schemas apply to. */
export type Translate = (schemas: readonly Located[], site: Site) => Plan

const isSchema = (value: JsonValue): boolean => typeof value === 'boolean' || isObject(value)
const allowsAll = (value: JsonValue): boolean =>
  value === true || (isObject(value) && demandsOf({ value, path: [] }).length === 0)

function unknownKeys(schemas: Conjunction, fieldCount: number): StructOptions {
  // Keys that match a pattern are not additional, and cannot be told from those that are.
  if (schemas.has('patternProperties')) return { unknown: 'keep' }
  // A part of an allOf that closes the object shuts out the other parts' properties, which no one means.
  const isWhole = schemas.parts.every((part) => {
    const { additionalProperties, properties } = keywordsOf(part)
    return additionalProperties !== false || Object.keys(properties ?? {}).length === fieldCount
  })
  const closing = [
    ...schemas.take('additionalProperties', (value) => value === false && isWhole),
    ...schemas.take(
      'unevaluatedProperties',
      (value) => value === false && !schemas.has('if', 'dependentSchemas'),
    ),
  ]
  if (closing.length > 0) return { unknown: 'reject' }
  schemas.take('additionalProperties', allowsAll)
  return schemas.all('additionalProperties').some(({ value }) => value) ? { unknown: 'keep' } : {}
}

export function planObject(schemas: Conjunction, site: Site, translate: Translate): Plan {
  const properties = new Map<string, Located[]>()
  for (const member of schemas.take('properties', isObject).flatMap(children)) {
    properties.set(keyOf(member), [...(properties.get(keyOf(member)) ?? []), member])
  }
  const required = new Set(
    schemas.take('required', Array.isArray).flatMap(({ value }) => (value as JsonValue[]).map(String)),
  )
  const isClosed = schemas.all('additionalProperties').some(({ value }) => value === false)
  if (properties.size + required.size === 0 && (!isClosed || schemas.has('patternProperties'))) {
    const values = schemas.has('patternProperties') ? [] : schemas.take('additionalProperties', isSchema)
    return { kind: 'record', inner: translate(values, { ...site, name: itemName(site) }) }
  }
  for (const key of required) if (!properties.has(key)) properties.set(key, [])
  const parent = define(site.name, site.parent)
  const fields = [...properties].map(([key, members]): FieldPlan => {
    const notes: string[] = []
    const inner = translate(members, { name: key, parent, notes })
    // A response never holds what is only written.
    const isRequired = required.has(key) && !members.some((member) => keywordsOf(member).writeOnly === true)
    return { key, notes, plan: isRequired ? inner : { kind: 'optional', inner } }
  })
  const options = fields.length > 0 || isClosed ? unknownKeys(schemas, fields.length) : {}
  // Required keys alone say nothing of the others, which are then the content.
  const keeps = !schemas.has('properties') && !options.unknown
  return named({ kind: 'struct', fields, options: keeps ? { unknown: 'keep' } : options }, parent)
}

export function planList(schemas: Conjunction, site: Site, translate: Translate): Plan {
  const itemSite = { ...site, name: itemName(site) }
  schemas.take('uniqueItems', (value) => value === false)
  const positions = [
    ...schemas.take('prefixItems', Array.isArray),
    ...schemas.take('items', Array.isArray),
  ].map(children)
  if (positions.length === 0) {
    return checked(
      { kind: 'array', inner: translate(schemas.take('items', isSchema), itemSite) },
      lengthRules(schemas, 'Items'),
    )
  }
  const length = Math.max(...positions.map((list) => list.length))
  const counts = schemas.take('minItems', (value) => isCount(value) && (value as number) <= length)
  const least = Math.max(0, ...counts.map(({ value }) => value as number))
  const items = Array.from({ length }, (_, index): Plan => {
    const inner = translate(
      positions.flatMap((list) => list[index] ?? []),
      itemSite,
    )
    return index < least ? inner : { kind: 'optional', inner }
  })
  return { kind: 'tuple', items }
}
