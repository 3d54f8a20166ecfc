// What was sent is kept as the parser's tree, in which objects have their order, and is edited by copying.
import { isDecimal } from '../../../codecs/core/decimal.js'
import { ExactNumber } from '../../../codecs/core/exact-number.js'
import type { Key } from '../../../codecs/core/issue.js'
import { isObject, Members, membersOf, setOwn } from '../../../codecs/core/members.js'
import { stringifyJson, writeWith } from '../../json/stringify-json.js'
import { parseTree } from '../parse-tree.js'

/** Thrown where a new value has no place in what was sent. */
export const MISFIT: Error = /* @__PURE__ */ new Error('the value does not fit what was sent')

export const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && (Object.getPrototypeOf(value) ?? Object.prototype) === Object.prototype

/** A copy of lists, plain objects and dates, which no later change of `value` reaches. */
export function treeOf(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (value instanceof Date) return new Date(value)
  if (!Array.isArray(value) && !isPlainObject(value)) return value
  if (!copies.has(value)) {
    // A caller's value may be cyclic under a key that no codec reads.
    copies.set(value, undefined)
    const values = Array.from(Array.isArray(value) ? value : Object.values(value), (item) =>
      treeOf(item, copies),
    )
    copies.set(value, Array.isArray(value) ? values : new Members(Object.keys(value), values))
  }
  return copies.get(value)
}

/** Plain values, which `stringifyJson` writes in the tree's order and with those escapes. */
export function valueOf(tree: unknown, escapes: ReadonlyMap<string, string> = new Map()): unknown {
  if (!Array.isArray(tree) && !(tree instanceof Members)) return tree
  const items = (tree instanceof Members ? tree.values : tree).map((item) => valueOf(item, escapes))
  if (!(tree instanceof Members)) return writeWith(items, { escapes })
  const object = {}
  tree.keys.forEach((key, at) => items[at] === undefined || setOwn(object, key, items[at]))
  return writeWith(object, { escapes, order: tree.keys })
}

/** Compares trees or decoded values. The order of keys does not count, and neither does a key with no value. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false
  if (a instanceof Date) return b instanceof Date && a.getTime() === b.getTime()
  if (isDecimal(a)) return isDecimal(b) && a.eq(b)
  if (a instanceof ExactNumber) return b instanceof ExactNumber && a.literal === b.literal
  if (Array.isArray(a))
    return (
      Array.isArray(b) && a.length === b.length && Array.from(a).every((item, at) => isEqual(item, b[at]))
    )
  const [left, right] = [a, b].map(entriesOf)
  if (!left || !right) return a.constructor === b.constructor && String(a) === String(b)
  return [...left.keys(), ...right.keys()].every(
    (key, at) => (at >= left.size && left.has(key)) || isEqual(left.get(key), right.get(key)),
  )
}

export function entriesOf(value: unknown): Map<string, unknown> | undefined {
  const members = membersOf(value)
  return members && new Map(members.keys.map((key, at) => [key, members.values[at]]))
}

export const objectOf = (entries: Iterable<readonly [string, unknown]>): Members => {
  const present = [...entries].filter(([, value]) => value !== undefined)
  return new Members(
    present.map(([key]) => key),
    present.map(([, value]) => value),
  )
}

export const holdsJson = (tree: unknown): boolean => typeof tree === 'string' && /^\s*[[{"]/.test(tree)

/** The tree of JSON that a string holds. */
function parsed(text: string): unknown {
  const result = parseTree(text)
  if (result._tag === 'Left') throw MISFIT
  return result.right.tree
}

/** `change` gives what is to stand at `path`. Undefined takes a key out. */
export type Edit = readonly [path: readonly Key[], change: (old: unknown) => unknown]

export function edited(tree: unknown, edits: readonly Edit[]): unknown {
  if (edits.length === 0) return tree
  const [[first, change]] = edits
  if (first.length === 0) return edited(change(tree), edits.slice(1))
  if (typeof tree === 'string') return stringifyJson(valueOf(edited(parsed(tree), edits)))
  const byKey = new Map<Key, Edit[]>()
  for (const [[key, ...rest], each] of edits) {
    if (key === undefined) throw MISFIT
    if (!byKey.get(key)?.push([rest, each])) byKey.set(key, [[rest, each]])
  }
  if (Array.isArray(tree) && [...byKey.keys()].every((key) => typeof key === 'number')) {
    const items = [...tree]
    for (const [at, inside] of byKey) items[at as number] = edited(items[at as number], inside)
    return items
  }
  // PHP writes an empty object as a list, and one whose keys are 0, 1 and so on too.
  const entries = entriesOf(Array.isArray(tree) ? { ...tree } : tree)
  if (!entries) throw MISFIT
  for (const [key, inside] of byKey) entries.set(String(key), edited(entries.get(String(key)), inside))
  return objectOf(entries)
}
