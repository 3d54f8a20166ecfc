import type { Node, TupleShape } from '../../../codecs/core/node.js'
import { each } from '../program.js'
import type { WriteEmitter } from './emitter.js'

/** What becomes of a gap depends on where it stands, which is the codec's to say. */
export function tupleBody(node: Node, { items }: TupleShape, emitter: WriteEmitter): string {
  const position = (item: Node, index: number): string => `
    const x${index} = input[${index}], text${index} = ${emitter.write(item, `x${index}`)}
    if (text${index} === undefined) return ${emitter.writePlainly(node, 'input')}`
  return `
    ${each(items, position)}
    return '[' + ${each(items, (_, index) => `text${index} + `, `',' + `)} ']'`
}
