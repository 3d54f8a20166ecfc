import type * as t from 'io-ts'
import type { Codec } from '../../../codecs/core/codec.js'
import { demand } from '../../../codecs/core/demand.js'
import { describe } from '../../../codecs/core/issue.js'
import { getOwn, isObject } from '../../../codecs/core/members.js'
import { writingComplete } from '../../../codecs/tolerant/complete.js'
import { marksOf } from '../../../codecs/tolerant/marks.js'
import { fieldsOf, readersOf } from '../../../codecs/tolerant/structure.js'
import { tolerant } from '../../../codecs/tolerant/tolerant.js'
import type { Mask, NoMask, Tolerant, WithoutStrays } from '../../../codecs/tolerant/types.js'
import { responseCodecsOf } from './by-status.js'
import type { Endpoint, ResponseOf, StatusReading } from './client-types.js'

type Endpoints = Readonly<Record<string, Endpoint>>

type TolerantCodec<C, M> = C extends t.Mixed ? Codec<Tolerant<t.TypeOf<C>, M>> : C

type TolerantReading<R, M> = { readonly [K in keyof R]: K extends 'response' ? TolerantCodec<R[K], M> : R[K] }

type TolerantStatuses<S, M> = { readonly [Status in keyof S]: TolerantReading<S[Status], M> }

type TolerantEndpoint<E extends Endpoint, M> = {
  readonly [K in keyof E as Exclude<K, 'generated'>]: K extends 'response'
    ? Codec<Tolerant<t.TypeOf<E['response']>, M>>
    : K extends 'byStatus'
      ? TolerantStatuses<E[K], M>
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

const REQUEST_PARTS = ['pathParams', 'query', 'body', 'headerParams'] as const

/** The part of a mask that names fields of `codecs`. The rest is for the responses of other statuses. */
function maskWithin(mask: object, codecs: readonly t.Mixed[]): object {
  const fields = codecs.flatMap((codec) => readersOf(codec, true)).flatMap((reader) => fieldsOf(reader) ?? [])
  return Object.fromEntries(
    Object.entries(mask).flatMap(([name, inside]) => {
      const named = fields.filter((field) => field.name === name).map(({ node }) => node.codec)
      return named.length === 0 ? [] : [[name, isObject(inside) ? maskWithin(inside, named) : inside]]
    }),
  )
}

function tolerantResponses(endpoint: Endpoint, mask: unknown): Pick<Endpoint, 'response' | 'byStatus'> {
  const { response, byStatus } = endpoint
  if (!byStatus) return { response: tolerant(response, { require: mask as never }) }
  marksOf(mask ?? {}, responseCodecsOf(endpoint))
  const loosened = (codec: t.Mixed): t.Mixed =>
    tolerant(codec, { require: (mask && maskWithin(mask, [codec])) as never })
  const readings = Object.entries(byStatus).map(([status, reading]): [string, StatusReading] => [
    status,
    reading.response ? { ...reading, response: loosened(reading.response) } : reading,
  ])
  return { response: loosened(response), byStatus: Object.fromEntries(readings) }
}

/**
 * The same endpoints, with a `tolerant` response for each status. A request that lacks a required field is refused.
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
      const responses = tolerantResponses(endpoint, getOwn(masks, name))
      const sent = REQUEST_PARTS.flatMap((part) =>
        endpoint[part] ? [[part, writingComplete(endpoint[part])]] : [],
      )
      return [name, { ...endpoint, ...Object.fromEntries(sent), ...responses, generated: false }]
    } catch (cause) {
      throw new TypeError(`the endpoint ${describe(name)}: ${(cause as Error).message}`, { cause })
    }
  })
  return Object.fromEntries(entries)
}
