// Reads `application/x-www-form-urlencoded` text in PHP's bracket notation.
import type { Either } from 'fp-ts/lib/Either.js'
import { describe } from '../../../codecs/core/issue.js'
import { INDEX_KEY } from '../../../codecs/core/members.js'
import { left, right, tooDeep, type LimitFailure, type SyntaxFailure } from '../../failure/failure.js'
import { syntaxFailure } from '../../failure/syntax-failure.js'

/** A name holds the values sent under it, or further names. */
type Entry = string[] | Group

class Group extends Map<string, Entry> {
  /** Where `[]` appends: as in PHP, after the highest index so far. */
  nextIndex = 0
}

export interface FormSettings {
  /** Gives undefined for bytes that are not valid in the form's encoding. */
  readonly unescaped: (part: string) => string | undefined
  readonly maxDepth: number
  /** True where a field replaces an earlier one of its name, as in PHP. */
  readonly takesLast: boolean
}

/** `a[b][]` gives `a`, `b` and the empty key. A name with stray brackets is one key. */
function keysOf(name: string): string[] {
  const open = name.indexOf('[')
  if (open < 1 || !name.endsWith(']')) return [name]
  const inner = name.slice(open + 1, -1).split('][')
  return inner.some((key) => /[[\]]/.test(key)) ? [name] : [name.slice(0, open), ...inner]
}

/** Gives false where the keys contradict an earlier field. */
function insert(root: Group, keys: readonly string[], value: string, takesLast: boolean): boolean {
  let group = root
  for (const [depth, written] of keys.entries()) {
    const key = written === '' && depth > 0 ? String(group.nextIndex) : written
    if (key.length <= 15 && INDEX_KEY.test(key)) group.nextIndex = Math.max(group.nextIndex, Number(key) + 1)
    const earlier = group.get(key)
    if (depth === keys.length - 1) {
      if (!earlier || takesLast) group.set(key, [value])
      else if (Array.isArray(earlier)) earlier.push(value)
      else return false
    } else if (earlier instanceof Group) group = earlier
    // An empty hidden field stands before a list of checkboxes, so that the name comes even if none is ticked.
    else if (!earlier || takesLast || earlier.every((each) => each === ''))
      group.set(key, (group = new Group()))
    else return false
  }
  return true
}

/** A repeated name gives a list, so that no value is dropped unseen. */
function jsonOf(entry: Entry): string {
  if (Array.isArray(entry)) return JSON.stringify(entry.length === 1 ? entry[0] : entry)
  const isList = [...entry.keys()].every((key, index) => key === String(index))
  const members = [...entry].map(([key, inner]) => (isList ? '' : `${JSON.stringify(key)}:`) + jsonOf(inner))
  return isList ? `[${members}]` : `{${members}}`
}

/** Gives the fields as JSON text. */
export function readForm(
  text: string,
  { unescaped, maxDepth, takesLast }: FormSettings,
): Either<SyntaxFailure | LimitFailure, string> {
  const root = new Group()
  for (const { 0: pair, index } of text.matchAll(/[^&]+/g)) {
    const place = { line: 1, column: index + 1 }
    const equals = pair.includes('=') ? pair.indexOf('=') : pair.length
    const name = unescaped(pair.slice(0, equals))
    const value = unescaped(pair.slice(equals + 1))
    if (name === undefined || value === undefined) {
      const cause =
        'a form field is not valid UTF-8, or in the encoding that was named (see the encoding option)'
      return left(syntaxFailure(cause, place))
    }
    const keys = keysOf(name)
    if (keys.length > maxDepth) return left(tooDeep(maxDepth))
    if (!insert(root, keys, value, takesLast)) {
      const cause = `the form field ${describe(name)} contradicts an earlier one (duplicates: 'last' lets it win)`
      return left(syntaxFailure(cause, place))
    }
  }
  try {
    return right(jsonOf(root))
  } catch {
    // `maxDepth` was raised beyond what the stack holds.
    return left(tooDeep(maxDepth))
  }
}
