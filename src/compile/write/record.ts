import type { RecordShape } from '../../../codecs/core/node.js'
import { writeString } from '../../json/stringify-json.js'
import type { WriteEmitter } from './emitter.js'

export function recordBody({ item }: RecordShape, emitter: WriteEmitter): string {
  return `
    let text
    for (const key of Object.keys(input)) {
      const x = input[key]
      const item = ${emitter.write(item, 'x')}
      if (item === undefined) continue
      text = (text === undefined ? '{' : text + ',') + ${emitter.program.constant(writeString)}(key) + ':' + item
    }
    return text === undefined ? '{}' : text + '}'`
}
