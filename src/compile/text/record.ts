import { setOwn } from '../../../codecs/core/members.js'
import type { RecordShape } from '../../../codecs/core/node.js'
import { readString } from '../../json/tokens/string-token.js'
import { nextMember, passColon } from './cursor.js'
import { opening, type TextEmitter } from './emitter.js'

/** A repeated key that must be reported, and a value that leaves its key out, go to the rule. */
export function recordBody({ item }: RecordShape, emitter: TextEmitter): string {
  const { program, isWatched } = emitter
  return `
    ${opening('{')}
    const result = {}
    for (let isFirst = true; ${program.constant(nextMember)}(s, isFirst); isFirst = false) {
      const key = ${program.constant(readString)}(s)
      ${isWatched ? 'if (Object.hasOwn(result, key)) return' : ''}
      ${program.constant(passColon)}(s)
      let v
      ${emitter.read(item, 'v', 'key')}
      if (v === FAILED || v === undefined) return v
      ${program.constant(setOwn)}(result, key, v)
    }
    return result`
}
