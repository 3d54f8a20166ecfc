import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import type { Codec } from '../core/codec.js'
import { factsOf } from '../core/facts-of.js'
import type { AlsoTakes, Takes } from '../core/given.js'
import type { Node } from '../core/node.js'
import { nodeOf } from '../core/node-of.js'
import { FAILED, type Failed, type Reading } from '../core/reading.js'
import { listShape } from '../shapes/list.js'
import { listCodec, readAsItem } from './list.js'

/** The item stands where the list would, so its path has no index. */
export function readOnlyItem(item: Node, input: unknown, reading: Reading): unknown[] | Failed {
  if (input === undefined) return reading.fail('missing', 'a list', input)
  reading.coerced(item, input)
  const read = (): unknown => readAsItem(item, input, reading, 'a list or its only item')
  const value = reading.follow ? reading.follow(item as never, input, read) : read()
  return value === FAILED ? FAILED : [value]
}

/**
 * A list, or its only item standing alone.
 *
 * @example
 * orThrow(decodeJson(oneOrMany(lenientString), '"rock"')) // => ['rock']
 */
export function oneOrMany<A, O, G = never>(
  codec: t.Type<A, O, unknown> & Takes<G>,
): Codec<A[], O[]> & AlsoTakes<G, G[]>
export function oneOrMany<A, O>(codec: t.Type<A, O, unknown>): Codec<A[], O[]> {
  const item = nodeOf(codec)
  return listCodec(callTo({ oneOrMany }, [codec]), listShape(item), {
    read: (input, reading) => readOnlyItem(item, input, reading),
    schemas: (writer) => [item.schema(writer)],
    facts: () => factsOf(item),
  })
}
