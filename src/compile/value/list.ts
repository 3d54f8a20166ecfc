import type { ListShape } from '../../../codecs/core/node.js'
import { ENTER_LIST, type ValueEmitter } from './emitter.js'

export function listBody({ item, readOrSkip }: ListShape, emitter: ValueEmitter): string {
  // Copying is the quickest way to a list of the right size; a subclass would copy to its own kind.
  return `
    ${ENTER_LIST}
    if (input.constructor !== Array) return
    const result = ${readOrSkip ? '[]' : 'input.slice()'}
    for (let index = 0; index < input.length; index++) {
      const x = input[index]
      let v
      ${emitter.read(item, 'x', 'v', readOrSkip)}
      ${readOrSkip ? 'if (v !== FAILED) result.push(v)' : 'if (v === FAILED) return v; result[index] = v'}
    }
    return result`
}
