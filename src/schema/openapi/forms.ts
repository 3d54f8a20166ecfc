// How each property of a form or a multipart body is written: its `encoding`, or else the default for its type.
import { describe } from '../../../codecs/core/issue.js'
import type { QueryStyle, ValueStyle } from '../../http/client/client-types.js'
import { isJsonLabel, isTypeList, typesIn } from '../../http/client/request/part-type.js'
import { ANY, createNamedPlan, type Plan, type PlanContext } from '../../plan/plan.js'
import { child, children, InvalidSchema, keyOf, keywordsOf, type Located } from '../document.js'
import { named } from '../translation.js'
import { resolved } from '../unions.js'
import type { Api, Operation } from './api.js'
import { isFormType, type Medium } from './media.js'
import { isOnly, mayBeContainer, propertiesOf, layoutOf, type Layout } from './layouts.js'
import { addStyle, queryStyleOf, type Styled, type Styles } from './styles.js'

/** An encoding applies to each item of a list, and to any other value whole. */
function layoutsOfParts(api: Api, layout: Layout): Layout[] {
  const forms = new Set([...layout.forms].filter((form) => form !== 'list'))
  return [{ ...layout, forms }, layoutOf(api, layout.items)].filter((each) => each.forms.size > 0)
}

function checkHeaders(api: Api, operation: Operation, { name, at }: Styled): void {
  for (const header of children(child(at, 'headers'))) {
    if (/^content-(?:type|disposition)$/i.test(keyOf(header))) continue
    const what = `the header ${describe(keyOf(header))} of the part ${describe(name)}`
    if (keywordsOf(api.followed(header)).required === true)
      throw new InvalidSchema(header.path, `${what} is required, and a part cannot be given headers`)
    api.warn(operation, `Not sent: ${what}`, 'part header')
  }
}

function contentStyleOf(
  api: Api,
  operation: Operation,
  { name, at, layout }: Styled,
  isMultipart: boolean,
): ValueStyle {
  const parts = layoutsOfParts(api, layout)
  const isStructured = parts.some(mayBeContainer)
  const hasFile = isMultipart && layout.parts.some(api.holdsFile)
  if (isStructured && hasFile && parts.some(({ members }) => members.some(api.holdsFile)))
    api.warn(
      operation,
      `Not defined by OpenAPI: a file inside an object, as in ${describe(name)}; it is written in brackets`,
      'file',
    )
  const isEncoded =
    isMultipart && parts.some((each) => each.parts.some((part) => keywordsOf(part).contentEncoding))
  const { contentType = isEncoded && !isStructured ? 'application/octet-stream' : undefined } = keywordsOf(at)
  if (contentType === undefined) return {}
  if (!isTypeList(contentType))
    throw new InvalidSchema(at.path, `the contentType of ${describe(name)} is no media type`)
  const types = typesIn(contentType)
  if (isStructured) {
    const json = types.find((type) => isJsonLabel(type) && !type.includes('*'))
    if (json) return { contentType: json }
    if (types.some((type) => /^(?:\*|application)\/\*/.test(type))) return {}
    throw new InvalidSchema(
      at.path,
      `${describe(name)} is to be sent as ${describe(contentType)}, and an object can only be written as JSON`,
    )
  }
  // A file brings its own type, and so makes the choice.
  if ((hasFile && !isEncoded) || (isMultipart && parts.some((each) => isOnly(each, 'unknown'))))
    return { contentType }
  const definite = types.filter((type) => !type.includes('*'))
  const chosen = definite.find((type) => /^text\/plain/i.test(type)) ?? definite[0]
  if (
    isMultipart &&
    definite.length !== 1 &&
    !/(?:^|[ ,])(?:text\/plain|text\/\*|\*\/\*)/i.test(contentType)
  ) {
    if (!chosen)
      throw new InvalidSchema(
        at.path,
        `${describe(name)} is text, which cannot say which of ${describe(contentType)} it is`,
      )
    api.warn(operation, `The part ${describe(name)} is always labelled ${describe(chosen)}`, 'part type')
  }
  return chosen && (isMultipart || isJsonLabel(chosen)) ? { contentType: chosen } : {}
}

function propertyStyleOf(api: Api, operation: Operation, styled: Styled, isMultipart: boolean): ValueStyle {
  const { style, explode, allowReserved } = keywordsOf(styled.at)
  if (isMultipart) checkHeaders(api, operation, styled)
  if ((style ?? explode ?? allowReserved) === undefined)
    return contentStyleOf(api, operation, styled, isMultipart)
  if (!isMultipart || api.version >= 3.1) return queryStyleOf(api, operation, styled)
  if (mayBeContainer(styled.layout))
    api.warn(
      operation,
      `Not used: the style of the part ${describe(styled.name)}, which OpenAPI 3.0 says to ignore`,
      'part style',
    )
  return contentStyleOf(api, operation, styled, isMultipart)
}

export function formStyleOf(api: Api, operation: Operation, { type, schema, at }: Medium): QueryStyle {
  const layout = layoutOf(api, [schema])
  const byPosition = ['itemSchema', 'prefixEncoding', 'itemEncoding'].some(
    (key) => child(at, key).value !== undefined,
  )
  if (byPosition || isOnly(layout, 'list', 'scalar'))
    throw new InvalidSchema(
      at.path,
      `its ${describe(type)} is no object, and only named fields can be written`,
    )
  const properties = propertiesOf(layout.parts)
  const encoding = child(at, 'encoding')
  const keys: Styles = {}
  for (const name of new Set([...properties, ...children(encoding)].map(keyOf))) {
    const own = properties.filter((property) => keyOf(property) === name)
    const schemas: Located[] = own.length > 0 ? own : [child(schema, 'additionalProperties')]
    const styled = { name, at: child(encoding, name), layout: layoutOf(api, schemas) }
    addStyle(keys, name, propertyStyleOf(api, operation, styled, !isFormType(type)))
  }
  return { lists: 'repeat', objects: 'json', nested: 'json', booleans: 'words', keys }
}

/** A part whose schema has no type may be a file. Other uses of that schema keep their plan. */
export function planMultipart(api: Api, schema: Located, context: PlanContext): Plan {
  const plan = api.plan('multipart', schema, context)
  const isOpen = (property: Located): boolean =>
    layoutsOfParts(api, layoutOf(api, [property])).some((each) => isOnly(each, 'unknown'))
  const open = propertiesOf(api.source.references.expand([schema]))
    .filter(isOpen)
    .map(keyOf)
  if (open.length === 0) return plan
  api.complete()
  const struct = resolved(plan)
  if (struct.kind !== 'struct') return plan
  const withFiles = (part: Plan): Plan => {
    if (resolved(part).kind === 'anyJson') return { kind: 'union', items: [{ kind: 'blob' }, ANY] }
    return 'inner' in part ? { ...part, inner: withFiles(part.inner) } : part
  }
  const fields = struct.fields.map((field) =>
    open.includes(field.key) ? { ...field, plan: withFiles(field.plan) } : field,
  )
  return named({ ...struct, fields }, createNamedPlan(context.name, context.parent))
}
