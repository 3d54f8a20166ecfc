// The body that an operation sends.
import { describe } from '../../../codecs/core/issue.js'
import type { Endpoint, QueryStyle } from '../../http/client/client-types.js'
import type { Plan, PlanContext } from '../../plan/plan.js'
import { child, InvalidSchema, keywordsOf, type Located } from '../document.js'
import { optionalUnless, type Api, type Operation } from './api.js'
import { formStyleOf, planMultipart } from './forms.js'
import {
  headerOf,
  isFile,
  isFormType,
  isLinesType,
  isTextType,
  jsonAmong,
  listedTypes,
  mediaOf,
  type Medium,
} from './media.js'
import { placedIn, planFields } from './parameters.js'
import { isOnly, mayBeContainer, layoutOf } from './layouts.js'
import { itemSchemaOf } from './streams.js'

export interface Sent {
  readonly body: Plan
  readonly bodyAs?: Endpoint['bodyAs']
  readonly style?: QueryStyle
  readonly contentType?: string | undefined
}

const isFormData = (type: string): boolean => /^multipart\/form-data/i.test(type)

const isStructured = (api: Api, { schema, at }: Medium): boolean =>
  mayBeContainer(layoutOf(api, [schema])) || child(at, 'itemSchema').value !== undefined

/** Swagger 2 has a parameter for each field. */
function planFormData(api: Api, operation: Operation, fields: readonly Located[]): Sent {
  const [first = ''] = (listedTypes(api, operation, 'consumes') ?? []).filter(
    (type) => isFormData(type) || isFormType(type),
  )
  const isMultipart = fields.some(api.holdsFile) || isFormData(first)
  const { plan, style } = planFields(api, operation, 'body', fields, isMultipart ? 'multipart' : 'request')!
  return { body: plan, style, bodyAs: isMultipart ? 'multipart' : 'form' }
}

/** A body that the caller writes. */
function planRaw(api: Api, operation: Operation, media: readonly Medium[]): Sent {
  const [medium] = media
  const { type, at } = medium
  const isMultipart = /^multipart\//i.test(type)
  if (isStructured(api, medium)) {
    if (isMultipart)
      throw new InvalidSchema(
        at.path,
        `its body is ${describe(type)}, and only multipart/form-data can be written`,
      )
    api.warn(operation, `Not typed: the body, which you write as ${describe(type)} yourself`, 'raw body')
  }
  const isText = (isTextType(type) || isFormType(type)) && !isFile(api, medium)
  const label = type === 'application/json' ? type : headerOf(type)
  return {
    body: { kind: isText ? 'lenientString' : 'blob' },
    bodyAs: 'raw',
    // The type of a multipart Blob holds its boundary.
    contentType: !isMultipart && (media.length === 1 || isText) ? label : undefined,
  }
}

function planContent(api: Api, operation: Operation, media: readonly Medium[]): Sent {
  const part = (planAt: (context: PlanContext) => Plan): Plan => api.part(operation, 'body', planAt)
  const json = jsonAmong(api, media)
  if (json)
    return {
      body: part((context) => api.plan('request', json.schema, context)),
      contentType: headerOf(json.type),
    }
  const withFields = media.filter(({ schema }) => !isOnly(layoutOf(api, [schema]), 'scalar'))
  const form =
    withFields.find(({ type }) => isFormData(type)) ?? withFields.find(({ type }) => isFormType(type))
  if (form) {
    const style = formStyleOf(api, operation, form)
    return isFormData(form.type)
      ? { body: part((context) => planMultipart(api, form.schema, context)), bodyAs: 'multipart', style }
      : { body: part((context) => api.plan('request', form.schema, context)), bodyAs: 'form', style }
  }
  const lines = media.find(({ type }) => isLinesType(type))
  const item = lines && itemSchemaOf(api, lines)
  if (!item) return planRaw(api, operation, media)
  return {
    body: part((context) => ({
      kind: 'array',
      inner: api.plan('request', item, { ...context, name: `${context.name} item` }),
    })),
    bodyAs: 'jsonl',
    contentType: headerOf(lines.type),
  }
}

export function planBody(
  api: Api,
  operation: Operation,
  method: string,
  parameters: readonly Located[],
): Sent | undefined {
  const fields = placedIn(parameters, 'formData')
  const owner = placedIn(parameters, 'body')[0] ?? api.followed(child(operation.at, 'requestBody'))
  const media = mediaOf(api, operation, owner, 'consumes')
  if (fields.length + media.length === 0) return undefined
  if (method === 'GET' || method === 'HEAD') {
    if ([owner, ...fields].some((each) => keywordsOf(each).required === true))
      throw new InvalidSchema(operation.at.path, `it requires a body, which fetch refuses for a ${method}`)
    api.warn(operation, 'Not sent: the body, which fetch refuses for this method')
    return undefined
  }
  if (fields.length > 0) return planFormData(api, operation, fields)
  const sent = planContent(api, operation, media)
  return { ...sent, body: optionalUnless(keywordsOf(owner).required, sent.body) }
}
