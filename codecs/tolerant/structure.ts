// What tolerance needs to know of how a codec is put together.
import * as t from 'io-ts'
import { optional } from '../absence/optional.js'
import { array } from '../containers/array.js'
import { record } from '../containers/record.js'
import { struct } from '../containers/struct.js'
import { tuple } from '../containers/tuple.js'
import { reachable } from '../core/graph.js'
import { structShapeOf } from '../core/node-of.js'
import type { StructField } from '../core/node.js'
import { callOf, childrenOf, isOpaque } from '../definition/children.js'
import { enumOf } from '../scalars/enum-of.js'
import { union } from '../wrappers/union.js'

/** The kinds whose children are the items of a list. */
export const LISTS: readonly string[] = ['array', 'delimited', 'oneOrMany', 'table', 'tuple', 'valuesOf']

export const holdsItems = (codec: t.Mixed): boolean =>
  [...LISTS, 'record', 't.array', 't.readonlyArray', 't.tuple', 't.record'].includes(callOf(codec).kind)

/** The fields of one of io-ts's objects, or of an intersection of them. */
function propsOf(codec: t.Mixed): [string, t.Mixed][] | undefined {
  const { kind, args } = callOf(codec)
  if (kind === 't.type' || kind === 't.partial') {
    const entries = Object.entries(args![0] as t.Props)
    return kind === 't.type' ? entries : entries.map(([name, prop]) => [name, optional(prop)])
  }
  if (!['t.exact', 't.readonly', 't.intersection'].includes(kind)) return undefined
  const parts = childrenOf(codec).map(propsOf)
  const all = parts.flatMap((part) => part ?? [])
  return parts.includes(undefined) || new Map(all).size < all.length ? undefined : all
}

/** The values of an enum, a literal or a union of literals. */
function listedValues(codec: t.Mixed): unknown[] | undefined {
  const { kind, args } = callOf(codec)
  if (kind === 'enumOf') return args![0] as unknown[]
  if (kind === 't.keyof') return Object.keys(args![0] as object)
  if (kind === 't.literal' || kind === 'constant')
    return typeof args![0] === 'boolean' ? undefined : [args![0]]
  const members = kind === 't.union' ? childrenOf(codec).map(listedValues) : [undefined]
  return members.includes(undefined) ? undefined : members.flat()
}

/** Our codec for one of io-ts's combinators, which cannot leave out a field or an item themselves. */
export function ownEquivalent(codec: t.Mixed): t.Mixed | undefined {
  const { kind } = callOf(codec)
  if (!kind.startsWith('t.') || kind === 't.recursion') return undefined
  const [props, children] = [propsOf(codec), childrenOf(codec)]
  const values = kind === 't.literal' ? undefined : listedValues(codec)
  if (props) return struct(Object.fromEntries(props), { keys: 'exact' })
  if (values?.length) return enumOf(values as string[])
  if (kind === 't.array' || kind === 't.readonlyArray') return array(children[0])
  if (kind === 't.record') return children[0] === t.string ? record(children[1]) : undefined
  if (kind === 't.tuple') return tuple(children)
  if (kind === 't.union') return union(children)
  return kind === 't.readonly' ? children[0] : undefined
}

export const fieldsOf = (codec: t.Mixed): readonly StructField[] | undefined =>
  structShapeOf(ownEquivalent(codec) ?? codec)?.fields

/** The codecs that may get the same value as `root`, behind wrappers and unions, and behind lists if asked. */
export function readersOf(root: t.Mixed, entersLists: boolean): t.Mixed[] {
  const next = (codec: t.Mixed): t.Mixed[] =>
    isOpaque(codec) || fieldsOf(codec) || (!entersLists && holdsItems(codec)) ? [] : childrenOf(codec)
  return [...reachable(root, next)].filter((codec) => next(codec).length === 0)
}

/** The fields that tell the members of a union apart: an enum in each, with a single value in one or no common value in two. */
export function tagsOf(choice: t.Mixed): string[] {
  const members = readersOf(choice, false)
  const structs = members.map(fieldsOf).filter((fields) => fields !== undefined)
  const valuesIn = (fields: readonly StructField[], name: string): unknown[] => {
    const field = fields.find((each) => each.name === name)
    return field ? readersOf(field.node.codec, false).flatMap((reader) => listedValues(reader) ?? []) : []
  }
  return (structs[0] ?? [])
    .map(({ name }) => name)
    .filter((name) => {
      const values = structs.map((fields) => new Set(valuesIn(fields, name)))
      const differ = members.some(isOpaque) || new Set(values.flatMap((set) => [...set])).size > 1
      const isApart = (set: Set<unknown>): boolean =>
        set.size === 1 || values.some((other) => ![...other].some((value) => set.has(value)))
      return differ && values.every(({ size }) => size > 0) && values.some(isApart)
    })
}
