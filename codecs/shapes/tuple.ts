import { each, opening, valueNames, type Constants, type Emitter } from '../core/emitter.js'
import type { Node, TupleShape } from '../core/node.js'
import { firstItem, nextItem } from './items.js'
import { listOf } from './list.js'

/** Statements that return a list of the values. */
export function returnTuple(program: Constants, items: readonly Node[]): string {
  if (!items.every(({ shape }) => shape?.kind === 'scalar' && shape.takes === 'number')) {
    return `return ${program.constant(listOf)}(${valueNames(items)})`
  }
  // A copy of a list of doubles holds its numbers unboxed.
  return `
    const result = ${program.declare(`[${each(items, () => '0.5', ',')}]`)}.slice()
    ${each(items, (_, index) => `result[${index}] = v${index}`)}
    return result`
}

/** A short list goes to the rule, and so does a long one where the log must hear of its extra items. */
function tupleBody(items: readonly Node[], emitter: Emitter<Node>): string {
  const { program } = emitter
  const position = (item: Node, index: number): string => `
    if (!more) return
    let v${index}
    ${emitter.read(item, `v${index}`, String(index))}
    if (v${index} === FAILED) return FAILED
    more = ${program.constant(nextItem)}(s)`
  return `
    ${opening('[')}
    let more = ${program.constant(firstItem)}(s)
    ${each(items, position)}
    for (; more; more = ${program.constant(nextItem)}(s)) ${emitter.isWatched ? 'return' : 'skipValue(s, room)'}
    ${returnTuple(program, items)}`
}

export const tupleShape = (items: readonly Node[]): TupleShape => ({
  kind: 'tuple',
  items,
  textBody: (emitter) => tupleBody(items, emitter),
})
