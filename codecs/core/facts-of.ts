import type * as t from 'io-ts'
import { Kind, kindOf, knowsKey, merged, PLAIN_FACTS, readsAsScalar, type Facts } from './facts.js'
import { tagOf } from './io-ts-context.js'
import { hasIndexKeys, isObject, looksLikeWrapping, membersOf, type Members } from './members.js'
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

/** True where an object in which `facts` know no key is an envelope or a list with gaps, and no item. */
function isWrapping(members: Members, facts: Facts, isKept: boolean): boolean {
  const knowsAny = (value: unknown): boolean =>
    membersOf(value)?.keys.some((key) => knowsKey(facts, key)) ?? false
  if (!looksLikeWrapping(members)) return false
  // Where its keys are kept nothing is lost, so it takes more to refuse it.
  return (
    !isKept ||
    hasIndexKeys(members) ||
    members.values.every((value) => typeof value === 'object') ||
    members.values.flat().some(knowsAny)
  )
}

/** True where the facts are sure that none of the object's keys is known. */
export const knowsNoKey = (facts: Facts, { keys }: Members): boolean =>
  facts.keys.length > 0 && !facts.takesAnyKey && !facts.isList && !keys.some((key) => knowsKey(facts, key))

/**
 * True where `node` has just taken an envelope or a list with gaps for `value`, an object with every field
 * missing. A struct says so in `reading.missed`, which the caller has cleared; other codecs go by their facts.
 */
export function hasMissed(node: Node, input: unknown, value: unknown, reading: Reading): boolean {
  const facts = factsOf(node)
  const members = reading.missed === input || facts.keys.length > 0 ? membersOf(input) : undefined
  if (!members || (reading.missed !== input && !knowsNoKey(facts, members)) || readsAsScalar(facts, input))
    return false
  const isKept = isObject(value) && members.keys.every((key) => Object.hasOwn(value, key))
  return isWrapping(members, facts, isKept && !facts.keepsUndeclared)
}

/** True where what `node` wrote would be refused as an envelope when it is read as an item. */
export function looksMissed(node: Node, encoded: unknown): boolean {
  const members = membersOf(encoded)
  return (
    members !== undefined && knowsNoKey(factsOf(node), members) && isWrapping(members, factsOf(node), true)
  )
}
