import type * as t from 'io-ts'
import { array } from '../containers/array.js'
import { callTo } from '../core/call.js'
import { FAILED, type Read } from '../core/reading.js'
import { takenFrom } from '../core/refining.js'
import { itemsOf, listSchemas, readAsItem, type Items } from '../containers/list.js'
import { firstOf, readChoice } from '../core/choice.js'
import { defineWrapper, type Codec } from '../core/codec.js'
import { Kind, knowsKey, readsAsScalar } from '../core/facts.js'
import { factsOf, looksMissed } from '../core/facts-of.js'
import { nodeOf } from '../core/node-of.js'
import { splitShape } from '../shapes/split.js'

/**
 * A value, or a list of exactly one.
 *
 * @example
 * orThrow(decodeJson(single(struct({ id: lenientInt })), '[{"id":1}]')) // => { id: 1 }
 */
export function single<A, O>(codec: t.Type<A, O, unknown>): Codec<A, O> {
  const inner = nodeOf(codec)
  const asWhole: Read = (input, reading) => readAsItem(inner, input, reading, 'a value or a list of one')
  const unwrapped: Read = (input, reading) => {
    const { keys, values } = itemsOf(input)!
    reading.descend()
    reading.coerced(input, input)
    return reading.readAt(keys?.[0] ?? 0, inner, values[0])
  }
  const wholeFirst = firstOf([asWhole, unwrapped], unwrapped)
  const itemFirst = firstOf([unwrapped, asWhole], unwrapped)

  /** What `codec` wrote must read back as it is, so a form of its own is tried whole first. */
  function isOwnForm({ keys }: Items): boolean {
    const facts = factsOf(inner)
    return (
      facts.isList ||
      (keys !== undefined && (facts.takesAnyKey || keys.some((key) => knowsKey(facts, key as string))))
    )
  }

  return defineWrapper<A, O>(inner, {
    call: callTo({ single }, [codec]),
    read(input, reading) {
      const items = itemsOf(input)
      if (items?.values.length !== 1) return asWhole(input, reading)
      if (readsAsScalar(factsOf(inner), input)) return inner.read(input, reading)
      if (isOwnForm(items)) return readChoice(wholeFirst, input, reading)
      return factsOf(inner).isOpaque ? readChoice(itemFirst, input, reading) : unwrapped(input, reading)
    },
    encode(value) {
      const encoded = codec.encode(value)
      const items = itemsOf(encoded)
      // A list of one would be unwrapped when it is read back, and what looks like an envelope refused.
      const isMistaken =
        items?.values.length === 1
          ? !isOwnForm(items) && !readsAsScalar(factsOf(inner), encoded)
          : looksMissed(inner, encoded)
      return isMistaken ? ([encoded] as O) : encoded
    },
    shape: splitShape((isWatched) => {
      const { isOpaque, isList, scalarTests } = factsOf(inner)
      const scalars = [Kind.Boolean | Kind.Number | Kind.String, inner] as const
      if (isWatched || isOpaque || isList || scalarTests.length > 0) return [scalars]
      const only = (items: unknown[]): unknown => (items.length === 1 ? items[0] : FAILED)
      return [scalars, [Kind.List, takenFrom(nodeOf(array(codec)), only)]]
    }),
    facts: ({ reads }) => ({ reads: reads | Kind.List | Kind.Object }),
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
  })
}
