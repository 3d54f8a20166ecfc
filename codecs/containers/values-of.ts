import type * as t from 'io-ts'
import type { Codec } from '../core/codec.js'
import { membersOf } from '../core/members.js'
import { nodeOf } from '../core/node-of.js'
import type { ListShape } from '../core/shape.js'
import { listCodec, readItems } from './list.js'

/**
 * The values of an object whose keys say nothing new, in the order sent. Or a list.
 *
 * @example
 * orThrow(decodeJson(valuesOf(struct({ id: lenientInt })), '{"9":{"id":9},"-1":{"id":0}}')) // => [{ id: 9 }, { id: 0 }]
 */
export function valuesOf<A, O>(codec: t.Type<A, O, unknown>): Codec<A[], O[]> {
  const shape: ListShape = { kind: 'list', item: nodeOf(codec) }
  return listCodec('valuesOf', shape, {
    read(input, reading) {
      const members = membersOf(input)
      return members
        ? readItems(shape, members, input, reading)
        : reading.fail('type', 'a list or an object', input)
    },
    schemas: (writer) => [{ type: 'object', additionalProperties: shape.item.schema(writer) }],
    facts: () => ({ takesAnyKey: true }),
  })
}
