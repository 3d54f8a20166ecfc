// Responses that come record by record: JSON Lines, JSON text sequences and server-sent events.
import type { Endpoint } from '../../http/client/client-types.js'
import { ANY, createNamedPlan, type Plan, type PlanContext } from '../../plan/plan.js'
import { child, keyOf, keywordsOf, type Located } from '../document.js'
import { named } from '../translation.js'
import { unionOf } from '../unions.js'
import { branchesOf } from '../tags.js'
import type { Api, Operation } from './api.js'
import { isJsonType, isLinesType, type Medium } from './media.js'
import { isOnly, mayBeContainer, propertiesOf, layoutOf } from './layouts.js'

export interface Streamed {
  readonly stream: NonNullable<Endpoint['stream']>
  readonly responseAs?: 'text'
  readonly plan: (context: PlanContext) => Plan
}

const TEXT: Plan = { kind: 'lenientString' }

const FIELDS_OF_EVENTS = ['data', 'event', 'id', 'retry']

/** Language model APIs close a stream so, and their documents seldom say it. It is no JSON, so it hides no record. */
const USUAL_END = { end: '[DONE]', endOptional: true }

const isEventsType = (type: string): boolean => /^text\/event-stream\s*(?:;|$)/i.test(type)

const isSequenceType = (type: string): boolean => /^[^;]*[/+]json-seq\s*(?:;|$)/i.test(type)

export const isStreamType = (type: string): boolean =>
  isLinesType(type) || isSequenceType(type) || isEventsType(type)

/** The `itemSchema`, or the items of a `schema` that describes the whole stream as a list. */
export function itemSchemaOf(api: Api, { at, schema }: Medium): Located | undefined {
  const own = child(at, 'itemSchema')
  if (own.value !== undefined) return own
  const layout = layoutOf(api, [schema])
  return isOnly(layout, 'list') && layout.items.length === 1 ? layout.items[0] : undefined
}

/** One kind of event. */
interface Variant {
  /** The schema that lists its names, if there is one. */
  readonly name: Located | undefined
  readonly data: Located | undefined
  readonly isJson: boolean
}

function variantOf(api: Api, names: readonly Located[], data: readonly Located[]): Variant {
  const layout = layoutOf(api, data)
  const name = names.findLast((each) =>
    layoutOf(api, [each])
      .parts.map(keywordsOf)
      .some((keywords) => keywords.const ?? keywords.enum),
  )
  if (mayBeContainer(layout)) return { name, data: data.at(-1), isJson: true }
  const holder = layout.parts.findLast((part) => keywordsOf(part).contentSchema !== undefined)
  const isJson =
    holder !== undefined || layout.parts.some((part) => isJsonType(String(keywordsOf(part).contentMediaType)))
  return { name, data: isJson ? holder && child(holder, 'contentSchema') : data.at(-1), isJson }
}

function hasFieldsOfEvent(api: Api, schema: Located): boolean {
  const keys = propertiesOf(layoutOf(api, [schema]).parts).map(keyOf)
  return (
    keys.every((key) => FIELDS_OF_EVENTS.includes(key)) &&
    keys.some((key) => key === 'data' || key === 'event')
  )
}

function hasSeveralNames(api: Api, { name }: Variant): boolean {
  const parts = name ? layoutOf(api, [name]).parts.map(keywordsOf) : []
  return new Set(parts.flatMap((keywords) => keywords.const ?? keywords.enum ?? [])).size > 1
}

/** OpenAPI 3.2 describes the whole event. Earlier documents describe its data. */
function variantsOf(api: Api, operation: Operation, medium: Medium): Variant[] {
  const item = itemSchemaOf(api, medium)
  if (!item || !hasFieldsOfEvent(api, item)) {
    const data = item ?? medium.schema
    if (hasFieldsOfEvent(api, data))
      api.warn(
        operation,
        'The schema of its events is read as that of their data; if it is that of a whole event, an overlay can make it the itemSchema',
      )
    const isNumber = layoutOf(api, [data]).parts.some((part) =>
      /^(?:integer|number|boolean)$/.test(String(keywordsOf(part).type)),
    )
    return [isNumber ? { name: undefined, data, isJson: true } : variantOf(api, [], [data])]
  }
  const { references } = api.source
  const branches = references.expand([item]).flatMap(branchesOf)
  return (branches.length > 0 ? branches.map((branch) => [item, branch]) : [[item]]).map((schemas) => {
    const properties = propertiesOf(references.expand(schemas))
    const under = (key: string): Located[] => properties.filter((each) => keyOf(each) === key)
    return variantOf(api, under('event'), under('data'))
  })
}

function eventsOf(api: Api, operation: Operation, medium: Medium): Streamed {
  const variants = variantsOf(api, operation, medium)
  const isJson = variants.every((each) => each.isJson)
  const stream = { events: true, ...(isJson && USUAL_END) }
  const planData = ({ data, isJson }: Variant, context: PlanContext): Plan => {
    const plan = data ? api.plan('response', data, context) : ANY
    return plan === ANY && !isJson ? TEXT : plan
  }
  const needsName =
    variants.length > 1
      ? variants.some((each) => each.name ?? each.isJson !== variants[0].isJson)
      : hasSeveralNames(api, variants[0])
  if (!needsName)
    return {
      stream,
      ...(!isJson && { responseAs: 'text' }),
      plan: (context) =>
        unionOf(
          variants.map((each) => planData(each, context)),
          false,
        ),
    }
  const planEnvelope = (variant: Variant, context: PlanContext): Plan => {
    const parent = createNamedPlan(`${context.name} event`, context.parent)
    const data = planData(variant, { ...context, name: 'data', parent })
    const plans: Record<string, Plan> = {
      event: variant.name ? api.plan('response', variant.name, { ...context, name: 'event', parent }) : TEXT,
      id: { kind: 'optional', inner: TEXT },
      data: variant.isJson ? { kind: 'embeddedJson', inner: data } : data,
    }
    const fields = Object.entries(plans).map(([key, plan]) => ({ key, plan, notes: [] }))
    return named({ kind: 'struct', fields, options: {} }, parent)
  }
  return {
    stream: { ...stream, envelope: true },
    plan: (context) =>
      unionOf(
        variants.map((each) => planEnvelope(each, context)),
        false,
      ),
  }
}

export function streamOf(api: Api, operation: Operation, medium: Medium): Streamed {
  if (isEventsType(medium.type)) return eventsOf(api, operation, medium)
  const { schema } = medium
  // A string stands for the text of the whole stream, and any other schema for one record.
  const isText = layoutOf(api, [schema]).parts.some((part) =>
    /^(?:string|file)$/.test(String(keywordsOf(part).type)),
  )
  const item =
    itemSchemaOf(api, medium) ?? (isText && !mayBeContainer(layoutOf(api, [schema])) ? undefined : schema)
  return {
    stream: isSequenceType(medium.type) ? { sequence: true } : {},
    plan: (context) => (item ? api.plan('response', item, context) : ANY),
  }
}
