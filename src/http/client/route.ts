// An endpoint with its client's settings, all checked.
import type * as t from 'io-ts'
import { chosen, demand } from '../../../codecs/core/demand.js'
import { getOwn, isObject } from '../../../codecs/core/members.js'
import { parseBaseUrl, type BaseUrl } from './base-url.js'
import type { CallOptions, ClientOptions, Endpoint, Method, QueryStyle, ValueStyle } from './client-types.js'
import type { AnyFetch, FetchOptions, OwnedOption } from './fetch-types.js'
import { Refresher } from './refresher.js'
import { DEFAULT_RETRY, retryPolicy, type RetryPolicy } from './retry.js'

export interface Route {
  readonly name: string
  readonly endpoint: Endpoint
  readonly options: ClientOptions<t.Mixed, AnyFetch>
  readonly base: BaseUrl
  readonly retry: RetryPolicy
  readonly timeoutMs: number
  readonly style: QueryStyle
  readonly fetchOptions: FetchOptions
  readonly staysInOrigin: boolean
  readonly showsQuery: boolean
  /** One for the whole client, where it has `onUnauthorized`. */
  readonly refresher: Refresher | undefined
}

const DEFAULT_TIMEOUT_MS = 10_000
const METHODS: readonly Method[] = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']
const OWNED_OPTIONS: readonly OwnedOption[] = ['method', 'headers', 'body', 'signal', 'redirect']

const isCodec = (value: t.Mixed | undefined): boolean => typeof value?.validate === 'function'

function styleAt(style: QueryStyle | undefined, key: string): ValueStyle | undefined {
  const own = getOwn(style?.keys ?? {}, key) as NonNullable<QueryStyle['keys']>[string] | undefined
  return typeof own === 'string' ? { lists: own } : own
}

/** Checks what a client, an endpoint and a call can all set. */
function checkCallOptions(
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

function checkShared(prefix: string, settings: Endpoint | Route['options']): void {
  const { error, queryStyle = {}, redirect, redactQuery = true } = settings
  checkCallOptions(prefix, settings)
  chosen(`${prefix}redirect`, redirect, ['follow', 'same-origin'])
  demand(typeof redactQuery === 'boolean', `${prefix}redactQuery must be true or false`)
  demand(error === undefined || isCodec(error), `${prefix}error must be a codec`)
  for (const each of [queryStyle, ...Object.values(queryStyle.keys ?? {})]) {
    const { lists, objects, booleans }: ValueStyle = typeof each === 'string' ? { lists: each } : each
    chosen(`${prefix}queryStyle.lists`, lists, ['brackets', 'repeat', 'comma'])
    chosen(`${prefix}queryStyle.objects`, objects, ['brackets', 'spread', 'comma', 'json'])
    chosen(`${prefix}queryStyle.booleans`, booleans, ['digits', 'words'])
  }
}

function checkStream(
  name: string,
  stream: NonNullable<Endpoint['stream']>,
  responseAs: Endpoint['responseAs'] = 'json',
): void {
  const forms = `${name}.stream is {} for JSON Lines, or { at } with the keys that lead to a list, or { events: true, end? }`
  demand(isObject(stream as unknown), forms)
  const { at, events = false, end } = stream
  demand(
    events === true
      ? at === undefined && typeof (end ?? '') === 'string' && responseAs !== 'bytes'
      : events === false && end === undefined && Array.isArray(at ?? []) && responseAs === 'json',
    forms,
  )
}

function checkEndpoint(name: string, endpoint: Endpoint): void {
  const { method, path, body, bodyAs, responseAs, stream } = endpoint
  demand(METHODS.includes(method), `${name}.method must be one of ${METHODS.join(', ')}`)
  demand(
    typeof path === 'string' && !/^https?:\/\/|#/i.test(path),
    `${name}.path must be a path to follow baseUrl, with no host and no "#"`,
  )
  demand(!/(?<!:)\{\w+\}/.test(path), `${name}.path names a parameter as :id or :{id}, not as {id}`)
  for (const part of ['response', 'query', 'body', 'headerParams'] as const) {
    const isLeftOut = part !== 'response' && endpoint[part] === undefined
    demand(isLeftOut || isCodec(endpoint[part]), `${name}.${part} must be a codec`)
  }
  demand(!body || (method !== 'GET' && method !== 'HEAD'), `${name} is a ${method}, which cannot have a body`)
  chosen(`${name}.bodyAs`, bodyAs, ['json', 'form', 'multipart', 'raw'])
  chosen(`${name}.responseAs`, responseAs, ['json', 'text', 'bytes'])
  if (stream !== undefined) checkStream(name, stream, responseAs)
  demand(
    !endpoint.onUnauthorized,
    `${name}.onUnauthorized can only be false: the function belongs to the client`,
  )
  checkShared(`${name}.`, endpoint)
}

/** Throws a `TypeError` for a mistake in the options, and the function does so for one in an endpoint. */
export function router(options: Route['options']): (name: string, endpoint: Endpoint) => Route {
  checkShared('', options)
  for (const hook of ['beforeRequest', 'onUnauthorized', 'onResult'] as const)
    demand(options[hook] === undefined || typeof options[hook] === 'function', `${hook} must be a function`)
  const refresher = options.onUnauthorized && new Refresher(options.onUnauthorized)
  const base = parseBaseUrl(options.baseUrl)
  const retry = retryPolicy(options.retry, DEFAULT_RETRY)
  const { onCoercion, queryStyle: shared } = options
  return (name, endpoint) => {
    checkEndpoint(name, endpoint)
    const { queryStyle: own } = endpoint
    return {
      name,
      endpoint,
      base,
      refresher: endpoint.onUnauthorized === false ? undefined : refresher,
      options: {
        ...options,
        onCoercion: onCoercion && ((coercion) => onCoercion({ ...coercion, endpoint: name })),
      },
      retry: retryPolicy(endpoint.retry, retry),
      timeoutMs: endpoint.timeoutMs ?? options.timeoutMs ?? DEFAULT_TIMEOUT_MS,
      fetchOptions: { ...options.fetchOptions, ...endpoint.fetchOptions },
      staysInOrigin: (endpoint.redirect ?? options.redirect) === 'same-origin',
      showsQuery: (endpoint.redactQuery ?? options.redactQuery) === false,
      style: {
        lists: own?.lists ?? shared?.lists,
        objects: own?.objects ?? shared?.objects,
        booleans: own?.booleans ?? shared?.booleans,
        keys: Object.fromEntries(
          Object.keys({ ...shared?.keys, ...own?.keys }).map((key) => [
            key,
            { ...styleAt(shared, key), ...styleAt(own, key) },
          ]),
        ),
      } satisfies Record<keyof QueryStyle, unknown>,
    }
  }
}

/** The route with a call's own settings. Throws a `TypeError` for a mistake in them. */
export function routeFor(route: Route, { timeoutMs, fetchOptions }: CallOptions): Route {
  if (timeoutMs === undefined && fetchOptions === undefined) return route
  checkCallOptions('', { timeoutMs, fetchOptions })
  return {
    ...route,
    timeoutMs: timeoutMs ?? route.timeoutMs,
    fetchOptions: { ...route.fetchOptions, ...fetchOptions },
  }
}
