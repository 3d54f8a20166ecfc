// An endpoint with its client's settings, all checked.
import type * as t from 'io-ts'
import { demand } from '../../../codecs/core/demand.js'
import { getOwn } from '../../../codecs/core/members.js'
import { parseBaseUrl, type BaseUrl } from './base-url.js'
import { checkCallOptions, checkEndpoint, checkShared } from './check-settings.js'
import type { CallOptions, ClientOptions, Endpoint, QueryStyle, ValueStyle } from './client-types.js'
import type { AnyFetch, FetchOptions } from './fetch-types.js'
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
  readonly bodyStyle: QueryStyle
  readonly fetchOptions: FetchOptions
  readonly staysInOrigin: boolean
  readonly showsQuery: boolean
  /** One for the whole client, where it has `onUnauthorized`. */
  readonly refresher: Refresher | undefined
}

const DEFAULT_TIMEOUT_MS = 10_000

function styleAt(style: QueryStyle | undefined, key: string): ValueStyle | undefined {
  const own = getOwn(style?.keys ?? {}, key) as NonNullable<QueryStyle['keys']>[string] | undefined
  return typeof own === 'string' ? { lists: own } : own
}

/** `own` goes over `shared`, key by key. */
const mergedStyle = (shared: QueryStyle | undefined, own: QueryStyle | undefined): QueryStyle =>
  ({
    lists: own?.lists ?? shared?.lists,
    objects: own?.objects ?? shared?.objects,
    nested: own?.nested ?? shared?.nested,
    booleans: own?.booleans ?? shared?.booleans,
    allowReserved: own?.allowReserved ?? shared?.allowReserved,
    contentType: own?.contentType ?? shared?.contentType,
    keys: Object.fromEntries(
      Object.keys({ ...shared?.keys, ...own?.keys }).map((key) => [
        key,
        { ...styleAt(shared, key), ...styleAt(own, key) },
      ]),
    ),
  }) satisfies Record<keyof QueryStyle, unknown>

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
      style: mergedStyle(shared, own),
      bodyStyle: mergedStyle(shared, endpoint.bodyStyle ?? own),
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
