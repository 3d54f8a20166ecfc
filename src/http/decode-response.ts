import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import type { JsonOptions } from '../decode/options.js'
import {
  left,
  type AbortFailure,
  type HttpFailure,
  type JsonFailure,
  type NetworkFailure,
  type TimeoutFailure,
} from '../failure/failure.js'
import { noResponse } from '../failure/transport-failure.js'
import { blameUpstream } from './blame.js'
import { checkResponse, responseOn } from './given-response.js'
import { readResponse } from './read-response.js'

/** What reading a response can give. */
export type ResponseFailure = JsonFailure | HttpFailure | NetworkFailure | TimeoutFailure | AbortFailure

/**
 * Reads the body of a response through a codec. It never rejects. `maxBytes` is 64 MiB unless set.
 *
 * @example
 * const response = new Response('{"id":9007199254740993}')
 * orThrow(await decodeResponse(struct({ id: lenientBigInt }), response)) // => { id: 9007199254740993n }
 */
export async function decodeResponse<A, O>(
  codec: t.Type<A, O, unknown>,
  response: Response | Promise<Response>,
  options: JsonOptions = {},
): Promise<Either<ResponseFailure, A>> {
  try {
    const arrived = await Promise.resolve(response).catch(responseOn)
    checkResponse(arrived, 'expected a Response')
    const result = await readResponse(codec, arrived, options)
    if (result._tag === 'Left') blameUpstream(result.left)
    // Without an `error` codec there is no UpstreamFailure.
    return result as Either<ResponseFailure, A>
  } catch (error) {
    return left(noResponse(error))
  }
}
