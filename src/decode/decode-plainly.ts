import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { nodeOf } from '../../codecs/core/node-of.js'
import type { DecodeFailure, LimitFailure } from '../failure/failure.js'
import type { ValueOptions } from './options.js'
import { readPlainly, startReading } from './outcome.js'

/** `decodeValue` by the rules alone. A caller whose values are too simple to gain from the compiler keeps it out of the bundle. */
export function decodePlainly<A, O>(
  codec: t.Type<A, O, unknown>,
  value: unknown,
  options: ValueOptions,
): Either<DecodeFailure | LimitFailure, A> {
  const node = nodeOf(codec)
  return readPlainly(node, value, startReading(node, options), options) as Either<
    DecodeFailure | LimitFailure,
    A
  >
}
