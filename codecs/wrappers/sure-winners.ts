// The members of a union that are sure to fit best for some kind of value, so that the others need no try.
import { exportOf } from '../core/call.js'
import { Kind } from '../core/facts.js'
import { factsOf } from '../core/facts-of.js'
import type { Node } from '../core/node.js'

const KINDS = [Kind.Boolean, Kind.Number, Kind.String, Kind.List, Kind.Object]

/** These take the common spellings of one kind as they are, and coerce every other kind. */
const OWN_KINDS: Partial<Record<string, Kind>> = {
  lenientString: Kind.String,
  jbool: Kind.Boolean,
  lenientInt: Kind.Number,
  lenientNumber: Kind.Number,
}

/** So do these, where they hold any JSON. */
const CONTAINER_KINDS: Partial<Record<string, Kind>> = { array: Kind.List, record: Kind.Object }

function ownKindOf({ codec, parts }: Node): Kind | undefined {
  const holdsAny = parts().length === 1 && exportOf(parts()[0].codec) === 'anyJson'
  return (holdsAny ? CONTAINER_KINDS : OWN_KINDS)[exportOf(codec)]
}

const flattened = (node: Node): Node[] =>
  exportOf(node.codec) === 'union' ? node.parts().flatMap(flattened) : [node]

/** Unless it coerces a string, an enum gives it back as `lenientString` does. */
function anyStringAmong(members: readonly Node[]): Node | undefined {
  const other = members
    .flatMap(flattened)
    .find(
      (member) =>
        factsOf(member).reads & Kind.String && !(member.shape?.kind === 'scalar' && member.shape.choices),
    )
  return other && ownKindOf(other) === Kind.String ? other : undefined
}

/** The member, if there is one, that is sure to fit best where it reads a common spelling of that kind. */
function winnerFor(kind: Kind, members: readonly Node[]): Node[] {
  const rivals = members.filter((member) => factsOf(member).reads & kind)
  if (rivals.length < 2) return rivals
  const anyString = kind === Kind.String && anyStringAmong(rivals)
  if (anyString) return [anyString]
  const at = rivals.findIndex((member) => (ownKindOf(member) ?? kind) === kind)
  if (at < 0 || !ownKindOf(rivals[at])) return []
  // Rounding is a coercion, so then any other member may fit as well, or better.
  const mayLose = exportOf(rivals[at].codec) === 'lenientNumber' && (at > 0 || !rivals.every(ownKindOf))
  return mayLose ? [] : [rivals[at]]
}

export const sureWinners = (members: readonly Node[]): (readonly [Kind, Node])[] =>
  KINDS.flatMap((kind) => winnerFor(kind, members).map((member) => [kind, member] as const))
