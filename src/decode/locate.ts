// Finds where issues stand in the text, in a second pass, so that good input pays nothing for positions.
import type { Issue } from '../../codecs/core/issue.js'
import { Reading } from '../../codecs/core/reading.js'
import { Parser } from '../json/parser.js'
import { positionCounter } from '../json/position.js'
import { skipValue } from '../json/skip.js'
import type { Repairs } from '../json/tokens/repairs.js'
import type { Scanner } from '../json/tokens/scanner.js'
import { Tokens } from '../json/tokens/tokens.js'

/** A tree of the paths that are looked for, with the offsets found. */
interface Sought {
  readonly children: Map<string, Sought>
  keyOffset?: number
  valueOffset?: number
}

/** Parses only what lies on the way to a path, and notes where that stands. */
function findOffsets(scanner: Scanner, root: Sought, repair: Repairs): void {
  const tokens = new Tokens(scanner, repair)
  let current: Sought | undefined
  const visit = (sought: Sought | undefined): void => {
    const outer = current
    tokens.peek()
    if (sought) sought.valueOffset = scanner.pos
    current = sought
    if (repair || sought?.children.size) parser.value(Infinity)
    else skipValue(scanner, Infinity)
    current = outer
  }
  const parser = new Parser(tokens, new Reading(), (key, start) => {
    const child = current?.children.get(String(key))
    if (child) child.keyOffset = start
    visit(child)
  })
  visit(root)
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
export function locate(scanner: Scanner, start: number, issues: Issue[], repair: Repairs): void {
  const root: Sought = { children: new Map() }
  for (const { path } of issues) {
    let { children } = root
    for (const key of path.map(String)) {
      if (!children.has(key)) children.set(key, { children: new Map() })
      children = children.get(key)!.children
    }
  }
  scanner.pos = start
  findOffsets(scanner, root, repair)
  const positionOf = positionCounter(scanner)
  const placed = issues.map((issue) => ({ issue, offset: offsetOf(root, issue) }))
  for (const { issue, offset } of placed.sort((a, b) => a.offset - b.offset))
    Object.assign(issue, positionOf(offset))
}
