import { opening, type Emitter } from '../core/emitter.js'
import { setOwn } from '../core/members.js'
import type { Node, RecordShape } from '../core/node.js'

/** A repeated key that must be reported, and a value that leaves its key out, go to the rule. */
function recordBody(item: Node, emitter: Emitter<Node>): string {
  const { program, isWatched } = emitter
  return `
    ${opening('{')}
    const result = {}
    for (let isFirst = true; nextMember(s, isFirst); isFirst = false) {
      const key = readString(s)
      ${isWatched ? 'if (Object.hasOwn(result, key)) return' : ''}
      passColon(s)
      let v
      ${emitter.read(item, 'v', 'key')}
      if (v === FAILED || v === undefined) return v
      ${program.constant(setOwn)}(result, key, v)
    }
    return result`
}

export const recordShape = (item: Node): RecordShape => ({
  kind: 'record',
  item,
  textBody: (emitter) => recordBody(item, emitter),
})
