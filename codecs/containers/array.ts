import type * as t from 'io-ts'
import { chosen, type Codec } from '../core/codec.js'
import { isObject } from '../core/members.js'
import type { Node } from '../core/node.js'
import { nodeOf } from '../core/node-of.js'
import { FAILED } from '../core/reading.js'
import { listCodec } from './list.js'

export interface ArrayOptions {
  /** `'skip'` drops bad items and reports each to the coercion log. The default is `'fail'`. */
  readonly invalid?: 'fail' | 'skip'
}

function skipping(item: Node): Node['read'] {
  return (input, reading) => {
    const undo = reading.checkpoint()
    const { maxIssues } = reading
    // One fault settles it.
    reading.maxIssues = reading.faults.length + 1
    const value = item.read(input, reading)
    reading.maxIssues = maxIssues
    if (value === FAILED) {
      undo()
      reading.note('skipped_item', input)
    }
    return value
  }
}

/**
 * A list. `{}` and an object with only index keys (PHP's list with gaps) count as one.
 *
 * @example
 * orThrow(decodeJson(array(lenientInt), '{"0":"5","2":7}')) // => [5, 7]
 */
export function array<A, O>(codec: t.Type<A, O, unknown>, options: ArrayOptions = {}): Codec<A[], O[]> {
  const item = nodeOf(codec)
  const skips = chosen('invalid', options.invalid, ['fail', 'skip']) === 'skip'
  return listCodec(
    'array',
    { kind: 'list', item, readOrSkip: skips ? skipping(item) : undefined },
    {
      read: (input, reading) =>
        reading.fail(
          'type',
          'a list',
          input,
          isObject(input) ? 'if it is the only item, use oneOrMany()' : undefined,
        ),
    },
  )
}
