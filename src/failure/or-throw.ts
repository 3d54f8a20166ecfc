import type { Either } from 'fp-ts/lib/Either.js'
import type { Failure } from './failure.js'

/** What `orThrow` throws. */
export class FailureError extends Error {
  override readonly name: string = 'FailureError'

  constructor(readonly failure: Failure) {
    super(failure.message, 'cause' in failure ? { cause: failure.cause } : {})
  }
}

/**
 * The value of a `Right`. For a `Left`, throws a `FailureError`.
 *
 * @example
 * orThrow(decodeJson(jbool, '"yes"')) // => true
 */
export function orThrow<A>(result: Either<Failure, A>): A {
  if (result._tag === 'Right') return result.right
  throw new FailureError(result.left)
}
