import { Ascii } from '../core/ascii.js'
import type { Attempt, TextCompiler } from '../core/attempt.js'
import { setOwn } from '../core/members.js'
import type { Node, RecordShape } from '../core/node.js'
import { isFailed } from '../core/reading.js'
import { nextMember, passColon } from './items.js'

/** The keys of a larger object are data, which seldom comes again. */
const MAX_COMMON_KEYS = 48

/** A repeated key that must be reported, and a value that leaves its key out, go to the rule. */
function recordAttempt(item: Node, hasNames: boolean, compiler: TextCompiler<Node>): Attempt {
  const { isWatched, commonKeys, readString } = compiler
  const slot = compiler.slot(item)
  return (scanner, cursor, room) => {
    if (scanner.bytes[scanner.pos] !== Ascii.OpenBrace || room <= 0) return undefined
    const result = {}
    for (let count = 0; nextMember(scanner, count === 0); count++) {
      const key = hasNames && count < MAX_COMMON_KEYS ? commonKeys.read(scanner).name : readString(scanner)
      if (isWatched && Object.hasOwn(result, key)) return undefined
      passColon(scanner)
      const value = slot.read(scanner, cursor, room - 1, key)
      if (isFailed(value) || value === undefined) return value
      setOwn(result, key, value)
    }
    return result
  }
}

/** With `hasNames`, the same keys are likely to come again. */
export const recordShape = (item: Node, hasNames = false): RecordShape => ({
  kind: 'record',
  item,
  fromText: (compiler) => recordAttempt(item, hasNames, compiler),
})
