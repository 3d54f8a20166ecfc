import { Ascii } from '../core/ascii.js'
import type { Attempt, TextCompiler } from '../core/attempt.js'
import type { Node, TupleShape } from '../core/node.js'
import { FAILED } from '../core/reading.js'
import { firstItem, nextItem } from './items.js'

export const holdsDoubles = (items: readonly Node[]): boolean =>
  items.every(({ shape }) => shape?.kind === 'scalar' && shape.takes === 'number')

/** A short list goes to the rule, and so does a long one where the log must hear of its extra items. */
function tupleAttempt(items: readonly Node[], { isWatched, slot, skipValue }: TextCompiler<Node>): Attempt {
  const slots = items.map((item) => slot(item))
  // A copy of a list of doubles holds its numbers unboxed.
  const blank: unknown[] = Array.from(items, () => (holdsDoubles(items) ? 0.5 : undefined))
  return (scanner, cursor, room) => {
    if (scanner.bytes[scanner.pos] !== Ascii.OpenBracket || room <= 0) return undefined
    const result = blank.slice()
    let more = firstItem(scanner)
    for (let index = 0; index < slots.length; index++, more = nextItem(scanner)) {
      if (!more) return undefined
      const value = slots[index].read(scanner, cursor, room - 1, index)
      if (value === FAILED) return FAILED
      result[index] = value
    }
    if (more && isWatched) return undefined
    for (; more; more = nextItem(scanner), cursor.reading.stripped++) skipValue(scanner, room - 1)
    return result
  }
}

export const tupleShape = (items: readonly Node[]): TupleShape => ({
  kind: 'tuple',
  items,
  fromText: (compiler) => tupleAttempt(items, compiler),
})
