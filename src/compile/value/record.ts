import { setOwn } from '../../../codecs/core/members.js'
import type { RecordShape } from '../../../codecs/core/node.js'
import { IS_NOT_PLAIN } from '../own-property.js'
import { ENTER_OBJECT, type ValueEmitter } from './emitter.js'

export function recordBody({ item }: RecordShape, emitter: ValueEmitter): string {
  return `
    ${ENTER_OBJECT}
    if (${IS_NOT_PLAIN}) return
    const result = {}
    for (const key in input) {
      const x = input[key]
      let v
      ${emitter.read(item, 'x', 'v')}
      if (v === FAILED) return v
      if (v !== undefined) ${emitter.program.constant(setOwn)}(result, key, v)
    }
    return result`
}
