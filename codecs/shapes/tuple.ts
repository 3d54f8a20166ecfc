import { Ascii } from '../core/ascii.js'
import type { Attempt, TextCompiler } from '../core/attempt.js'
import type { Node, TupleShape } from '../core/node.js'
import { FAILED, isFailed } from '../core/reading.js'
import { routeOf } from '../core/route.js'
import { firstItem, nextItem } from './items.js'
import { ROUNDED_DIGITS, takeNumber } from './number.js'

function isDouble(item: Node): boolean {
  const { shape, steps } = routeOf(item) ?? {}
  return shape?.kind === 'scalar' && shape.takes === 'number' && !shape.neverRounds && steps!.length === 0
}

export const holdsDoubles = (items: readonly Node[]): boolean => items.every(isDouble)

/** A short list goes to the rule, and so does a long one where the log must hear of its extra items. */
function tupleAttempt(items: readonly Node[], { isWatched, slot, skipValue }: TextCompiler<Node>): Attempt {
  const slots = items.map((item) => slot(item))
  const blank: unknown[] = Array.from(items)
  return (scanner, cursor, room) => {
    if (scanner.bytes[scanner.pos] !== Ascii.OpenBracket || room <= 0) return undefined
    const result = blank.slice()
    let more = firstItem(scanner)
    for (let index = 0; index < slots.length; index++, more = nextItem(scanner)) {
      if (!more) return undefined
      const value = slots[index].read(scanner, cursor, room - 1, index)
      if (isFailed(value)) return FAILED
      result[index] = value
    }
    if (more && isWatched) return undefined
    for (; more; more = nextItem(scanner), cursor.reading.stripped++) skipValue(scanner, room - 1)
    return result
  }
}

/** For coordinates and the like. It has its own code, since V8 keeps doubles unboxed only where nothing else is stored. */
function doublesAttempt(items: readonly Node[], compiler: TextCompiler<Node>): Attempt {
  const others = tupleAttempt(items, compiler)
  const blank = Array.from(items, () => 0.5)
  return (scanner, cursor, room) => {
    const start = scanner.pos
    const result = blank.slice()
    let count = 0
    let more = scanner.bytes[start] === Ascii.OpenBracket && room > 0 && firstItem(scanner)
    for (let value; more && count < result.length; more = nextItem(scanner)) {
      if ((value = takeNumber(scanner, ROUNDED_DIGITS)) === undefined) break
      result[count++] = value
    }
    if (!more && count === result.length && count > 0) return result
    scanner.pos = start
    return others(scanner, cursor, room)
  }
}

export const tupleShape = (items: readonly Node[]): TupleShape => ({
  kind: 'tuple',
  items,
  fromText: (compiler) =>
    (holdsDoubles(items) && !compiler.isWatched ? doublesAttempt : tupleAttempt)(items, compiler),
})
