// Tells an object that stands for a list from one item that was sent without its list, as XML bridges do.
import { INDEX_KEY, Members } from '../../codecs/core/members.js'
import { Reading } from '../../codecs/core/reading.js'
import { isTooDeep } from '../../codecs/core/thrown.js'
import { Ascii } from '../json/bytes/ascii.js'
import { Parser } from '../json/parser.js'
import { isOpening } from '../json/tokens/extents.js'
import { Malformed } from '../json/tokens/scanner.js'
import { Tokens } from '../json/tokens/tokens.js'
import type { Cursor } from './cursor.js'
import { scannerOver } from './entry.js'
import { Extent } from './extent.js'
import type { Pausing } from './input-buffer.js'
import { EACH, type Step } from './path.js'

/** Of a longer object, only the start is looked at. */
const LONG_OBJECT = 1024 * 1024

export interface Member {
  readonly key: string
  /** The first byte of its value. */
  readonly first: number
  /** Those of its value, where that is an object. */
  keys: readonly string[]
}

/** The members of the object at the cursor, which stays where it is. */
export function* membersAhead(cursor: Cursor): Pausing<Member[]> {
  const extent = new Extent(cursor, false)
  if (!extent.start()) yield* extent.finish(LONG_OBJECT)
  const scanner = scannerOver(cursor.ahead(Math.min(extent.length, LONG_OBJECT)))
  scanner.hasSurrogates = true
  const tokens = new Tokens(scanner, cursor.options.repair)
  const parser = new Parser(tokens, new Reading())
  const members: Member[] = []
  try {
    for (let more = tokens.enter(Ascii.CloseBrace); more; more = tokens.nextEntry(Ascii.CloseBrace)) {
      const key = tokens.key()
      tokens.passColon()
      const member: Member = { key, first: tokens.peek(), keys: [] }
      if (scanner.pos < scanner.end) members.push(member)
      const value = parser.value(cursor.maxDepth)
      if (value instanceof Members) member.keys = value.keys
    }
  } catch (error) {
    // Whoever reads the object reports its faults.
    if (!(error instanceof Malformed) && !isTooDeep(error)) throw error
  }
  return members
}

/** The common case, which needs no look ahead: the object at the cursor starts with a key that is no index. */
export const startsWithName = ({ bytes, pos, available }: Cursor): boolean =>
  available > 2 && bytes[pos + 1] === Ascii.Quote && /[a-z_@$]/i.test(String.fromCharCode(bytes[pos + 2]))

/** PHP writes a list with gaps as an object. */
export const isListWithGaps = (members: readonly Member[]): boolean =>
  members.every(({ key }) => INDEX_KEY.test(key))

/**
 * True where an object under a wildcard is one item, and false where its values are the items.
 * `next` is the step behind the wildcard. `isAmongLists` says that this place has held a list of items before.
 */
export function isLoneItem(
  members: readonly Member[],
  next: Step | undefined,
  isAmongLists: boolean,
): boolean {
  if (isListWithGaps(members)) return false
  const containers = members.filter(({ first }) => isOpening(first)).length
  const absent = members.filter(({ first }) => first === Ascii.N || first === Ascii.F).length
  const hasScalars = containers + absent < members.length
  if (next === undefined || next === EACH) return isAmongLists || hasScalars || (absent > 0 && containers < 2)
  const hasKey = members.some(({ key }) => key === next)
  const valuesHaveKey = members.some(({ keys }) => keys.includes(String(next)))
  return valuesHaveKey ? hasKey && hasScalars : hasKey || hasScalars
}
