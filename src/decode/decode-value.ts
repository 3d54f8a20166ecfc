import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { nodeOf } from '../../codecs/core/node-of.js'
import { FAILED, MAX_DEPTH } from '../../codecs/core/reading.js'
import { compilation } from '../compile/policy.js'
import { readCompiledValue } from '../compile/value/value-reader.js'
import { right, type DecodeFailure, type LimitFailure } from '../failure/failure.js'
import { decodePlainly } from './decode-plainly.js'
import type { ValueOptions } from './options.js'

/**
 * Reads a value that is already parsed. Digits that `JSON.parse` has rounded do not come back.
 *
 * @example
 * orThrow(decodeValue(array(jbool), [1, 'no'])) // => [true, false]
 */
export function decodeValue<A, O>(
  codec: t.Type<A, O, unknown>,
  value: unknown,
  options: ValueOptions = {},
): Either<DecodeFailure | LimitFailure, A> {
  const node = nodeOf(codec)
  const decoded = options.onCoercion ? FAILED : readCompiledValue(node, value, options.maxDepth ?? MAX_DEPTH)
  if (decoded !== FAILED) {
    compilation.served++
    return right(decoded as A)
  }
  return decodePlainly(codec, value, options)
}
