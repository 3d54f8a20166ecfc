import { callTo } from '../core/call.js'
import { defineWrapper, type Codec } from '../core/codec.js'
import { demand } from '../core/demand.js'
import type { Omittable } from '../core/given.js'
import { describe } from '../core/issue.js'
import { nodeOf, writingGaps } from '../core/node-of.js'
import { FAILED } from '../core/reading.js'
import { refuseToWrite } from '../core/unwritable.js'
import { enumOf } from './enum-of.js'
import { jbool } from './jbool.js'

/**
 * A field that is always written, and may be left out of a call. It reads that value, or a missing key.
 *
 * @example
 * encodeJson(struct({ jsonrpc: constant('2.0'), id: lenientInt }), { id: 1 }) // => '{"jsonrpc":"2.0","id":1}'
 */
export function constant<const V extends string | number | boolean>(value: V): Codec<V, V> & Omittable {
  demand(
    /^(?:string|boolean)$/.test(typeof value) || Number.isFinite(value),
    'constant takes a string, a number or a boolean',
  )
  const inner = nodeOf(typeof value === 'boolean' ? jbool : enumOf([value as string]))
  const codec = defineWrapper<V, V>(inner, {
    call: callTo({ constant }, [value]),
    name: `constant(${describe(value)})`,
    is: (other) => other === value,
    read(input, reading) {
      if (input === undefined) {
        if (reading.watched) reading.note('default', input)
        return value
      }
      const read = inner.read(input, reading)
      return read === FAILED || read === value ? read : reading.fail('format', describe(value), input)
    },
    encode: (given) =>
      given === undefined || given === value
        ? value
        : refuseToWrite(`expected the constant ${describe(value)}, got ${describe(given)}`),
    schema: (writer) => (writer.isInput ? inner.schema(writer) : { const: value }),
  })
  return writingGaps(codec)
}
