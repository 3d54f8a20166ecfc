import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import type { Codec } from '../core/codec.js'
import { factsOf, knowsNoKey } from '../core/facts-of.js'
import type { AlsoTakes, Takes } from '../core/given.js'
import { Members, membersOf } from '../core/members.js'
import type { Node } from '../core/node.js'
import { nodeOf } from '../core/node-of.js'
import { listShape } from '../shapes/list.js'
import { listCodec, readItems } from './list.js'
import { objectMembers } from './read-struct.js'

/** `{"results":[]}` and `{"error":{…}}` would pass for one item with every field missing. An id has a digit. */
function isEnvelope(item: Node, { keys, values }: Members): boolean {
  const facts = factsOf(item)
  const isBlank = (value: unknown): boolean => {
    const members = objectMembers(value)
    return members !== undefined && knowsNoKey(facts, members)
  }
  return keys.length > 0 && !keys.some((key) => /\d/.test(key)) && values.every(isBlank)
}

/**
 * The values of an object whose keys say nothing new, in the order sent. Or a list.
 *
 * @example
 * orThrow(decodeJson(valuesOf(struct({ id: lenientInt })), '{"9":{"id":9},"-1":{"id":0}}')) // => [{ id: 9 }, { id: 0 }]
 */
export function valuesOf<A, O, G = never>(
  codec: t.Type<A, O, unknown> & Takes<G>,
): Codec<A[], O[]> & AlsoTakes<G, G[]>
export function valuesOf<A, O>(codec: t.Type<A, O, unknown>): Codec<A[], O[]> {
  const shape = listShape(nodeOf(codec))
  return listCodec(callTo({ valuesOf }, [codec]), shape, {
    read(input, reading) {
      const members = membersOf(input)
      if (!members) return reading.fail('type', 'a list or an object', input)
      return isEnvelope(shape.item, members)
        ? reading.fail('type', 'an object of items', input, "none of its values has the item's keys")
        : readItems(shape, members, input, reading)
    },
    schemas: (writer) => [{ type: 'object', additionalProperties: shape.item.schema(writer) }],
    facts: () => ({ takesAnyKey: true }),
  })
}
