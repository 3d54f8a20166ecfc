import { Ascii } from '../core/ascii.js'
import type { Attempt, Slot, TextCompiler } from '../core/attempt.js'
import { Kind } from '../core/facts.js'
import type { Node, SplitShape } from '../core/node.js'
import { holdsSecret } from '../core/secrets.js'

/** Null counts as a boolean here, and no attempt takes it for one. */
function kindAt(first: number): Kind {
  if (first <= Ascii.Nine) return first === Ascii.Quote ? Kind.String : Kind.Number
  return first === Ascii.OpenBrace ? Kind.Object : first === Ascii.OpenBracket ? Kind.List : Kind.Boolean
}

function splitAttempt({ branches, keepsNull }: SplitShape, compiler: TextCompiler<Node>): Attempt {
  const { isWatched, slot } = compiler
  const all = branches(isWatched).map(([kinds, node]) => ({ kinds, slot: slot(node) }))
  const byKind = Array.from(
    { length: Kind.Object + 1 },
    (_, kind): Slot | undefined => all.find(({ kinds }) => kinds & kind)?.slot,
  )
  return (scanner, cursor, room) => {
    const first = scanner.bytes[scanner.pos]
    return keepsNull && first === Ascii.N
      ? scanner.keyword()
      : byKind[kindAt(first)]?.attempt(scanner, cursor, room)
  }
}

export const splitShape = (branches: SplitShape['branches'], keepsNull = false): SplitShape => ({
  kind: 'split',
  branches,
  keepsNull,
  // The rule hides from the log a string that stands in place of a struct with a secret.
  fromText: (compiler, own) =>
    compiler.isWatched && holdsSecret(own) ? undefined : splitAttempt(own.shape as SplitShape, compiler),
})
