import { Kind } from '../../../codecs/core/facts.js'
import type { SplitShape } from '../../../codecs/core/node.js'
import { each } from '../program.js'
import type { ValueEmitter } from './emitter.js'

/** All the rest count as objects here, and no attempt takes one that is not plain. */
const TESTS = [
  [Kind.String, "typeof input === 'string'"],
  [Kind.Number, "typeof input === 'number'"],
  [Kind.Boolean, "typeof input === 'boolean'"],
  [Kind.List, 'Array.isArray(input)'],
  [Kind.Object, 'true'],
] as const

export function splitBody({ branches, keepsNull }: SplitShape, emitter: ValueEmitter): string {
  const all = branches(false)
  const attemptFor = (kind: Kind): string | undefined => {
    const branch = all.find(([kinds]) => kinds & kind)
    return branch && emitter.attempt(branch[1], 'input')
  }
  return `
    ${keepsNull ? 'if (input === null) return null' : ''}
    ${each(TESTS, ([kind, test]) => `if (${test}) return ${attemptFor(kind)}`)}`
}
