import type { Node, TupleShape } from '../../../codecs/core/node.js'
import { returnTuple } from '../../../codecs/shapes/tuple.js'
import { each } from '../program.js'
import { ENTER_LIST, type ValueEmitter } from './emitter.js'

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
