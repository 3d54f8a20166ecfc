import type * as t from 'io-ts'
import type { Codec } from '../../../codecs/core/codec.js'
import { demand } from '../../../codecs/core/demand.js'
import { describe } from '../../../codecs/core/issue.js'
import { getOwn } from '../../../codecs/core/members.js'
import { writingComplete } from '../../../codecs/tolerant/complete.js'
import { tolerant } from '../../../codecs/tolerant/tolerant.js'
import type { Mask, NoMask, Tolerant, WithoutStrays } from '../../../codecs/tolerant/types.js'
import type { Endpoint } from './client-types.js'

type Endpoints = Readonly<Record<string, Endpoint>>

type ResponseOf<E extends Endpoint> = t.TypeOf<E['response']>

type TolerantEndpoint<E extends Endpoint, M> = {
  readonly [K in keyof E as Exclude<K, 'generated'>]: K extends 'response'
    ? Codec<Tolerant<ResponseOf<E>, M>>
    : E[K]
}

/** What `tolerantEndpoints` gives for the endpoints `E` and the masks `M`. */
export type TolerantEndpoints<E extends Endpoints, M = NoMask> = {
  readonly [Name in keyof E]: TolerantEndpoint<E[Name], Name extends keyof M ? M[Name] : NoMask>
}

type Masks<E extends Endpoints> = { readonly [Name in keyof E]?: Mask<ResponseOf<E[Name]>> }

type CheckedMasks<M, E extends Endpoints> = {
  readonly [Name in keyof M]: Name extends keyof E ? WithoutStrays<M[Name], ResponseOf<E[Name]>> : never
}

const REQUEST_PARTS = ['query', 'body', 'headerParams'] as const

/**
 * The same endpoints, each with a `tolerant` response. A request that lacks a required field is refused.
 * `require` has a mask for each endpoint that needs one.
 *
 * @example
 * const endpoints = { repo: { method: 'GET', path: '/', response: struct({ id: lenientInt, stars: lenientInt }) } } as const
 * const api = createClient(
 *   { baseUrl: 'https://git.example', fetch: async () => new Response('{"id":7}') },
 *   tolerantEndpoints(endpoints, { require: { repo: { id: true } } }),
 * )
 * orThrow(await api.repo()) // => { id: 7 }
 */
export function tolerantEndpoints<const E extends Endpoints, const M extends Masks<E> = NoMask>(
  endpoints: E,
  options?: { readonly require?: M & NoInfer<CheckedMasks<M, E>> },
): TolerantEndpoints<E, NoInfer<M>>
export function tolerantEndpoints(
  endpoints: Endpoints,
  { require: masks = {} }: { readonly require?: Record<string, unknown> } = {},
): Endpoints {
  for (const name of Object.keys(masks))
    demand(Object.hasOwn(endpoints, name), `require: there is no endpoint ${describe(name)}`)
  const entries = Object.entries(endpoints).map(([name, endpoint]): [string, Endpoint] => {
    try {
      const response = tolerant(endpoint.response, { require: getOwn(masks, name) as never })
      const sent = REQUEST_PARTS.flatMap((part) =>
        endpoint[part] ? [[part, writingComplete(endpoint[part])]] : [],
      )
      return [name, { ...endpoint, ...Object.fromEntries(sent), response, generated: false }]
    } catch (cause) {
      throw new TypeError(`the endpoint ${describe(name)}: ${(cause as Error).message}`, { cause })
    }
  })
  return Object.fromEntries(entries)
}
