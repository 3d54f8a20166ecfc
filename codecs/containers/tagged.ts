import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import { type Codec, defineCodec } from '../core/codec.js'
import { demand } from '../core/demand.js'
import { merged } from '../core/facts.js'
import { factsOf } from '../core/facts-of.js'
import { describe } from '../core/issue.js'
import { CONTESTED, looseForm } from '../core/key-matcher.js'
import { getOwn, isObject, setOwn } from '../core/members.js'
import type { Node, StructField, TaggedShape } from '../core/node.js'
import { nodeOf, structShapeOf } from '../core/node-of.js'
import { FAILED, type Reading } from '../core/reading.js'
import { taggedShape } from '../shapes/tagged.js'
import { enumOf, type EnumCodec } from '../scalars/enum-of.js'
import { objectMembers, readField, refuseContested } from './read-struct.js'

type Tag = string | number

/** A struct that has the field `K`. */
export type TaggedMember<K extends string> = t.Mixed & { readonly fields: { readonly [P in K]: unknown } }

function tagFieldOf({ codec }: Node, name: string): StructField {
  const field = structShapeOf(codec)?.fields.find((each) => each.name === name)
  demand(
    field && 'values' in field.node.codec,
    `each member of tagged is a struct whose ${name} is an enumOf`,
  )
  return field
}

function shapeOf(name: string, members: readonly Node[]): TaggedShape {
  demand(members.length > 0, 'tagged needs at least one member')
  const fields = members.map((member) => tagFieldOf(member, name))
  const memberByTag = new Map<Tag, number>()
  const options: { fallback?: Tag; aliases: Record<string, Tag> } = { aliases: {} }
  fields.forEach(({ keys, node }, index) => {
    demand(
      String(keys) === String(fields[0].keys),
      `the members of tagged spell the key of ${name} differently`,
    )
    const { values, fallback, aliases = {} } = node.codec as EnumCodec<Tag, Tag>
    demand(
      fallback === undefined || options.fallback === undefined,
      'only one member of tagged may have a fallback',
    )
    if (fallback !== undefined) options.fallback = fallback
    for (const [alias, value] of Object.entries(aliases)) {
      demand(
        !Object.hasOwn(options.aliases, alias),
        `two members of tagged have the alias ${describe(alias)}`,
      )
      setOwn(options.aliases, alias, value)
    }
    for (const value of new Set(fallback === undefined ? values : [...values, fallback])) {
      demand(!memberByTag.has(value), `two members of tagged have the tag ${describe(value)}`)
      memberByTag.set(value, index)
    }
  })
  const tag = { ...fields[0], node: nodeOf(enumOf([...memberByTag.keys()], options)) }
  const structs = members.map(({ codec }) => structShapeOf(codec)!)
  const [first] = structs
  const forms = tag.keys.map(looseForm)
  const hasPlainTag = structs.every(
    (each) =>
      each.matcher.isLoose === first.matcher.isLoose &&
      each.fields.every(
        (field) => field.name === name || !field.keys.some((key) => forms.includes(looseForm(key))),
      ),
  )
  const isTagKey = (key: string): boolean => first.fields[first.matcher.candidates(key)[0]]?.name === name
  return taggedShape({ tag, members, memberByTag, isTagKey, hasPlainTag })
}

function readTagged({ tag, members, memberByTag }: TaggedShape, input: unknown, reading: Reading): unknown {
  const sent = objectMembers(input)
  if (!sent) return reading.fail('type', 'an object', input)
  const { fields, matcher } = structShapeOf(members[0].codec)!
  const at = matcher.match(sent.keys).keyOf[fields.findIndex(({ name }) => name === tag.name)]
  if (at === CONTESTED) return refuseContested(tag, reading)
  const undo = reading.checkpoint()
  const value =
    at < 0
      ? readField(tag, tag.keys[0], undefined, reading)
      : readField(tag, sent.keys[at], sent.values[at], reading)
  if (value === FAILED) return FAILED
  // The member reads the tag again, and reports it then.
  undo()
  return members[memberByTag.get(value)!].read(input, reading)
}

/**
 * One of several structs, picked by their `enumOf` field `key`. Errors come from that member only.
 *
 * @example
 * const Shape = tagged('kind', [
 *   struct({ kind: enumOf(['circle']), radius: lenientNumber }),
 *   struct({ kind: enumOf(['square']), side: lenientNumber }),
 * ])
 * orThrow(decodeJson(Shape, '{"side":"2","kind":"SQUARE"}')) // => { kind: 'square', side: 2 }
 */
export function tagged<K extends string, const C extends readonly TaggedMember<K>[]>(
  key: K,
  structs: C,
): Codec<t.TypeOf<C[number]>, Record<string, unknown>> {
  const shape = shapeOf(key, structs.map(nodeOf))
  const memberFor = (value: unknown): t.Mixed | undefined =>
    isObject(value) ? structs[shape.memberByTag.get(getOwn(value, key)) ?? -1] : undefined
  return defineCodec<t.TypeOf<C[number]>, Record<string, unknown>>({
    call: callTo({ tagged }, [key, structs]),
    name: `(${structs.map(({ name }) => name).join(' | ')})`,
    is: (value) => memberFor(value)?.is(value) ?? false,
    read: (input, reading) => readTagged(shape, input, reading),
    encode(value) {
      const member = memberFor(value)
      demand(member, `the value to encode has no known ${key}`)
      return member.encode(value)
    },
    facts: () => merged(shape.members.map(factsOf)),
    schema: (writer) => ({ anyOf: shape.members.map((member) => member.schema(writer)) }),
    shape,
    parts: shape.members,
  })
}
