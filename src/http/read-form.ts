// Reads `application/x-www-form-urlencoded` text in PHP's bracket notation.
import type { Either } from 'fp-ts/lib/Either.js'
import { describe } from '../../codecs/core/issue.js'
import { left, right, tooDeep, type LimitFailure, type SyntaxFailure } from '../failure/failure.js'
import { syntaxFailure } from '../failure/syntax-failure.js'

/** A name holds the values sent under it, or further names. */
type Entry = string[] | Group

class Group extends Map<string, Entry> {
  /** Where `[]` appends: as in PHP, after the highest index so far. */
  nextIndex = 0
}

/** A `%` that starts no escape is text, as `curl -d 'name=2% milk'` sends it. */
function unescaped(text: string): string | undefined {
  try {
    return text.replaceAll('+', ' ').replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent)
  } catch {
    return undefined
  }
}

/** `a[b][]` gives `a`, `b` and the empty key. A name with stray brackets is one key. */
function keysOf(name: string): string[] {
  const open = name.indexOf('[')
  if (open < 1 || !name.endsWith(']')) return [name]
  const inner = name.slice(open + 1, -1).split('][')
  return inner.some((key) => /[[\]]/.test(key)) ? [name] : [name.slice(0, open), ...inner]
}

/** Gives false where the keys contradict an earlier field. */
function insert(root: Group, keys: readonly string[], value: string): boolean {
  let entry: Entry = root
  for (const [depth, written] of keys.entries()) {
    if (Array.isArray(entry)) return false
    const key: string = written === '' && depth > 0 ? String(entry.nextIndex) : written
    if (/^(?:0|[1-9]\d{0,14})$/.test(key)) entry.nextIndex = Math.max(entry.nextIndex, Number(key) + 1)
    if (!entry.has(key)) entry.set(key, depth === keys.length - 1 ? [] : new Group())
    entry = entry.get(key)!
  }
  if (Array.isArray(entry)) entry.push(value)
  return Array.isArray(entry)
}

/** A repeated name gives a list, so that no value is dropped unseen. */
function valueOf(entry: Entry): unknown {
  if (Array.isArray(entry)) return entry.length === 1 ? entry[0] : entry
  const members = [...entry].map(([key, inner]) => [key, valueOf(inner)] as const)
  const isList = members.every(([key], index) => key === String(index))
  return isList ? members.map(([, value]) => value) : Object.fromEntries(members)
}

export function readForm(text: string, maxDepth: number): Either<SyntaxFailure | LimitFailure, unknown> {
  const root = new Group()
  for (const { 0: pair, index } of text.matchAll(/[^&]+/g)) {
    const place = { line: 1, column: index + 1 }
    const equals = pair.includes('=') ? pair.indexOf('=') : pair.length
    const name = unescaped(pair.slice(0, equals))
    const value = unescaped(pair.slice(equals + 1))
    if (name === undefined || value === undefined) {
      return left(syntaxFailure('the percent escapes of a form field are not valid UTF-8', place))
    }
    const keys = keysOf(name)
    if (keys.length > maxDepth) return left(tooDeep(maxDepth))
    if (!insert(root, keys, value)) {
      return left(syntaxFailure(`the form field ${describe(name)} contradicts an earlier one`, place))
    }
  }
  try {
    return right(valueOf(root))
  } catch {
    // `maxDepth` was raised beyond what the stack holds.
    return left(tooDeep(maxDepth))
  }
}
