// Finds where issues stand in the text, in a second pass, so that good input pays nothing for positions.
import type { Issue } from '../../codecs/core/issue.js'
import { Reading } from '../../codecs/core/reading.js'
import { Ascii } from '../json/bytes/ascii.js'
import type { JsonOptions } from './options.js'
import { Parser } from '../json/parser.js'
import { positionCounter } from '../json/position.js'
import type { Scanner } from '../json/tokens/scanner.js'
import { skipValue } from '../json/skip.js'
import { readString } from '../json/tokens/string-token.js'

/** A tree of the paths that are looked for, with the offsets found. */
interface Sought {
  readonly children: Map<string, Sought>
  keyOffset?: number
  valueOffset?: number
}

function find(parser: Parser, sought: Sought | undefined, isStrict: boolean): void {
  const { scanner } = parser
  const open = parser.peek()
  if (sought) sought.valueOffset = scanner.pos
  if (!sought?.children.size || (open !== Ascii.OpenBrace && open !== Ascii.OpenBracket)) {
    if (isStrict) skipValue(scanner, Infinity)
    else parser.value(Infinity)
    return
  }
  for (let index = 0, more = parser.enter(open + 2); more; index++, more = parser.advance(open + 2)) {
    const keyOffset = scanner.pos
    const child = sought.children.get(open === Ascii.OpenBrace ? readString(scanner) : String(index))
    if (open === Ascii.OpenBrace) {
      parser.peek()
      scanner.pos++
    }
    if (child) child.keyOffset = keyOffset
    find(parser, child, isStrict)
  }
}

/** A path that leads to nothing in the text, as to a missing key, stands at the last value on its way. */
function offsetOf(root: Sought, { path, code }: Issue): number {
  let offset = root.valueOffset!
  let sought = root
  for (const key of path) {
    sought = sought.children.get(String(key))!
    // Offsets that go back are left from a value that a duplicate key has replaced.
    if (!(sought.valueOffset! > offset)) return offset
    offset = sought.valueOffset!
  }
  return code === 'unknown_key' || code === 'duplicate_key' ? sought.keyOffset! : offset
}

/** Gives each issue its line and column. The document at `start` has been parsed without an error. */
export function locate(
  scanner: Scanner,
  start: number,
  issues: Issue[],
  repair: JsonOptions['repair'],
): void {
  const root: Sought = { children: new Map() }
  for (const { path } of issues) {
    let { children } = root
    for (const key of path.map(String)) {
      if (!children.has(key)) children.set(key, { children: new Map() })
      children = children.get(key)!.children
    }
  }
  scanner.pos = start
  scanner.onControlCharacter &&= () => undefined
  find(new Parser(scanner, new Reading(), repair), root, !repair)
  const positionOf = positionCounter(scanner)
  const placed = issues.map((issue) => ({ issue, offset: offsetOf(root, issue) }))
  for (const { issue, offset } of placed.sort((a, b) => a.offset - b.offset))
    Object.assign(issue, positionOf(offset))
}
