import { chosen, demand } from '../../codecs/core/codec.js'
import { parseBaseUrl } from './base-url.js'
import { runCall } from './call.js'
import type { AnyCall, Client, ClientOptions, Endpoint, Method } from './client-types.js'
import { retryPolicy } from './retry.js'

const DEFAULT_TIMEOUT_MS = 10_000
const METHODS: readonly Method[] = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']

function checkEndpoint(name: string, endpoint: Endpoint): void {
  const { method, path, body, bodyAs } = endpoint
  demand(METHODS.includes(method), `${name}.method must be one of ${METHODS.join(', ')}`)
  demand(
    typeof path === 'string' && !/^https?:\/\/|#/i.test(path),
    `${name}.path must be a path to follow baseUrl, with no host and no "#"`,
  )
  demand(!/\{\w+\}/.test(path), `${name}.path names a parameter as :id, not as {id}`)
  for (const part of ['response', 'query', 'body', 'error'] as const) {
    const isLeftOut = part !== 'response' && endpoint[part] === undefined
    demand(isLeftOut || typeof endpoint[part]?.validate === 'function', `${name}.${part} must be a codec`)
  }
  demand(!body || (method !== 'GET' && method !== 'HEAD'), `${name} is a ${method}, which cannot have a body`)
  chosen(`${name}.bodyAs`, bodyAs, ['json', 'form'])
}

function reportingAs(endpoint: string, options: ClientOptions): ClientOptions {
  const { onCoercion } = options
  return { ...options, onCoercion: onCoercion && ((coercion) => onCoercion({ ...coercion, endpoint })) }
}

/**
 * Turns a table of endpoints into typed functions. A call never rejects; a faulty table throws here.
 *
 * @example
 * const shop = createClient(
 *   { baseUrl: 'https://shop.example/v1', fetch: async () => new Response('{"in_stock":"1"}') },
 *   { product: { method: 'GET', path: '/products/:id', response: struct({ inStock: jbool }) } },
 * )
 * orThrow(await shop.product({ params: { id: 7 } })) // => { inStock: true }
 */
export function createClient<const Endpoints extends Readonly<Record<string, Endpoint>>>(
  options: ClientOptions,
  endpoints: Endpoints,
): Client<Endpoints> {
  const { timeoutMs = DEFAULT_TIMEOUT_MS } = options
  demand(typeof timeoutMs === 'number' && timeoutMs > 0, 'timeoutMs must be a number above 0')
  const settings = { base: parseBaseUrl(options.baseUrl), retry: retryPolicy(options.retry), timeoutMs }
  const calls = Object.entries(endpoints).map(([name, endpoint]) => {
    checkEndpoint(name, endpoint)
    const route = { ...settings, endpoint, options: reportingAs(name, options) }
    return [name, (call?: AnyCall) => runCall(route, call ?? {})]
  })
  return Object.fromEntries(calls) as Client<Endpoints>
}
