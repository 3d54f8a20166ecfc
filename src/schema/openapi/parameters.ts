// The parameters of an operation: its path, its query, its headers, and in Swagger 2 its form.
import { setOwn } from '../../../codecs/core/members.js'
import type { ValueStyle } from '../../http/client/client-types.js'
import { createNamedPlan, type FieldPlan, type Plan, type PlanContext } from '../../plan/plan.js'
import { data } from '../../plan/source/expression.js'
import {
  child,
  children,
  InvalidSchema,
  keyOf,
  keywordsOf,
  pointerOf,
  type Keywords,
  type Located,
} from '../document.js'
import { describeIn, named } from '../translation.js'
import { isJsonType, type Api, type Direction, type Operation } from './api.js'

/** By name, the parameters that are not written as the table's default says. */
export type Styles = Record<string, ValueStyle>

const SEPARATORS: Partial<Record<string, string>> = {
  spaceDelimited: ' ',
  ssv: ' ',
  pipeDelimited: '|',
  pipes: '|',
  tsv: '\t',
}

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
    byName.set(`${place} ${place === 'header' ? name.toLowerCase() : name}`, parameter)
  }
  return [...byName.values()]
}

export const placedIn = (parameters: readonly Located[], place: string): Located[] =>
  parameters.filter((parameter) => keywordsOf(parameter).in === place)

/** The template as a client takes it. What follows a `#` only tells operations apart, and is never sent. */
export function pathOf(template: string, parameters: readonly Located[]): string {
  const [path] = template.split('#')
  return path.replace(
    /\{\+?([^{}/]+?)[+*]?\}|(?<![\w}]):(?=[A-Za-z_])|[{}]/g,
    (match, name: string | undefined, at: number) => {
      if (name === undefined) return encodeURIComponent(match)
      const own = keywordsOf(
        placedIn(parameters, 'path').find((each) => keywordsOf(each).name === name) ?? {
          value: {},
          path: [],
        },
      )
      const spans =
        /^\{\+|[+*]\}$/.test(match) || own['x-multi-segment'] === true || own.allowReserved === true
      const prefix =
        own.style === 'matrix' ? `;${encodeURIComponent(name)}=` : own.style === 'label' ? '.' : ''
      const isPlain =
        /^[A-Za-z_]\w*$/.test(name) &&
        !spans &&
        !/\w/.test((path[at - 1] ?? '') + (path[at + match.length] ?? ''))
      return prefix + (isPlain ? `:${name}` : `:{${name}${spans ? '+' : ''}}`)
    },
  )
}

/** True where a value, or an item of it, may be an object. */
export function holdsObjects(api: Api, schema: Located): boolean {
  const found = new Map([[pointerOf(schema), schema]])
  for (const each of found.values())
    for (const part of api.source.references.expand([each])) {
      const { type, properties, additionalProperties } = keywordsOf(part)
      if ([type].flat().includes('object') || properties || additionalProperties) return true
      for (const inner of [
        child(part, 'items'),
        ...['oneOf', 'anyOf'].flatMap((key) => children(child(part, key))),
      ])
        if (inner.value !== undefined) found.set(pointerOf(inner), inner)
    }
  return false
}

/** Where a parameter, or a property with that `encoding`, is not written as the table's default says. */
export function styleOf(
  { style = 'form', explode = style === 'form' }: Keywords,
  hasObjects: boolean,
): ValueStyle {
  if (style === 'deepObject') return { lists: 'brackets' }
  return { ...(!explode && { lists: 'comma' }), ...(hasObjects && { objects: explode ? 'spread' : 'comma' }) }
}

function fieldsOf(
  api: Api,
  parameter: Located,
  direction: Direction,
  context: PlanContext,
  styles: Styles,
): FieldPlan[] {
  const keywords = keywordsOf(parameter)
  const key = keywords.name as string
  const [content] = children(child(parameter, 'content'))
  const own = api.isSwagger && keywords.schema === undefined
  const schema = own
    ? {
        ...parameter,
        value: Object.fromEntries(
          Object.entries(keywords).filter(([name]) => !OF_THE_PARAMETER.includes(name)),
        ) as never,
      }
    : child(content ?? parameter, 'schema')
  const parts = api.source.references.expand([schema])
  const style = api.isSwagger ? (keywords.collectionFormat ?? 'csv') : (keywords.style ?? 'form')
  const written = api.isSwagger
    ? styleOf({ explode: style === 'multi' }, false)
    : styleOf(keywords, !content && holdsObjects(api, schema))
  const { lists = 'repeat' } = written
  const properties = parts.flatMap((part) => children(child(part, 'properties')))
  const field = (name: string, member: Located, isRequired: boolean, description: unknown): FieldPlan => {
    const notes: string[] = []
    describeIn(notes, description)
    let inner =
      member.value === undefined
        ? ({ kind: 'lenientString' } as Plan)
        : api.plan(direction, member, { ...context, name, notes })
    if (content && isJsonType(keyOf(content)))
      inner = { kind: 'around', name: 'embeddedJson', inner, args: [data({ writeAs: 'text' })] }
    return { key: name, notes, plan: isRequired ? inner : { kind: 'optional', inner } }
  }
  // By default, the properties of an object are parameters themselves.
  if (
    keywords.in === 'query' &&
    !content &&
    properties.length > 0 &&
    style === 'form' &&
    lists === 'repeat'
  ) {
    const required = parts.flatMap((part) => children(child(part, 'required')).map(({ value }) => value))
    return properties.map((member) =>
      field(keyOf(member), member, keywords.required === true && required.includes(keyOf(member)), undefined),
    )
  }
  const separator = keywords.explode === true ? undefined : SEPARATORS[String(style)]
  const [items] = parts.map((part) => child(part, 'items')).filter(({ value }) => value !== undefined)
  if (separator && items) {
    const { notes, plan } = field(key, items, true, keywords.description)
    const inner: Plan = {
      kind: 'array',
      inner: plan,
      via: { name: 'delimited', args: [data(separator), data({ writeAs: 'text' })] },
    }
    if (/[[\]]/.test(key)) setOwn(styles, key, {})
    return [{ key, notes, plan: keywords.required === true ? inner : { kind: 'optional', inner } }]
  }
  const mayBeList =
    !content &&
    parts.some(
      (part) =>
        !/^(?:string|integer|number|boolean|file|undefined)$/.test(String(keywordsOf(part).type)) ||
        keywordsOf(part).oneOf ||
        keywordsOf(part).anyOf ||
        keywordsOf(part).items,
    )
  if (keywords.in !== 'header' && ((mayBeList && lists !== 'repeat') || written.objects || /[[\]]/.test(key)))
    setOwn(styles, key, key.endsWith('[]') && lists === 'brackets' ? {} : written)
  return [field(key, schema, keywords.required === true, keywords.description)]
}

/** A struct of the parameters, if there are any. It adds to `styles` how they are written. */
export function planParameters(
  api: Api,
  operation: Operation,
  name: string,
  parameters: readonly Located[],
  styles: Styles,
  direction: Direction = 'request',
): Plan | undefined {
  if (parameters.length === 0) return undefined
  return api.part(operation, name, (context) => {
    const parent = createNamedPlan(context.name, context.parent)
    const all = parameters.flatMap((parameter) =>
      fieldsOf(api, parameter, direction, { ...context, parent }, styles),
    )
    const fields = [...new Map(all.map((field) => [field.key, field])).values()]
    return named({ kind: 'struct', fields, options: {} }, parent)
  })
}
