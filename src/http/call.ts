// One call of one endpoint, from its arguments to its result.
import type { Either } from 'fp-ts/lib/Either.js'
import { cut, printable } from '../../codecs/core/issue.js'
import { left, type Failure, type RequestFailure } from '../failure/failure.js'
import { addressOf, type BaseUrl } from './base-url.js'
import type { AnyCall, ClientOptions, Endpoint } from './client-types.js'
import { startDeadline, type Deadline } from './deadline.js'
import { buildOutgoing, type Outgoing } from './outgoing.js'
import { fillPath } from './path-template.js'
import { readResponse } from './read-response.js'
import { fetchFollowing } from './redirects.js'
import { withRetries, type RetryPolicy } from './retry.js'
import { noResponse, reasonOf } from '../failure/transport-failure.js'

/** An endpoint with its client's checked settings. */
export interface Route {
  readonly endpoint: Endpoint
  readonly options: ClientOptions
  readonly base: BaseUrl
  readonly retry: RetryPolicy
  readonly timeoutMs: number
}

type Result = Either<Failure, unknown>

const notSent = (error: unknown): RequestFailure => ({ _tag: 'RequestFailure', message: reasonOf(error) })

async function exchange(
  { endpoint, options, retry }: Route,
  outgoing: Outgoing,
  deadline: Deadline,
): Promise<Result> {
  const { signal } = deadline
  const attempt = (): Promise<Response> => fetchFollowing(options.fetch ?? fetch, outgoing, signal)
  try {
    const response = await withRetries(attempt, outgoing, retry, deadline)
    return await readResponse(endpoint.response, response, options, { error: endpoint.error, signal })
  } catch (error) {
    return left(noResponse(error))
  }
}

export async function runCall(route: Route, call: AnyCall): Promise<Result> {
  const { endpoint, options, base, timeoutMs } = route
  let path = endpoint.path
  let deadline: Deadline | undefined
  let result: Result
  try {
    path = fillPath(path, call.params)
    const started = (deadline = startDeadline(timeoutMs, call.signal))
    // The race holds also where the user's `fetch` or `headers` ignores the signal.
    result = await Promise.race([
      started.reached.then(left),
      buildOutgoing(options, base, endpoint, path, call).then((outgoing) =>
        exchange(route, outgoing, started),
      ),
    ])
  } catch (error) {
    result = left(notSent(error))
  } finally {
    deadline?.release()
  }
  if (result._tag === 'Right') return result
  const address = printable(cut(addressOf(base, path), 300))
  return left({ ...result.left, message: `${endpoint.method} ${address}: ${result.left.message}` })
}
