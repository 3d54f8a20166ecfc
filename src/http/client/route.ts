// An endpoint with its client's settings, all checked.
import type * as t from 'io-ts'
import { chosen, demand } from '../../../codecs/core/demand.js'
import { getOwn, isObject } from '../../../codecs/core/members.js'
import { parseBaseUrl, type BaseUrl } from './base-url.js'
import type { ClientOptions, Endpoint, Method, QueryStyle, ValueStyle } from './client-types.js'
import { DEFAULT_RETRY, retryPolicy, type RetryPolicy } from './retry.js'

export interface Route {
  readonly endpoint: Endpoint
  readonly options: ClientOptions<t.Mixed>
  readonly base: BaseUrl
  readonly retry: RetryPolicy
  readonly timeoutMs: number
  readonly style: QueryStyle
}

const DEFAULT_TIMEOUT_MS = 10_000
const METHODS: readonly Method[] = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']

const isCodec = (value: t.Mixed | undefined): boolean => typeof value?.validate === 'function'

function styleAt(style: QueryStyle | undefined, key: string): ValueStyle | undefined {
  const own = getOwn(style?.keys ?? {}, key) as NonNullable<QueryStyle['keys']>[string] | undefined
  return typeof own === 'string' ? { lists: own } : own
}

function checkShared(
  prefix: string,
  { timeoutMs = 1, error, queryStyle = {} }: Endpoint | Route['options'],
): void {
  demand(typeof timeoutMs === 'number' && timeoutMs > 0, `${prefix}timeoutMs must be a number above 0`)
  demand(error === undefined || isCodec(error), `${prefix}error must be a codec`)
  for (const each of [queryStyle, ...Object.values(queryStyle.keys ?? {})]) {
    const { lists, objects, booleans }: ValueStyle = typeof each === 'string' ? { lists: each } : each
    chosen(`${prefix}queryStyle.lists`, lists, ['brackets', 'repeat', 'comma'])
    chosen(`${prefix}queryStyle.objects`, objects, ['brackets', 'spread', 'comma', 'json'])
    chosen(`${prefix}queryStyle.booleans`, booleans, ['digits', 'words'])
  }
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
  const isJson = chosen(`${name}.responseAs`, responseAs, ['json', 'text', 'bytes']) === 'json'
  demand(
    stream === undefined || (isJson && isObject(stream) && Array.isArray(stream.at ?? [])),
    `${name}.stream is {} for JSON Lines, or { at } with the keys that lead to a list`,
  )
  checkShared(`${name}.`, endpoint)
}

/** Throws a `TypeError` for a mistake in the options, and the function does so for one in an endpoint. */
export function router(options: Route['options']): (name: string, endpoint: Endpoint) => Route {
  checkShared('', options)
  const base = parseBaseUrl(options.baseUrl)
  const retry = retryPolicy(options.retry, DEFAULT_RETRY)
  const { onCoercion, queryStyle: shared } = options
  return (name, endpoint) => {
    checkEndpoint(name, endpoint)
    const { queryStyle: own } = endpoint
    return {
      endpoint,
      base,
      options: {
        ...options,
        onCoercion: onCoercion && ((coercion) => onCoercion({ ...coercion, endpoint: name })),
      },
      retry: retryPolicy(endpoint.retry, retry),
      timeoutMs: endpoint.timeoutMs ?? options.timeoutMs ?? DEFAULT_TIMEOUT_MS,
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
