import type { Either } from 'fp-ts/lib/Either.js'
import type { Failure } from './failure.js'

/**
 * The value of a `Right`. For a `Left`, throws an `Error` that has the failure as `.failure`.
 *
 * @example
 * orThrow(decodeJson(jbool, '"yes"')) // => true
 */
export function orThrow<A>(result: Either<Failure, A>): A {
  if (result._tag === 'Right') return result.right
  const failure = result.left
  throw Object.assign(new Error(failure.message, 'cause' in failure ? { cause: failure.cause } : {}), {
    failure,
  })
}
