// Swagger 2's `collectionFormat`.
import { describe } from '../../../codecs/core/issue.js'
import type { Plan } from '../../plan/plan.js'
import { data } from '../../plan/source/expression.js'
import { InvalidSchema, keywordsOf, type Located } from '../document.js'
import type { Api } from './api.js'
import { isOnly, layoutOf } from './layouts.js'

const SEPARATORS = new Map([
  ['csv', ','],
  ['ssv', ' '],
  ['tsv', '\t'],
  ['pipes', '|'],
])

/**
 * The plan of a parameter's value. The client's style writes a `csv` or `multi` list at the top, and the codec
 * itself any other.
 */
export function planCollection(
  api: Api,
  parameter: Located,
  schema: Located,
  plan: (schema: Located) => Plan,
): Plan {
  const { name, in: place } = keywordsOf(parameter)
  const refuse = (fault: string): never => {
    throw new InvalidSchema(parameter.path, `${describe(name)} ${fault}`)
  }
  const planAt = (owner: Located, value: Located, outer: readonly unknown[]): Plan => {
    const layout = layoutOf(api, [value])
    if (layout.forms.has('object')) refuse('holds an object, for which Swagger 2 has no form there')
    if (!layout.forms.has('list')) return plan(value)
    if (outer.includes(value.value)) refuse('is a list that holds itself')
    const { collectionFormat: format = 'csv' } = keywordsOf(owner)
    const isTop = outer.length === 0
    const repeats = format === 'multi' && isTop && (place === 'query' || place === 'formData')
    const separator = SEPARATORS.get(format as string)
    if (!separator && !repeats)
      refuse(`has the collectionFormat ${describe(format)}, which Swagger 2 does not allow there`)
    const [items] = layout.items
    const itemLayout = layoutOf(api, [items])
    // Each file is a part of its own.
    const isStyled = isTop && (repeats || format === 'csv' || api.holdsFile(items))
    if (isStyled && isOnly(itemLayout, 'scalar', 'unknown')) return plan(value)
    const inner = planAt(items, items, [...outer, value.value])
    if (isStyled) return { kind: 'array', inner }
    return {
      kind: 'array',
      inner,
      via: { name: 'delimited', args: [data(separator), data({ writeAs: 'text' })] },
    }
  }
  return planAt(parameter, schema, [])
}
