import type * as t from 'io-ts'
import { noteOthers } from '../containers/entries.js'
import { readAsItem } from '../containers/list.js'
import { struct } from '../containers/struct.js'
import { callTo } from '../core/call.js'
import { firstOf, readChoice } from '../core/choice.js'
import { type Codec, defineWrapper } from '../core/codec.js'
import { chosen, demand } from '../core/demand.js'
import { Kind, readsAsScalar } from '../core/facts.js'
import { factsOf, looksMissed } from '../core/facts-of.js'
import { describe } from '../core/issue.js'
import { getOwn, type Members, membersOf } from '../core/members.js'
import type { Node } from '../core/node.js'
import { nodeOf } from '../core/node-of.js'
import { FAILED, type Read } from '../core/reading.js'
import { takenFrom } from '../core/refining.js'
import { splitShape } from '../shapes/split.js'

export interface WrappedOptions {
  /** `'wrapper'` writes the object, under the first of the keys. The default is `'value'`. */
  readonly writeAs?: 'value' | 'wrapper'
}

/** The tests for a wrapper's keys. Such a key is known, but no field: `{"data":{"data":1}}` may be wrapped twice. */
const wrapperKeys = /* @__PURE__ */ new WeakSet<object>()

/** Where the key is missing, the object is no wrapper, whatever `inner` would make of a gap. */
const present = (inner: Node): t.Mixed =>
  defineWrapper(inner, {
    read: (input, reading) => (input === undefined ? FAILED : inner.read(input, reading)),
    shape: { kind: 'lazy', resolve: () => inner },
  })

/**
 * A value, or an object that holds it under one of `keys`.
 *
 * @example
 * orThrow(decodeJson(wrapped(lenientInt, 'value'), '{"value":"12","relation":"eq"}')) // => 12
 */
export function wrapped<A, O>(
  codec: t.Type<A, O, unknown>,
  keys: string | readonly string[],
  options: WrappedOptions = {},
): Codec<A, O | Record<string, O>> {
  const inner = nodeOf(codec)
  const names = [keys].flat()
  demand(
    names.length > 0 && names.every((name) => typeof name === 'string'),
    'wrapped needs a key, or a list of keys',
  )
  const writesWrapper = chosen('writeAs', options.writeAs, ['value', 'wrapper']) === 'wrapper'
  const isName = (key: string): boolean => names.includes(key)
  wrapperKeys.add(isName)
  const isField = (key: string): boolean =>
    factsOf(inner).keys.some((test) => !wrapperKeys.has(test) && test(key))

  /** The place of the value among the members, or -1 where the input is no wrapper. */
  function placeIn(input: unknown, members: Members | undefined): number {
    if (!members || readsAsScalar(factsOf(inner), input)) return -1
    for (const name of names) {
      const at = members.keys.indexOf(name)
      if (members.values[at] !== undefined) return isField(name) ? -1 : at
    }
    return -1
  }

  const asWhole: Read = (input, reading) => {
    if (writesWrapper && input !== undefined && !names.every(isField)) reading.coerced(input, input)
    return readAsItem(inner, input, reading, `a value, or an object with the key ${describe(names[0])}`)
  }
  const unwrapped: Read = (input, reading) => {
    const members = membersOf(input)!
    const at = placeIn(input, members)
    reading.descend()
    if (!writesWrapper) reading.coerced(input, input)
    noteOthers(members, (_, index) => index !== at, reading)
    return reading.readAt(members.keys[at], inner, members.values[at])
  }
  // Someone else's codec may have the key as a field without saying so.
  const eitherWay = firstOf([unwrapped, asWhole], unwrapped)

  return defineWrapper<A, O | Record<string, O>>(inner, {
    call: callTo({ wrapped }, [codec, keys], options),
    read(input, reading) {
      if (placeIn(input, membersOf(input)) < 0) return asWhole(input, reading)
      return factsOf(inner).isOpaque ? readChoice(eitherWay, input, reading) : unwrapped(input, reading)
    },
    encode(value) {
      const encoded = codec.encode(value)
      const needsWrapper =
        writesWrapper || placeIn(encoded, membersOf(encoded)) >= 0 || looksMissed(inner, encoded)
      const key = needsWrapper && encoded !== undefined ? names.find((name) => !isField(name)) : undefined
      return key === undefined ? encoded : { [key]: encoded }
    },
    shape: splitShape((isWatched) => {
      const { isOpaque, scalarTests } = factsOf(inner)
      const others = [Kind.Any & ~Kind.Object, inner] as const
      if (isWatched) return writesWrapper ? [] : [others]
      if (isOpaque || scalarTests.length > 0 || isField(names[0])) return [others]
      const wrapper = nodeOf(struct({ [names[0]]: present(inner) }, { keys: 'exact' }))
      return [
        others,
        [Kind.Object, takenFrom(wrapper, (held: Record<string, unknown>) => getOwn(held, names[0]))],
      ]
    }),
    facts: ({ reads, keys: known }) => ({ reads: reads | Kind.Object, keys: [...known, isName] }),
    schema(writer) {
      const schema = inner.schema(writer)
      if (!writer.isInput) return schema
      const wrappers = names.map((name) => ({
        type: 'object',
        properties: { [name]: schema },
        required: [name],
      }))
      return { anyOf: [schema, ...wrappers] }
    },
  })
}
