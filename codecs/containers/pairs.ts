import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import { type Codec, defineWrapper } from '../core/codec.js'
import { chosen, demand } from '../core/demand.js'
import { factsOf, knowsNoKey, looksMissed } from '../core/facts-of.js'
import { Kind, readsAsScalar } from '../core/facts.js'
import { describe, type Key } from '../core/issue.js'
import { CONTESTED, KeyMatcher } from '../core/key-matcher.js'
import { isObject, membersOf } from '../core/members.js'
import { nodeOf } from '../core/node-of.js'
import type { Node } from '../core/node.js'
import { textOf } from '../core/numeral.js'
import { FAILED, type Failed, type Reading } from '../core/reading.js'
import { noteOthers, readEntries, type Entries } from './entries.js'
import { itemsOf, listSchemas, readAsItem } from './list.js'

export interface PairsOptions {
  /** The key under which each pair has its name. */
  readonly key: string
  /** The key under which each pair has its value. */
  readonly value: string
  /** `'list'` writes the pairs. The default is `'object'`. */
  readonly writeAs?: 'object' | 'list'
}

/** Gives the entries of the pairs, whose keys `matcher` finds. `pathOf` leads to each pair. */
function entriesOf(
  list: readonly unknown[],
  pathOf: (index: number) => Key[],
  { matcher, keys }: { matcher: KeyMatcher; keys: readonly string[] },
  reading: Reading,
): Entries | Failed {
  const [names, values, sentKeys]: [string[], unknown[], string[][]] = [[], [], []]
  const [faultCount, depth] = [reading.faults.length, reading.path.length]
  for (let index = 0; index < list.length && !reading.full; index++) {
    reading.path.push(...pathOf(index))
    const pair = membersOf(list[index])
    const mapping = pair && matcher.match(pair.keys)
    if (!mapping) reading.fail('type', 'an object with a name and a value', list[index])
    else if (mapping.keyOf.includes(CONTESTED))
      reading.fail('ambiguous', `one ${keys.map(describe).join(' and one ')}`, list[index])
    else {
      const [nameAt, valueAt] = mapping.keyOf
      sentKeys.push(mapping.keyOf.map((at, field) => pair.keys[at] ?? keys[field]))
      const name = textOf(pair.values[nameAt])
      if (name === undefined) reading.readAt(sentKeys.at(-1)![0], NO_NAME, pair.values[nameAt])
      noteOthers(pair, (_, at) => at !== nameAt && at !== valueAt, reading)
      names.push(name!)
      values.push(pair.values[valueAt])
    }
    reading.path.length = depth
  }
  if (reading.faults.length > faultCount) return FAILED
  return { names, values, pathTo: (index, isName) => [...pathOf(index), sentKeys[index][isName ? 0 : 1]] }
}

const NO_NAME: Pick<Node, 'read'> = { read: (input, reading) => reading.fail('type', 'a name', input) }

/**
 * A list of names and values, which `codec` reads as one object. Or that object itself.
 *
 * @example
 * const Options = pairs(struct({ size: lenientInt }), { key: 'code', value: 'value' })
 * orThrow(decodeJson(Options, '[{"code":"size","value":"4"}]')) // => { size: 4 }
 */
export function pairs<A, O>(
  codec: t.Type<A, O, unknown>,
  options: PairsOptions,
): Codec<A, O | Record<string, unknown>[]> {
  const inner = nodeOf(codec)
  const keys = [options?.key, options?.value]
  demand(
    keys.every((key) => typeof key === 'string') && keys[0] !== keys[1],
    'pairs needs two different keys, as `key` and `value`',
  )
  const writesList = chosen('writeAs', options.writeAs, ['object', 'list']) === 'list'
  const matcher = new KeyMatcher(
    keys.map((key) => [key]),
    true,
  )
  const isPair = (value: unknown): boolean => {
    const members = membersOf(value)
    return members !== undefined && matcher.match(members.keys).keyOf.every((at) => at >= 0)
  }

  /** PHP writes a list with gaps as an object, and an XML converter a list of one as its item. */
  function listIn(input: unknown): [readonly unknown[], (index: number) => Key[]] | undefined {
    if (readsAsScalar(factsOf(inner), input)) return undefined
    const items = itemsOf(input)
    if (items && (!items.keys || (items.keys.length > 0 && items.values.every(isPair))))
      return [items.values, (index) => [items.keys?.[index] ?? index]]
    return isPair(input) && knowsNoKey(factsOf(inner), membersOf(input)!) ? [[input], () => []] : undefined
  }

  return defineWrapper<A, O | Record<string, unknown>[]>(inner, {
    call: callTo({ pairs }, [codec], options),
    read(input, reading) {
      const list = listIn(input)
      if (writesList ? isObject(input) : list) reading.coerced(input, input)
      if (!list) return readAsItem(inner, input, reading, 'a list of pairs, or their object')
      reading.descend()
      const entries = entriesOf(...list, { matcher, keys }, reading)
      return entries === FAILED ? FAILED : readEntries(inner, entries, [matcher, input], reading)
    },
    encode(value) {
      const encoded = codec.encode(value)
      if (!isObject(encoded) || !(writesList || listIn(encoded) || looksMissed(inner, encoded)))
        return encoded
      return Object.entries<unknown>(encoded).flatMap(([name, item]): Record<string, unknown>[] =>
        item === undefined ? [] : [{ [keys[0]]: name, [keys[1]]: item }],
      )
    },
    facts: ({ reads }) => ({ reads: reads | Kind.List | Kind.Object, isList: true }),
    schema(writer) {
      const schema = inner.schema(writer)
      if (!writer.isInput) return schema
      const pair = { type: 'object', minProperties: 1 }
      return { anyOf: [schema, ...listSchemas(pair), { ...pair, minProperties: 2 }] }
    },
  })
}
