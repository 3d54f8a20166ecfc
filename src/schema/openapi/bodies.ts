// What an operation sends, and what comes back.
import { setOwn } from '../../../codecs/core/members.js'
import type { Endpoint } from '../../http/client/client-types.js'
import { ANY, type Plan } from '../../plan/plan.js'
import { child, children, keyOf, keywordsOf, type Located } from '../document.js'
import { unionOf } from '../unions.js'
import { isJsonType, isTextType, type Api, type Operation } from './api.js'
import { holdsObjects, placedIn, planParameters, styleOf, type Styles } from './parameters.js'

interface Medium {
  readonly type: string
  readonly schema: Located
  readonly encoding?: Located
}

/** Swagger 2 has one schema, and lists the media types for the operation or the document. */
function mediaOf(api: Api, { at }: Operation, owner: Located, listed: 'consumes' | 'produces'): Medium[] {
  if (!api.isSwagger)
    return children(child(owner, 'content')).map((each) => ({
      type: keyOf(each),
      schema: child(each, 'schema'),
      encoding: child(each, 'encoding'),
    }))
  const schema = child(owner, 'schema')
  const types = [at, api.root].map((each) => children(child(each, listed))).find((list) => list.length > 0)
  return schema.value === undefined
    ? []
    : (types?.map(({ value }) => String(value)) ?? ['application/json']).map((type) => ({ type, schema }))
}

const isFile = (api: Api, { schema }: Medium): boolean =>
  api.source.references
    .expand([schema])
    .some((part) => keywordsOf(part).format === 'binary' || keywordsOf(part).type === 'file')

/** A wildcard is JSON only where a schema says what it holds. Patches often share one schema, which is that of a merge. */
const jsonAmong = (api: Api, media: readonly Medium[]): Medium | undefined =>
  media.find(({ type }) => /^application\/json\b(?!-)/i.test(type)) ??
  media.find(({ type }) => /^application\/merge-patch\+json/i.test(type)) ??
  media.find(
    (each) =>
      isJsonType(each.type) &&
      !isFile(api, each) &&
      (!each.type.includes('*') || each.schema.value !== undefined),
  )

/** The type as a header, where it is a real one and not the client's default. */
const headerOf = (type: string): string | undefined =>
  /^[\w.+-]+\/[\w.+-]+(?:;[ -~]*)?$/.test(type) && type !== 'application/json' ? type : undefined

const optionalUnless = (isRequired: unknown, inner: Plan): Plan =>
  isRequired === true ? inner : { kind: 'optional', inner }

export interface Sent {
  readonly body: Plan
  readonly bodyAs?: Endpoint['bodyAs']
  readonly contentType?: string | undefined
}

export function planBody(
  api: Api,
  operation: Operation,
  parameters: readonly Located[],
  styles: Styles,
): Sent | undefined {
  const form = placedIn(parameters, 'formData')
  if (form.length > 0) {
    const consumes =
      [operation.at, api.root].map((each) => keywordsOf(each).consumes).find(Array.isArray) ?? []
    const isMultipart =
      form.some((each) => keywordsOf(each).type === 'file') || String(consumes[0]).startsWith('multipart/')
    const body = planParameters(api, operation, 'body', form, styles, isMultipart ? 'multipart' : 'request')!
    return { body, bodyAs: isMultipart ? 'multipart' : 'form' }
  }
  const owner = placedIn(parameters, 'body')[0] ?? api.followed(child(operation.at, 'requestBody'))
  const media = mediaOf(api, operation, owner, 'consumes')
  if (media.length === 0) return undefined
  const { required } = keywordsOf(owner)
  const planned = ({ schema }: Medium, direction: 'request' | 'multipart'): Plan =>
    optionalUnless(
      required,
      api.part(operation, 'body', (context) => api.plan(direction, schema, context)),
    )
  const json = jsonAmong(api, media)
  if (json) return { body: planned(json, 'request'), contentType: headerOf(json.type) }
  const fields =
    media.find(({ type }) => /^multipart\/form-data/i.test(type)) ??
    media.find(({ type }) => /x-www-form-urlencoded/i.test(type))
  if (!fields) {
    const [medium] = media
    const isText = isTextType(medium.type) && !isFile(api, medium)
    return {
      body: optionalUnless(required, { kind: isText ? 'lenientString' : 'blob' }),
      bodyAs: 'raw',
      contentType: media.length === 1 || isText ? headerOf(medium.type) : undefined,
    }
  }
  const isMultipart = /^multipart/i.test(fields.type)
  for (const part of api.source.references.expand([fields.schema]))
    for (const property of children(child(part, 'properties'))) {
      const key = keyOf(property)
      const encoding = fields.encoding ? keywordsOf(child(fields.encoding, key)) : {}
      const isStyled = encoding.style !== undefined || encoding.explode !== undefined
      const isJson =
        encoding.contentType === undefined ? isMultipart : isJsonType(String(encoding.contentType))
      const hasObjects = holdsObjects(api, property)
      const style = isStyled
        ? styleOf(encoding, hasObjects)
        : isJson && hasObjects
          ? { objects: 'json' as const }
          : {}
      if (Object.keys(style).length > 0 || /[[\]]/.test(key)) setOwn(styles, key, style)
    }
  return {
    body: planned(fields, isMultipart ? 'multipart' : 'request'),
    bodyAs: isMultipart ? 'multipart' : 'form',
  }
}

export interface Received {
  readonly response: Plan
  readonly responseAs?: Endpoint['responseAs']
  readonly accept?: string | undefined
  readonly error: Plan | undefined
}

const withStatus = ({ at }: Operation, pattern: RegExp): Located[] =>
  children(child(at, 'responses')).filter((each) => pattern.test(keyOf(each)))

const hasSuccess = (operation: Operation): boolean => withStatus(operation, /^2/).length > 0

/** One entry of an operation's `responses`. */
export interface Answer {
  /** Such as `200`, `2XX` or `default`. */
  readonly status: string
  readonly media: readonly Medium[]
  readonly json: Medium | undefined
}

/** The answers whose bodies the client reads as the result, and as the error. */
export function answersOf(
  api: Api,
  operation: Operation,
  isHead: boolean,
): Record<'successes' | 'errors', Answer[]> {
  const answersAt = (pattern: RegExp): Answer[] =>
    withStatus(operation, pattern).map((each) => {
      const media = mediaOf(api, operation, api.followed(each), 'produces')
      return { status: keyOf(each), media, json: jsonAmong(api, media) }
    })
  const hasOwn = hasSuccess(operation)
  return {
    errors: answersAt(hasOwn ? /^(?:[45]|default)/ : /^[45]/),
    successes: isHead ? [] : answersAt(hasOwn ? /^2/ : /^default/),
  }
}

export function planResponses(api: Api, operation: Operation, isHead: boolean): Received {
  const { successes, errors: failures } = answersOf(api, operation, isHead)
  const unionAt = (name: string, media: readonly Medium[]): Plan =>
    api.part(operation, name, (context) =>
      unionOf(
        media.map(({ schema }) => api.plan('response', schema, context)),
        false,
      ),
    )

  const errors = failures.flatMap(({ json }) => json ?? []).filter(({ schema }) => schema.value !== undefined)
  const error = errors.length > 0 ? unionAt('error', errors) : undefined
  const json = successes.flatMap((answer) => answer.json ?? [])
  if (json.length > 0) {
    const response = optionalUnless(json.length === successes.length, unionAt('response', json))
    return { response, error, accept: headerOf(json[0].type) }
  }
  const [other] = successes.flatMap(({ media }) => media)
  if (other && isTextType(other.type) && !isFile(api, other))
    return { response: { kind: 'lenientString' }, responseAs: 'text', error, accept: headerOf(other.type) }
  // A redirect in place of a success leads to a download.
  if (other || (!hasSuccess(operation) && withStatus(operation, /^30[1237]/).length > 0))
    return { response: { kind: 'blob' }, responseAs: 'bytes', error }
  return { response: { kind: 'optional', inner: ANY }, error }
}
