import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import { readOrUndo } from '../core/choice.js'
import type { Codec } from '../core/codec.js'
import { chosen, demand } from '../core/demand.js'
import type { AlsoTakes, Takes } from '../core/given.js'
import { INDEX_KEY, membersOf } from '../core/members.js'
import { nodeOf } from '../core/node-of.js'
import type { Node } from '../core/node.js'
import { FAILED } from '../core/reading.js'
import { listShape } from '../shapes/list.js'
import { noteOthers } from './entries.js'
import { listHint } from './list-hint.js'
import { listCodec, readItems } from './list.js'

export interface ArrayOptions {
  /** `'skip'` drops bad items and reports each to the coercion log. The default is `'fail'`. */
  readonly invalid?: 'fail' | 'skip'
  /** Keys that may stand beside the indexes, as `count` does in `{"0":"a","count":1}`. */
  readonly ignore?: readonly string[]
}

function skipping(item: Node): Node['read'] {
  return (input, reading) => {
    const value = readOrUndo(item, input, reading)
    if (value === FAILED) reading.note('skipped_item', input)
    return value
  }
}

/**
 * A list. `{}` and an object with only index keys (PHP's list with gaps) count as one.
 *
 * @example
 * orThrow(decodeJson(array(lenientInt), '{"0":"5","2":7}')) // => [5, 7]
 */
export function array<A, O, G = never>(
  codec: t.Type<A, O, unknown> & Takes<G>,
  options?: ArrayOptions,
): Codec<A[], O[]> & AlsoTakes<G, G[]>
export function array<A, O>(codec: t.Type<A, O, unknown>, options: ArrayOptions = {}): Codec<A[], O[]> {
  const item = nodeOf(codec)
  const skips = chosen('invalid', options.invalid, ['fail', 'skip']) === 'skip'
  const { ignore = [] } = options
  demand(
    Array.isArray(ignore) && ignore.every((key) => typeof key === 'string' && !INDEX_KEY.test(key)),
    '`ignore` is a list of keys that are no indexes',
  )
  const isIgnored = (key: string): boolean => ignore.includes(key)
  const shape = listShape(item, skips ? skipping(item) : undefined)
  return listCodec(callTo({ array }, [codec], options), shape, {
    read(input, reading) {
      const members = membersOf(input)
      if (!members?.keys.every((key) => isIgnored(key) || INDEX_KEY.test(key)))
        return reading.fail('type', 'a list', input, () => listHint(item, input))
      noteOthers(members, isIgnored, reading)
      const isItem = (_: unknown, index: number): boolean => !isIgnored(members.keys[index])
      const items = { keys: members.keys.filter(isItem), values: members.values.filter(isItem) }
      return readItems(shape, items, input, reading)
    },
    ...(ignore.length > 0 && {
      facts: () => ({ keys: [isIgnored] }),
      schemas: () => [
        { type: 'object', propertyNames: { anyOf: [{ pattern: INDEX_KEY.source }, { enum: ignore }] } },
      ],
    }),
  })
}
