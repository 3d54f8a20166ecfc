import type * as t from 'io-ts'
import { chosen } from '../../codecs/core/demand.js'
import { encodeJson } from '../decode/encode-json.js'
import { FRAMINGS } from './framing.js'

export interface EncodeStreamOptions {
  /** JSON Lines, which is the default, or one list. */
  readonly format?: 'lines' | 'array' | undefined
}

/**
 * Writes values in their codec's clean form, a string for each, and takes the next only when asked to.
 *
 * @example
 * let text = ''
 * for await (const part of encodeStream(lenientBigInt, [1n, 9007199254740993n])) text += part
 * text // => '1\n9007199254740993\n'
 */
export function encodeStream<A, O>(
  codec: t.Type<A, O, unknown>,
  values: AsyncIterable<NoInfer<A>> | Iterable<NoInfer<A>>,
  options: EncodeStreamOptions = {},
): AsyncIterable<string> {
  const framing = FRAMINGS[chosen('format', options.format, ['lines', 'array'])]
  return (async function* () {
    let count = 0
    for await (const value of values) yield framing.record(encodeJson(codec, value), count++)
    const end = framing.end(count)
    if (end) yield end
  })()
}
