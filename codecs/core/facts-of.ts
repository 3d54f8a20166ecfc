import type * as t from 'io-ts'
import { Kind, kindOf, knowsKey, merged, PLAIN_FACTS, type Facts } from './facts.js'
import { tagOf } from './io-ts-context.js'
import { looksLikeWrapping, membersOf } from './members.js'
import type { Node } from './node.js'
import type { Reading } from './reading.js'

/** What can be told of a codec that is not ours. One of a user's own making gets the cautious answer. */
function foreignFacts({ codec, parts }: Node): Partial<Facts> {
  const tag = tagOf(codec)
  const { value, props } = codec as Partial<t.LiteralType<string> & t.InterfaceType<object>>
  if (!tag || tag === 'Lenient') return { isOpaque: true, takesAnyKey: true }
  if (props) return { reads: Kind.Object, keys: [(key) => Object.hasOwn(props, key)] }
  if (/Array|Tuple/.test(tag)) return { reads: Kind.List, isList: true }
  if (/Dictionary|Unknown/.test(tag)) return { takesAnyKey: true }
  if (parts().length > 0) return merged(parts().map(factsOf))
  const sample = { Null: null, Boolean: true, Number: 1, BigInt: 1, String: '', Keyof: '', Literal: value }[
    tag
  ]
  return { reads: sample === undefined ? 0 : kindOf(sample) }
}

/** The facts are worked out when they are first asked for, since a recursive codec is not there before. */
export function factsOf(node: Node): Facts {
  if (!node.facts) {
    // A codec that hands its own input back to itself finds this.
    node.facts = PLAIN_FACTS
    node.facts = { ...PLAIN_FACTS, ...(node.isOurs ? node.declare?.() : foreignFacts(node)) }
  }
  return node.facts
}

/**
 * True where `node` has just taken an envelope or a list with gaps for an object with every field missing.
 * A struct says so in `reading.missed`, which the caller has cleared; other codecs go by their facts.
 */
export function hasMissed(node: Node, input: unknown, reading: Reading): boolean {
  if (typeof input !== 'object') return false
  if (reading.missed === input) return true
  const facts = factsOf(node)
  const members = facts.keys.length > 0 && !facts.takesAnyKey && !facts.isList ? membersOf(input) : undefined
  return (
    members !== undefined && !members.keys.some((key) => knowsKey(facts, key)) && looksLikeWrapping(members)
  )
}
