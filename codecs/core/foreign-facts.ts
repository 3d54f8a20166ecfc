// What can be told of a codec that is not ours.
import type * as t from 'io-ts'
import { Kind, kindOf, merged, type Facts } from './facts.js'
import type { JsonSchema } from './json-schema.js'
import type { Node } from './node.js'

/** `tag` is that of `tagOf`, and `parts` are the codecs that this one is made of. */
export function foreignFacts(codec: t.Mixed, tag: string, parts: readonly Node[]): Partial<Facts> {
  const { value, props } = codec as Partial<t.LiteralType<string> & t.InterfaceType<object>>
  if (!tag || tag === 'Lenient') return { isOpaque: true, takesAnyKey: true }
  if (props) return { reads: Kind.Object, keys: [(key) => Object.hasOwn(props, key)] }
  if (/Array|Tuple/.test(tag)) return { reads: Kind.List, isList: true }
  if (/Dictionary|Unknown/.test(tag)) return { takesAnyKey: true }
  if (parts.length > 0) return merged(parts.map((part) => part.facts()))
  const sample = { Null: null, Boolean: true, Number: 1, BigInt: 1, String: '', Keyof: '', Literal: value }[
    tag
  ]
  return { reads: sample === undefined ? 0 : kindOf(sample) }
}

/** Only io-ts's primitives are known; the empty schema is true of every other codec. */
export const foreignSchema = (tag: string): JsonSchema =>
  /^(String|Number|Boolean|Null)$/.test(tag) ? { type: tag.toLowerCase() } : {}
