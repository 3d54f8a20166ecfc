import { Ascii } from '../core/ascii.js'
import type { Attempt, Slot } from '../core/attempt.js'
import type { ListShape, Node } from '../core/node.js'
import { FAILED, isFailed, type Read } from '../core/reading.js'
import { fallbackShape } from './fallback.js'
import { firstItem, nextItem } from './items.js'

/** In place of a literal, for the reason that `src/compile/results.ts` gives. */
export const listOf = (...items: unknown[]): unknown[] => items

/** The first items wait in variables: a list made of them has their exact size, where `push` makes room for 17. */
const listAttempt =
  (slot: Slot, skips: boolean): Attempt =>
  (scanner, cursor, room) => {
    if (scanner.bytes[scanner.pos] !== Ascii.OpenBracket || room <= 0) return undefined
    let count = 0
    let first, second, third, items: unknown[] | undefined
    for (let index = 0, more = firstItem(scanner); more; index++, more = nextItem(scanner)) {
      const value = slot.read(scanner, cursor, room - 1, index)
      if (isFailed(value)) {
        if (!skips) return FAILED
      } else if (++count > 4) items!.push(value)
      else if (count === 1) first = value
      else if (count === 2) second = value
      else if (count === 3) third = value
      else items = listOf(first, second, third, value)
    }
    if (count === 0) return listOf()
    if (count === 1) return listOf(first)
    if (count === 2) return listOf(first, second)
    return items ?? listOf(first, second, third)
  }

export const listShape = (item: Node, readOrSkip?: Read): ListShape => ({
  kind: 'list',
  item,
  readOrSkip,
  fromText: ({ slot }) =>
    readOrSkip
      ? listAttempt(slot({ ...item, read: readOrSkip, shape: fallbackShape(item, () => item) }), true)
      : listAttempt(slot(item), false),
})
