// Whether a value is a scalar, a list or an object, which settles how a style writes it.
import { isObject } from '../../../codecs/core/members.js'
import { child, children, keywordsOf, pointerOf, type Keywords, type Located } from '../document.js'
import { branchesOf } from '../tags.js'
import type { Api } from './api.js'

type Form = 'scalar' | 'list' | 'object' | 'unknown'

export interface Layout {
  /** All that the value may be, apart from null. */
  readonly forms: ReadonlySet<Form>
  readonly items: readonly Located[]
  /** The schemas of an object's values. */
  readonly members: readonly Located[]
  /** Every schema that has a say. */
  readonly parts: readonly Located[]
}

const OF_SCALARS = ['enum', 'const', 'format', 'pattern', 'minLength', 'maxLength', 'minimum', 'maximum']

function formsOf(keywords: Keywords): Form[] {
  const { type, properties, additionalProperties, items, prefixItems } = keywords
  if (type !== undefined)
    return [type]
      .flat()
      .flatMap((each) =>
        each === 'null' ? [] : each === 'array' ? 'list' : each === 'object' ? each : 'scalar',
      )
  if (properties ?? additionalProperties) return ['object']
  if (items ?? prefixItems) return ['list']
  return OF_SCALARS.some((keyword) => keywords[keyword] !== undefined) ? ['scalar'] : []
}

export const propertiesOf = (parts: readonly Located[]): Located[] =>
  parts.flatMap((part) => children(child(part, 'properties')))

/** The layout of a value that any of `schemas` may describe. */
export function layoutOf(api: Api, schemas: readonly Located[]): Layout {
  const forms = new Set<Form>()
  const parts: Located[] = []
  const found = new Map(schemas.map((schema) => [pointerOf(schema), { schema, isTyped: false }]))
  for (const { schema, isTyped } of found.values()) {
    const own = api.source.references.expand([schema])
    const stated = own.flatMap((part) => formsOf(keywordsOf(part)))
    const branches = own.flatMap(branchesOf)
    const isSettled = isTyped || stated.length > 0 || own.some((part) => keywordsOf(part).type === 'null')
    for (const form of isSettled || branches.length > 0 ? stated : ['unknown' as const]) forms.add(form)
    for (const branch of branches)
      if (!found.has(pointerOf(branch))) found.set(pointerOf(branch), { schema: branch, isTyped: isSettled })
    parts.push(...own)
  }
  const under = (keyword: string): Located[] =>
    parts.map((part) => child(part, keyword)).filter(({ value }) => isObject(value))
  const items = [...under('items'), ...parts.flatMap((part) => children(child(part, 'prefixItems')))]
  return {
    forms,
    parts,
    // A list that says nothing of its items may hold anything.
    items: items.length > 0 || !forms.has('list') ? items : [child(schemas[0], 'items')],
    members: [...propertiesOf(parts), ...under('additionalProperties')],
  }
}

export const mayBeContainer = ({ forms }: Layout): boolean => forms.has('list') || forms.has('object')

export const isScalar = (layout: Layout): boolean => !mayBeContainer(layout) && !layout.forms.has('unknown')

export const isOnly = ({ forms }: Layout, ...allowed: Form[]): boolean =>
  forms.size > 0 && [...forms].every((form) => allowed.includes(form))
