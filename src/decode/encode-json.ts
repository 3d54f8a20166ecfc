import type * as t from 'io-ts'
import type { Takes } from '../../codecs/core/given.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import { encodeWithPaths } from '../../codecs/core/unwritable.js'
import { compilation } from '../compile/policy.js'
import { writeCompiled } from '../compile/write/writer.js'
import { stringifyJson, type WriteOptions } from '../json/stringify-json.js'

/**
 * Writes a value in its codec's clean form, with every digit.
 *
 * @example
 * encodeJson(struct({ id: lenientBigInt, ok: jbool }), { id: 9007199254740993n, ok: true }) // => '{"id":9007199254740993,"ok":true}'
 */
export function encodeJson<A, O, G = never>(
  codec: t.Type<A, O, unknown> & Takes<G>,
  value: NoInfer<A | G>,
  options: WriteOptions = {},
): string {
  const text = options.indent ? undefined : writeCompiled(nodeOf(codec), value)
  if (text !== undefined) {
    compilation.served++
    return text
  }
  let encoded: O
  try {
    encoded = encodeWithPaths(codec, value as A)
  } catch (error) {
    // Where the value is at fault, the writer says where.
    if (error instanceof TypeError || error instanceof RangeError) stringifyJson(value)
    throw error
  }
  return stringifyJson(encoded, options)
}
