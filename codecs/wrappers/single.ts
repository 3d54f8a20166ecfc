import type * as t from 'io-ts'
import { defineCodec, type Codec } from '../core/codec.js'
import { coreOf, type Node } from '../core/node.js'
import { nodeOf } from '../core/node-of.js'
import { FAILED, type Failed } from '../core/reading.js'
import { itemsOf, listSchemas } from '../containers/list.js'

function isList(node: Node): boolean {
  const { shape } = coreOf(node)
  return shape?.kind === 'list' || shape?.kind === 'tuple'
}

/** A struct without such a field would strip the item of PHP's `{"3": item}` and give an empty result. */
function mayHaveKey(node: Node, key: string): boolean {
  const { shape } = coreOf(node)
  return shape?.kind !== 'struct' || shape.unknown === 'keep' || shape.matcher.candidates(key).length > 0
}

/**
 * A value, or a list of exactly one.
 *
 * @example
 * orThrow(decodeJson(single(struct({ id: lenientInt })), '[{"id":1}]')) // => { id: 1 }
 */
export function single<A, O>(codec: t.Type<A, O, unknown>): Codec<A, O> {
  const inner = nodeOf(codec)
  return defineCodec<A, O>({
    name: `single(${codec.name})`,
    is: codec.is,
    read(input, reading) {
      const items = itemsOf(input)
      if (items?.values.length !== 1) return inner.read(input, reading) as A | Failed
      reading.descend()
      if (items.keys ? mayHaveKey(inner, items.keys[0] as string) : isList(inner)) {
        // What `codec` wrote must read back as it is, so the list itself is tried first.
        const undo = reading.checkpoint()
        const whole = inner.read(input, reading)
        if (whole !== FAILED) return whole as A
        undo()
      }
      reading.coerced(input, input)
      return reading.readAt(items.keys?.[0] ?? 0, inner, items.values[0]) as A | Failed
    },
    encode(value) {
      const encoded = codec.encode(value)
      // A list of one would be unwrapped when it is read back.
      return Array.isArray(encoded) && encoded.length === 1 && !isList(inner) ? ([encoded] as O) : encoded
    },
    schema(writer) {
      const schema = inner.schema(writer)
      if (!writer.isInput) return schema
      const [list, object] = listSchemas(schema)
      return {
        anyOf: [
          schema,
          { ...list, minItems: 1, maxItems: 1 },
          { ...object, minProperties: 1, maxProperties: 1 },
        ],
      }
    },
    parts: [inner],
    quote: inner.quote,
  })
}
