import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import { type Codec, defineWrapper } from '../core/codec.js'
import { demand } from '../core/demand.js'
import { nodeOf } from '../core/node-of.js'
import { FAILED } from '../core/reading.js'
import { refinedShape } from '../core/refining.js'
import { failThrown } from '../core/thrown.js'
import { refuseToWrite } from '../core/unwritable.js'

const refuse = (): never =>
  refuseToWrite('transform() is one-way, so its value cannot be written (convert() goes both ways)')

/**
 * The result of `change` for what `codec` decodes. What it throws is an issue. The value cannot be written.
 *
 * @example
 * orThrow(decodeJson(transform(lenientString, (uri) => uri.split('/').at(-1)), '"/users/7"')) // => '7'
 */
export function transform<A, O, B>(codec: t.Type<A, O, unknown>, change: (value: A) => B): Codec<B, never> {
  const inner = nodeOf(codec)
  demand(typeof change === 'function', 'transform needs a function')
  return defineWrapper<B, never>(inner, {
    call: callTo({ transform }, [codec, change]),
    // Nothing is known of what the function gives.
    is: () => true,
    read(input, reading) {
      const value = inner.read(input, reading)
      if (value === FAILED) return FAILED
      try {
        return change(value as A)
      } catch (error) {
        return failThrown(error, 'a value that can be transformed', input, reading)
      }
    },
    encode: refuse,
    schema: (writer) => (writer.isInput ? inner.schema(writer) : {}),
    shape: { ...refinedShape(inner, change), undo: refuse },
  })
}
