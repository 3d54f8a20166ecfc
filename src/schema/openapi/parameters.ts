// The parameters of an operation, as the fields of its query, its headers, its path, and in Swagger 2 its form.
import { describe } from '../../../codecs/core/issue.js'
import type { QueryStyle, ValueStyle } from '../../http/client/client-types.js'
import { createNamedPlan, type FieldPlan, type Plan, type PlanContext } from '../../plan/plan.js'
import { data } from '../../plan/source/expression.js'
import { child, children, InvalidSchema, keyOf, keywordsOf, type Located } from '../document.js'
import { describeIn, named } from '../translation.js'
import { unionOf } from '../unions.js'
import { optionalUnless, type Api, type Direction, type Operation } from './api.js'
import { planCollection } from './collections.js'
import { contentOf, isJsonType, type Medium } from './media.js'
import { mayBeContainer, propertiesOf, layoutOf } from './layouts.js'
import { addStyle, fitsExploded, headerStyleOf, queryStyleOf, type Styled, type Styles } from './styles.js'

const PLACES = ['path', 'query', 'querystring', 'header', 'cookie', 'body', 'formData']

/** In Swagger 2, a parameter is its own schema, but for these. */
const OF_THE_PARAMETER = ['name', 'in', 'required', 'description', 'schema']

/** Those of the path, and then the operation's own, which replace their namesakes. */
export function parametersOf(api: Api, owners: readonly Located[]): Located[] {
  const byName = new Map<string, Located>()
  for (const parameter of owners
    .flatMap((owner) => children(child(owner, 'parameters')))
    .map((each) => api.followed(each))) {
    const { name, in: place } = keywordsOf(parameter)
    if (typeof name !== 'string' || typeof place !== 'string')
      throw new InvalidSchema(parameter.path, 'a parameter needs a name and a place')
    if (!PLACES.includes(place))
      throw new InvalidSchema(
        parameter.path,
        `${describe(name)} is in ${describe(place)}, which is no place for a parameter`,
      )
    byName.set(`${place} ${place === 'header' ? name.toLowerCase() : name}`, parameter)
  }
  return [...byName.values()]
}

export const placedIn = (parameters: readonly Located[], place: string): Located[] =>
  parameters.filter((parameter) => keywordsOf(parameter).in === place)

export interface Value extends Styled {
  readonly schema: Located
  /** Where the parameter has a `content` in place of a style. */
  readonly medium: Medium | undefined
  /** True for a property of an exploded object. */
  readonly isMember?: boolean
  /** For such a property that several members of a choice have, its schemas in the others. */
  readonly alternatives?: readonly Located[]
}

export function valueOf(api: Api, parameter: Located): Value {
  const keywords = keywordsOf(parameter)
  const [medium] = contentOf(api, parameter)
  const own = Object.entries(keywords).filter(([name]) => !OF_THE_PARAMETER.includes(name))
  const schema =
    api.isSwagger && keywords.schema === undefined
      ? { ...parameter, value: Object.fromEntries(own) as never }
      : (medium?.schema ?? child(parameter, 'schema'))
  return { name: keywords.name as string, at: parameter, schema, medium, layout: layoutOf(api, [schema]) }
}

/** Throws unless the content, which is no JSON, is a scalar that the caller writes. */
export function checkText(api: Api, parameter: Located, { type, schema, at }: Medium): void {
  if (mayBeContainer(layoutOf(api, [schema])) || child(at, 'itemSchema').value !== undefined)
    throw new InvalidSchema(
      parameter.path,
      `${describe(keywordsOf(parameter).name)} is to be sent as ${describe(type)}, and a list or an object can only be written as JSON`,
    )
}

function styleOf(api: Api, operation: Operation, value: Value): ValueStyle {
  const { in: place, collectionFormat = 'csv' } = keywordsOf(value.at)
  if (value.medium || place === 'path') return {}
  if (api.isSwagger)
    return place !== 'header' && value.layout.forms.has('list') && collectionFormat === 'csv'
      ? { lists: 'comma' }
      : {}
  if (place === 'header') return headerStyleOf(api, operation, value)
  const { objects, ...style } = queryStyleOf(api, operation, value)
  // To spread a member's own members would lose its name.
  return objects && !value.isMember ? { ...style, objects } : style
}

function planValue(
  api: Api,
  { at, schema, medium, alternatives }: Value,
  direction: Direction,
  context: PlanContext,
): Plan {
  if (medium && isJsonType(medium.type)) {
    const inner = api.plan(direction, schema, context)
    return { kind: 'around', name: 'embeddedJson', inner, args: [data({ writeAs: 'text' })] }
  }
  if (medium) checkText(api, at, medium)
  const plan = (each: Located): Plan =>
    each.value === undefined ? { kind: 'lenientString' } : api.plan(direction, each, context)
  if (alternatives?.length) return unionOf([schema, ...alternatives].map(plan), false)
  return api.isSwagger ? planCollection(api, at, schema, plan) : plan(schema)
}

/** By default, the properties of an object in a query are parameters themselves. */
function spreadOf(
  api: Api,
  operation: Operation,
  value: Value,
): (Value & { isRequired: boolean })[] | undefined {
  const { in: place, style = 'form', explode = true, required } = keywordsOf(value.at)
  if (place !== 'query' || value.medium || api.isSwagger || style !== 'form' || !explode) return undefined
  const parts = api.source.references.expand([value.schema])
  const names = parts.flatMap((part) => children(child(part, 'required')).map((each) => each.value))
  const shared = propertiesOf(parts)
  if (shared.length === 0) return undefined
  const schemasByName = new Map(shared.map((schema) => [keyOf(schema), [schema]]))
  // The members of a `oneOf` or an `anyOf` add theirs.
  for (const schema of propertiesOf(value.layout.parts)) {
    const name = keyOf(schema)
    if (!shared.some((each) => keyOf(each) === name))
      schemasByName.set(name, [...(schemasByName.get(name) ?? []), schema])
  }
  const members = [...schemasByName].map(([name, schemas]) => ({
    ...value,
    name,
    isMember: true,
    schema: schemas[0],
    alternatives: schemas.slice(1),
    layout: layoutOf(api, schemas),
    isRequired: required === true && names.includes(name),
  }))
  if (!members.every(({ layout }) => fitsExploded(api, layout))) return undefined
  if (value.layout.parts.map(keywordsOf).some((part) => part.additionalProperties || part.patternProperties))
    api.warn(
      operation,
      `Not typed: the other keys of ${describe(value.name)}; pass them in extraQuery`,
      'other keys',
    )
  return members
}

export interface Fields {
  readonly plan: Plan
  readonly style: QueryStyle
}

/** A struct of the parameters, if there are any. */
export function planFields(
  api: Api,
  operation: Operation,
  name: string,
  parameters: readonly Located[],
  direction: Direction = 'request',
): Fields | undefined {
  if (parameters.length === 0) return undefined
  const keys: Styles = {}
  const plan = api.part(operation, name, (context) => {
    const parent = createNamedPlan(context.name, context.parent)
    const fieldOf = (value: Value, isRequired: unknown, description?: unknown): FieldPlan => {
      const notes: string[] = []
      describeIn(notes, description)
      addStyle(keys, value.name, styleOf(api, operation, value))
      const inner = planValue(api, value, direction, { name: value.name, parent, notes })
      return { key: value.name, notes, plan: optionalUnless(isRequired, inner) }
    }
    const all = parameters.flatMap((parameter) => {
      const { in: place, required, description } = keywordsOf(parameter)
      const value = valueOf(api, parameter)
      return (
        spreadOf(api, operation, value)?.map((member) => fieldOf(member, member.isRequired)) ??
        fieldOf(value, place === 'path' || required, description)
      )
    })
    const fields = [...new Map(all.map((field) => [field.key, field])).values()]
    return named({ kind: 'struct', fields, options: {} }, parent)
  })
  return { plan, style: { lists: 'repeat', booleans: 'words', keys } }
}
