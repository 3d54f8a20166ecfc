import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { nodeOf } from '../../codecs/core/node-of.js'
import { FAILED } from '../../codecs/core/reading.js'
import { runValueReader, valueReaderFor } from '../compile/value/value-reader.js'
import type { DecodeFailure, LimitFailure } from '../failure/failure.js'
import type { ValueOptions } from './options.js'
import { readPlainly, servedCompiled, startReading } from './outcome.js'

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
  const reader = options.onCoercion ? undefined : valueReaderFor(node, value)
  if (reader) {
    const reading = startReading(node, options)
    const decoded = runValueReader(reader, value, reading)
    if (decoded !== FAILED) return servedCompiled(decoded, reading, options) as Either<never, A>
  }
  return readPlainly(node, value, startReading(node, options), options) as Either<
    DecodeFailure | LimitFailure,
    A
  >
}
