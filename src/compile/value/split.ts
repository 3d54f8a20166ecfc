import { Kind } from '../../../codecs/core/facts.js'
import type { SplitShape } from '../../../codecs/core/node.js'
import { each } from '../program.js'
import type { ValueEmitter } from './emitter.js'

/** `kindOf` would print each number. All the rest count as objects here, and no attempt takes one that is not plain. */
function kindOfValue(input: unknown): Kind {
  if (typeof input === 'string') return Kind.String
  if (typeof input === 'number') return Kind.Number
  return typeof input === 'boolean' ? Kind.Boolean : Array.isArray(input) ? Kind.List : Kind.Object
}

export const splitBody = ({ branches, keepsNull }: SplitShape, emitter: ValueEmitter): string => `
  ${keepsNull ? 'if (input === null) return null' : ''}
  const kind = ${emitter.program.constant(kindOfValue)}(input)
  ${each(branches(false), ([kinds, node]) => `if (kind & ${kinds}) return ${emitter.attempt(node, 'input')}`)}`
