import { Ascii } from '../core/ascii.js'
import { each } from '../core/emitter.js'
import { Kind } from '../core/facts.js'
import type { SplitShape } from '../core/node.js'
import { holdsSecret } from '../core/secrets.js'

/** Null counts as a boolean here, and no attempt takes it for one. */
function kindAt(first: number): Kind {
  if (first <= Ascii.Nine) return first === Ascii.Quote ? Kind.String : Kind.Number
  return first === Ascii.OpenBrace ? Kind.Object : first === Ascii.OpenBracket ? Kind.List : Kind.Boolean
}

export const splitShape = (branches: SplitShape['branches'], keepsNull = false): SplitShape => ({
  kind: 'split',
  branches,
  keepsNull,
  // The rule hides from the log a string that stands in place of a struct with a secret.
  textBody: (emitter, own) =>
    emitter.isWatched && holdsSecret(own)
      ? ''
      : `
    ${keepsNull ? 'if (takeNull(s)) return null' : ''}
    const start = s.pos, kind = ${emitter.program.constant(kindAt)}(s.bytes[start])
    ${each(branches(emitter.isWatched), ([kinds, node]) => `if (kind & ${kinds}) return ${emitter.attempt(node)}`)}`,
})
