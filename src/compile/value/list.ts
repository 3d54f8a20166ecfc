import type { ListShape } from '../../../codecs/core/shape.js'
import { ENTER_LIST, type ValueEmitter } from './emitter.js'

export function listBody({ item, readOrSkip }: ListShape, emitter: ValueEmitter): string {
  return `
    ${ENTER_LIST}
    const { length } = input
    const result = ${readOrSkip ? '[]' : 'new Array(length)'}
    for (let index = 0; index < length; index++) {
      const x = input[index]
      let v
      ${emitter.read(item, 'x', 'v', readOrSkip)}
      ${readOrSkip ? 'if (v !== FAILED) result.push(v)' : 'if (v === FAILED) return v; result[index] = v'}
    }
    return result`
}
