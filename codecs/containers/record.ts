import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import { defineCodec, type Codec } from '../core/codec.js'
import { Kind } from '../core/facts.js'
import type { AlsoTakes, Takes } from '../core/given.js'
import { isObject, membersOf, setOwn } from '../core/members.js'
import { nodeOf } from '../core/node-of.js'
import { FAILED } from '../core/reading.js'
import { recordShape } from '../shapes/record.js'

/**
 * An object whose keys are data. A list counts as one with the keys `"0"`, `"1"` and so on.
 *
 * @example
 * orThrow(decodeJson(record(lenientInt), '[]')) // => {}
 */
export function record<A, O, G = never>(
  codec: t.Type<A, O, unknown> & Takes<G>,
): Codec<Record<string, A>, Record<string, O>> & AlsoTakes<G, Record<string, G>>
export function record<A, O>(codec: t.Type<A, O, unknown>): Codec<Record<string, A>, Record<string, O>> {
  const item = nodeOf(codec)
  return defineCodec<Record<string, A>, Record<string, O>>({
    call: callTo({ record }, [codec]),
    name: `record(${codec.name})`,
    is: (value) => isObject(value) && Object.values(value).every((each) => codec.is(each)),
    read(input, reading) {
      const members = membersOf(input)
      const values = members?.values ?? input
      if (!Array.isArray(values)) return reading.fail('type', 'an object', input)
      reading.descend()
      if (!members) reading.coerced(values, input)
      const result = {}
      let failed = false
      for (let index = 0; index < values.length; index++) {
        const key = members ? members.keys[index] : index
        const value = reading.readAt(key, item, values[index])
        if (value === FAILED && reading.full) return FAILED
        if (value === FAILED) failed = true
        else if (value !== undefined) setOwn(result, String(key), value)
      }
      return failed ? FAILED : result
    },
    encode(value) {
      const encoded = {}
      for (const key of Object.keys(value)) setOwn(encoded, key, codec.encode(value[key]))
      return encoded
    },
    facts: () => ({ reads: Kind.Object | Kind.List, takesAnyKey: true }),
    schema(writer) {
      const items = item.schema(writer)
      const schema = { type: 'object', additionalProperties: items }
      return writer.isInput ? { anyOf: [schema, { type: 'array', items }] } : schema
    },
    shape: recordShape(item),
    parts: [item],
  })
}
