// Each of these throws a `TypeError` that names a mistake in the settings of a client, an endpoint or a call.
import type * as t from 'io-ts'
import { isCodec } from '../../../codecs/core/call.js'
import { chosen, demand } from '../../../codecs/core/demand.js'
import { isObject } from '../../../codecs/core/members.js'
import { STATUS_KEY } from './by-status.js'
import type { CallOptions, ClientOptions, Endpoint, QueryStyle, ValueStyle } from './client-types.js'
import type { AnyFetch, OwnedOption } from './fetch-types.js'
import { isTypeList } from './request/part-type.js'

const RESPONSE_FORMS = ['json', 'text', 'bytes', 'json-or-text']

const OWNED_OPTIONS: readonly OwnedOption[] = ['method', 'headers', 'body', 'signal', 'redirect']

/** `fetch` refuses three methods. */
export const isSendableMethod = (method: string): boolean =>
  /^(?!(?:CONNECT|TRACE|TRACK)$)[A-Z][A-Z\d_-]*$/.test(method)

function checkStyle(name: string, style: QueryStyle = {}): void {
  for (const each of [style, ...Object.values(style.keys ?? {})]) {
    const { lists, objects, nested, booleans, contentType }: ValueStyle =
      typeof each === 'string' ? { lists: each } : each
    chosen(`${name}.lists`, lists, ['brackets', 'repeat', 'comma', 'space', 'pipe'])
    chosen(`${name}.objects`, objects, ['brackets', 'spread', 'comma', 'space', 'pipe', 'pairs', 'json'])
    chosen(`${name}.nested`, nested, ['brackets', 'json', 'refuse'])
    chosen(`${name}.booleans`, booleans, ['digits', 'words'])
    demand(
      contentType === undefined || isTypeList(contentType),
      `${name}.contentType must be a media type, or several`,
    )
  }
}

/** Checks what a client, an endpoint and a call can all set. */
export function checkCallOptions(
  prefix: string,
  { timeoutMs = 1, fetchOptions = {} }: Pick<CallOptions, 'timeoutMs' | 'fetchOptions'>,
): void {
  demand(typeof timeoutMs === 'number' && timeoutMs > 0, `${prefix}timeoutMs must be a number above 0`)
  demand(isObject(fetchOptions), `${prefix}fetchOptions must be an object`)
  const owned = OWNED_OPTIONS.find((name) => fetchOptions[name] !== undefined)
  demand(
    !owned,
    `${prefix}fetchOptions cannot hold ${owned}: the client, an endpoint or a call takes it by that name`,
  )
}

export function checkShared(prefix: string, settings: Endpoint | ClientOptions<t.Mixed, AnyFetch>): void {
  const { error, queryStyle, redirect, redactQuery = true } = settings
  checkCallOptions(prefix, settings)
  chosen(`${prefix}redirect`, redirect, ['follow', 'same-origin'])
  demand(typeof redactQuery === 'boolean', `${prefix}redactQuery must be true or false`)
  demand(error === undefined || isCodec(error), `${prefix}error must be a codec`)
  checkStyle(`${prefix}queryStyle`, queryStyle)
}

function checkStream(
  name: string,
  stream: NonNullable<Endpoint['stream']>,
  responseAs: Endpoint['responseAs'] = 'json',
): void {
  const forms = `${name}.stream is {} for JSON Lines, or { at } with the keys that lead to a list, or { events: true, end? }`
  demand(isObject(stream as unknown), forms)
  const { at, events = false, end, envelope, sequence } = stream
  demand(
    events === true
      ? at === undefined && !sequence && typeof (end ?? '') === 'string' && responseAs !== 'bytes'
      : events === false &&
          end === undefined &&
          !envelope &&
          Array.isArray(at ?? []) &&
          responseAs === 'json',
    forms,
  )
}

function checkByStatus(name: string, { byStatus = {}, stream: ofEndpoint }: Endpoint): void {
  for (const [status, reading] of Object.entries(byStatus)) {
    const place = `${name}.byStatus[${status}]`
    demand(STATUS_KEY.test(status), `${place}: a key is a status such as 202, or a range such as 4XX`)
    demand(
      isObject(reading as unknown) && !isCodec(reading as unknown),
      `${place} must be an object such as { response }`,
    )
    const { response, responseAs, stream, error } = reading
    const [part, codec, stray] =
      status[0] === '2' ? ['response', response, error] : ['error', error, response]
    demand(!stray && (codec === undefined || isCodec(codec)), `${place} takes its codec as ${part}`)
    chosen(`${place}.responseAs`, responseAs, RESPONSE_FORMS)
    if (stream === undefined) continue
    demand(ofEndpoint && response, `${place}.stream needs a response, and an endpoint that streams`)
    checkStream(place, stream, responseAs)
  }
}

export function checkEndpoint(name: string, endpoint: Endpoint): void {
  const { method, path, body, bodyAs, responseAs, stream } = endpoint
  demand(
    typeof method === 'string' && isSendableMethod(method),
    `${name}.method must be one of GET, POST and the like, in capitals, and not CONNECT, TRACE or TRACK`,
  )
  demand(
    typeof path === 'string' && !/^https?:\/\/|#/i.test(path),
    `${name}.path must be a path to follow baseUrl, with no host and no "#"`,
  )
  demand(!/(?<!:)\{\w+\}/.test(path), `${name}.path names a parameter as :id or :{id}, not as {id}`)
  for (const part of ['response', 'pathParams', 'query', 'body', 'headerParams'] as const) {
    const isLeftOut = part !== 'response' && endpoint[part] === undefined
    demand(isLeftOut || isCodec(endpoint[part]), `${name}.${part} must be a codec`)
  }
  demand(!body || (method !== 'GET' && method !== 'HEAD'), `${name} is a ${method}, which cannot have a body`)
  chosen(`${name}.bodyAs`, bodyAs, ['json', 'form', 'multipart', 'raw', 'jsonl'])
  chosen(`${name}.queryAs`, endpoint.queryAs, ['form', 'json', 'text'])
  for (const { style } of Object.values(endpoint.pathStyle ?? {}))
    chosen(`${name}.pathStyle.style`, style, ['simple', 'label', 'matrix'])
  for (const part of ['bodyStyle', 'headerStyle'] as const) checkStyle(`${name}.${part}`, endpoint[part])
  checkByStatus(name, endpoint)
  chosen(`${name}.responseAs`, responseAs, RESPONSE_FORMS)
  if (stream !== undefined) checkStream(name, stream, responseAs)
  demand(
    !endpoint.onUnauthorized,
    `${name}.onUnauthorized can only be false: the function belongs to the client`,
  )
  checkShared(`${name}.`, endpoint)
}
