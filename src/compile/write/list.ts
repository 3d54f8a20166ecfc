import type { ListShape, Node } from '../../../codecs/core/node.js'
import type { WriteEmitter } from './emitter.js'

export function listBody(node: Node, { item }: ListShape, emitter: WriteEmitter): string {
  return `
    if (!Array.isArray(input)) return ${emitter.writePlainly(node, 'input')}
    let text = '['
    for (let index = 0; index < input.length; index++) {
      const x = input[index]
      if (index > 0) text += ','
      text += ${emitter.write(item, 'x')} ?? 'null'
    }
    return text + ']'`
}
