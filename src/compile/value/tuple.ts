import type { Node, TupleShape } from '../../../codecs/core/node.js'
import { listOf } from '../../../codecs/shapes/list.js'
import { holdsDoubles } from '../../../codecs/shapes/tuple.js'
import { each, type Program, valueNames } from '../program.js'
import { ENTER_LIST, type ValueEmitter } from './emitter.js'

function returnTuple(program: Program, items: readonly Node[]): string {
  if (!holdsDoubles(items)) return `return ${program.constant(listOf)}(${valueNames(items)})`
  // A copy of a list of doubles holds its numbers unboxed.
  return `
    const result = ${program.declare(`[${each(items, () => '0.5', ',')}]`)}.slice()
    ${each(items, (_, index) => `result[${index}] = v${index}`)}
    return result`
}

export function tupleBody({ items }: TupleShape, emitter: ValueEmitter): string {
  const position = (item: Node, index: number): string => `
    const x${index} = input[${index}]
    let v${index}
    ${emitter.read(item, `x${index}`, `v${index}`)}
    if (v${index} === FAILED) return FAILED`
  return `
    ${ENTER_LIST}
    if (input.length < ${items.length}) return
    ${each(items, position)}
    ${returnTuple(emitter.program, items)}`
}
