import { isPlaceholder } from '../absence/absence.js'
import { kindOf, knowsKey, readsAsScalar } from '../core/facts.js'
import { factsOf } from '../core/facts-of.js'
import { describe } from '../core/issue.js'
import { INDEX_KEY, Members, membersOf } from '../core/members.js'
import type { Node } from '../core/node.js'

const ONLY_ITEM = 'if it is the only item, use oneOrMany()'

function objectHint(item: Node, { keys, values }: Members): string {
  const facts = factsOf(item)
  const others = keys.filter((key) => !INDEX_KEY.test(key))
  const lists = keys.filter((_, index) => Array.isArray(values[index]))
  if (keys.some((key) => knowsKey(facts, key)) && lists.length === 0) return ONLY_ITEM
  if (
    others.length < keys.length &&
    others.length < 4 &&
    others.every((key) => !INDEX_KEY.test(key.slice(1)))
  )
    return `if the items are those under the indexes, use array()'s ignore: [${others.map(describe).join(', ')}]`
  if (lists.length > 0 && (!facts.isList || lists.length < keys.length))
    return `if the list is the one under ${describe(lists[0])}, use wrapped()${keys.some((key) => knowsKey(facts, key)) ? `; ${ONLY_ITEM}` : ''}`
  if (facts.takesAnyKey || readsAsScalar(facts, new Members(keys, values))) return ONLY_ITEM
  return 'if its values are the items, use valuesOf(); if one holds the list, wrapped()'
}

/** The remedy for what `array` refuses, with the condition under which it is the right one. */
export function listHint(item: Node, input: unknown): string | undefined {
  const members = membersOf(input)
  if (members) return objectHint(item, members)
  if (input === undefined) return undefined
  if (isPlaceholder(input)) return 'if it means "none", use withDefault() or nullable()'
  if (typeof input === 'string' && /^\s*\[/.test(input)) return 'if it is JSON, use embeddedJson()'
  if (typeof input === 'string' && /^\s*\{/.test(input)) return undefined
  if (!(factsOf(item).reads & kindOf(input))) return undefined
  return typeof input === 'string' && /[,;|]/.test(input)
    ? 'if it is items with a separator, use delimited()'
    : ONLY_ITEM
}
