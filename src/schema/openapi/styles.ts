// OpenAPI's `style` and `explode` as the client's own styles. What the specification does not define is named in a warning.
import { describe } from '../../../codecs/core/issue.js'
import { setOwn } from '../../../codecs/core/members.js'
import type { PathStyle, ValueStyle } from '../../http/client/client-types.js'
import { InvalidSchema, keywordsOf, type Located } from '../document.js'
import type { Api, Operation } from './api.js'
import { isOnly, isScalar, mayBeContainer, layoutOf, type Layout } from './layouts.js'

/** A parameter, or a property of a form. */
export interface Styled {
  readonly name: string
  /** Where `style`, `explode` and `allowReserved` stand. */
  readonly at: Located
  readonly layout: Layout
}

/** By name, the values that are not written as the table's default says. */
export type Styles = Record<string, ValueStyle>

/** The default comes first. */
const STYLES = {
  path: ['simple', 'label', 'matrix'],
  header: ['simple'],
  query: ['form', 'spaceDelimited', 'pipeDelimited', 'deepObject'],
}

const DELIMITED = { form: 'comma', spaceDelimited: 'space', pipeDelimited: 'pipe' } as const

/** The client takes a name with brackets only where it is listed. */
export function addStyle(styles: Styles, name: string, style: ValueStyle): void {
  if (Object.keys(style).length > 0 || /[[\]]/.test(name)) setOwn(styles, name, style)
}

function chosenStyle(
  api: Api,
  operation: Operation,
  { name, at, layout }: Styled,
  place: keyof typeof STYLES,
): { style: string; explode: boolean } {
  const [usual] = STYLES[place]
  const { style = usual, explode = style === 'form' } = keywordsOf(at)
  if (STYLES[place].includes(style as string)) return { style: style as string, explode: explode === true }
  const fault = `${describe(name)} has the style ${describe(style)}, which OpenAPI does not allow there`
  // Both write a scalar as it is.
  if (!isScalar(layout) || (style !== 'simple' && style !== 'form')) throw new InvalidSchema(at.path, fault)
  api.warn(operation, `Not used: ${fault}`, 'misplaced style')
  return { style: usual, explode: false }
}

/** The layouts of the items and the members. */
const innerLayouts = (api: Api, { items, members }: Layout): Layout[] =>
  [...items, ...members].map((schema) => layoutOf(api, [schema]))

/** An exploded object may hold lists of scalars, which repeat their key. */
export const fitsExploded = (api: Api, member: Layout): boolean =>
  !member.forms.has('object') && !mayBeContainer(layoutOf(api, member.items))

/** No style but `deepObject` nests. Throws where every value would, and warns where some may. */
function checkFlat(api: Api, operation: Operation, { name, at, layout }: Styled, spreads = false): void {
  const inner = innerLayouts(api, layout)
  const nested = inner.filter(
    (each, index) =>
      mayBeContainer(each) && !(spreads && index >= layout.items.length && fitsExploded(api, each)),
  )
  if (nested.length === 0) return
  const fault = `${describe(name)} has a list or an object inside another, for which its style has no form`
  if (
    isOnly(layout, 'list', 'object') &&
    inner.every((each) => nested.includes(each) && isOnly(each, 'list', 'object'))
  )
    throw new InvalidSchema(at.path, `${fault} (an overlay can give it another style, or a JSON content)`)
  api.warn(operation, `Not sent: ${fault}; such a call is refused`, 'nested')
}

const mayBeObject = ({ forms }: Layout): boolean => forms.has('object') || forms.has('unknown')

const refusingNested = (api: Api, layout: Layout): ValueStyle =>
  mayBeObject(layout) || !isScalar(layoutOf(api, layout.items)) ? { nested: 'refuse' } : {}

/** For a query or a form, over a default that repeats the name of a list. */
export function queryStyleOf(api: Api, operation: Operation, styled: Styled): ValueStyle {
  const { name, at, layout } = styled
  const { style, explode } = chosenStyle(api, operation, styled, 'query')
  const reserved = keywordsOf(at).allowReserved === true ? { allowReserved: true } : {}
  const warnUndefined = (what: string, how: string): void =>
    api.warn(operation, `Not defined by OpenAPI: ${what}, as in ${describe(name)}; ${how}`, what)
  if (isScalar(layout)) return reserved
  if (style === 'deepObject') {
    if (layout.forms.has('list') || innerLayouts(api, layout).some(mayBeContainer))
      warnUndefined('a deepObject that is a list or nests', 'it is written in brackets')
    return {
      lists: name.endsWith('[]') ? 'repeat' : 'brackets',
      objects: 'brackets',
      nested: 'brackets',
      ...reserved,
    }
  }
  checkFlat(api, operation, styled, explode)
  if (explode && style !== 'form') warnUndefined(`${style} with explode`, 'it is written in the style form')
  const delimiter = DELIMITED[style as keyof typeof DELIMITED]
  return {
    ...(!explode && { lists: delimiter }),
    ...(mayBeObject(layout) && { objects: explode ? 'spread' : delimiter }),
    ...refusingNested(api, layout),
    ...reserved,
  }
}

export function headerStyleOf(api: Api, operation: Operation, styled: Styled): ValueStyle {
  const { explode } = chosenStyle(api, operation, styled, 'header')
  checkFlat(api, operation, styled)
  return {
    ...(explode && mayBeObject(styled.layout) && { objects: 'pairs' }),
    ...refusingNested(api, styled.layout),
  }
}

export function pathStyleOf(api: Api, operation: Operation, styled: Styled): PathStyle {
  const { style, explode } = chosenStyle(api, operation, styled, 'path')
  checkFlat(api, operation, styled)
  return {
    ...(style !== 'simple' && { style: style as PathStyle['style'] }),
    ...(explode && mayBeContainer(styled.layout) && { explode }),
    // Before 3.2, it is for queries alone.
    ...(api.version >= 3.2 && keywordsOf(styled.at).allowReserved === true && { allowReserved: true }),
  }
}
