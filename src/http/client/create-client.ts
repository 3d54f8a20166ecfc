import type * as t from 'io-ts'
import { runCall } from './call.js'
import type { AnyCall, Client, ClientOptions, Endpoint } from './client-types.js'
import type { AnyFetch } from './fetch-types.js'
import { router } from './route.js'
import { streamCall } from './stream-call.js'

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
export function createClient<
  const Endpoints extends Readonly<Record<string, Endpoint>>,
  ErrorCodec extends t.Mixed = never,
>(
  options: ClientOptions<ErrorCodec, AnyFetch>,
  endpoints: Endpoints,
): Client<Endpoints, NoInfer<ErrorCodec>> {
  const routeOf = router(options)
  const calls = Object.entries(endpoints).map(([name, endpoint]) => {
    const route = routeOf(name, endpoint)
    return [name, (call?: AnyCall) => (endpoint.stream ? streamCall : runCall)(route, call ?? {})]
  })
  return Object.fromEntries(calls) as Client<Endpoints, ErrorCodec>
}
