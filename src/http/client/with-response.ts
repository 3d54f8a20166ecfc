import type { Either } from 'fp-ts/lib/Either.js'
import { isObject } from '../../../codecs/core/members.js'
import { right } from '../../failure/failure.js'
import { shownUrl } from './base-url.js'
import { origins, type Origin } from './call.js'

/** A value with what the response said beside it. */
export interface Responded<A> {
  readonly value: A
  readonly status: number
  readonly headers: Headers
  /** After any redirect. It has neither the credentials nor the query of `baseUrl`. */
  readonly url: string
}

export interface Made<E, A> {
  readonly page: Either<E, Responded<A>>
  readonly origin: Origin | undefined
}

/** `call` is an object that no other call has. A fake of a client has no response, and counts as a bare 200. */
export function responded<E, A>(result: Either<E, A>, call: object): Made<E, A> {
  if (result._tag === 'Left') return { page: result, origin: undefined }
  const origin = origins.get(result) ?? origins.get(call)
  const { status = 200, headers = new Headers() } = origin?.response ?? {}
  return {
    page: right({
      value: result.right,
      status,
      headers,
      url: origin ? shownUrl(origin.route.base, origin.url) : '',
    }),
    origin,
  }
}

/**
 * Makes a call, and gives the status, the headers and the URL of its response beside the value.
 *
 * @example
 * const fetch = async () => new Response('[]', { headers: { 'X-Total': '0' } })
 * const api = createClient({ baseUrl: 'https://api.example', fetch }, { all: { method: 'GET', path: '/', response: array(jbool) } })
 * orThrow(await withResponse(api.all)).headers.get('x-total') // => '0'
 */
export async function withResponse<Call extends unknown[], E, A>(
  endpoint: (...call: Call) => Promise<Either<E, A>>,
  ...call: Call
): Promise<Either<E, Responded<A>>> {
  const [given = {}, ...others] = call
  const own = isObject(given) ? { ...given } : given
  return responded(await endpoint(...([own, ...others] as Call)), Object(own)).page
}
