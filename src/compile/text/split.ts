import { Kind } from '../../../codecs/core/facts.js'
import type { SplitShape } from '../../../codecs/core/node.js'
import { Ascii } from '../../json/bytes/ascii.js'
import { each } from '../program.js'
import type { TextEmitter } from './emitter.js'
import { takeNull } from './shortcuts.js'

/** Null counts as a boolean here, and no attempt takes it for one. */
function kindAt(first: number): Kind {
  if (first <= Ascii.Nine) return first === Ascii.Quote ? Kind.String : Kind.Number
  return first === Ascii.OpenBrace ? Kind.Object : first === Ascii.OpenBracket ? Kind.List : Kind.Boolean
}

export const splitBody = ({ branches, keepsNull }: SplitShape, emitter: TextEmitter): string => `
  ${keepsNull ? `if (${emitter.program.constant(takeNull)}(s)) return null` : ''}
  const start = s.pos, kind = ${emitter.program.constant(kindAt)}(s.bytes[start])
  ${each(branches(emitter.isWatched), ([kinds, node]) => `if (kind & ${kinds}) return ${emitter.attempt(node)}`)}`
