import { describe, type IssueCode } from '../../codecs/core/issue.js'
import { INDEX_KEY } from '../../codecs/core/members.js'
import { truncated } from '../failure/cause.js'
import { decodeFailure, left } from '../failure/failure.js'
import { syntaxFailure, type Position } from '../failure/syntax-failure.js'
import { Ascii } from '../json/bytes/ascii.js'
import { closingOf, isOpening, OPENERS } from '../json/tokens/extents.js'
import { isDigitGroup, NO_GROUP_MARKS } from '../json/tokens/padded-number.js'
import { Allowed } from '../json/tokens/repairs.js'
import { Expected } from '../json/tokens/scanner.js'
import type { Pausing } from './input-buffer.js'
import { END, type Cursor } from './cursor.js'
import {
  BEYOND_LINE_BREAK,
  entryOf,
  passOversize,
  valueEntry,
  type Entry,
  type Read,
  type Splitting,
} from './entry.js'
import { Extent } from './extent.js'
import { nextEntry, enter, passKey, passValue } from './grammar.js'
import { isListWithGaps, isLoneItem, membersAhead, startsWithName } from './lone-item.js'
import { EACH, formatSteps, type Step } from './path.js'

const KEYS_IN_MESSAGE = 8
/** Repeats are looked for among so many keys at a time, so that memory stays bounded. */
const REMEMBERED_INDEXES = 65_536
/** Keys up to this many bytes are read even where they cannot match, to be shown. */
const SHORT_KEY = 256
/** A character takes at most this many bytes of JSON. */
const LONGEST_ESCAPE = 6
/** Further ones that wait are given the position of the last. */
const REMEMBERED_EMPTIES = 65_536

function refusal(position: Position, steps: readonly Step[], code: IssueCode, message: string): Entry<never> {
  const path = steps.map((step) => step ?? '*')
  const result = left(decodeFailure([{ path, code, message, ...position }]))
  return { result, bytes: undefined, ...position, isLast: true }
}

/** The 12 at the end of a truncated list may have been 125. */
const cutWord: Read<never> = ({ length }) =>
  left(syntaxFailure(truncated('the end of the list'), { line: 1, column: length + 1 }))

/** Splits the list that a path leads to, and checks the rest of the document on the way. */
export class ListSplitter<A> {
  /** False while a path with a wildcard has led to no list in this document. */
  private isMatched = false
  /** The depths of the path at which a list with items has stood. */
  private readonly listDepths = new Set<number>()
  /** True once the path has ended at an object that is a record itself. */
  private hasLoneObjects = false
  /** Until then, `{}` there may as well be an empty list. */
  private readonly empties = { count: 0, positions: [] as Position[] }
  private readonly extent: Extent

  constructor(
    private readonly cursor: Cursor,
    private readonly read: Read<A>,
    private readonly path: readonly Step[],
  ) {
    this.extent = new Extent(cursor, false)
  }

  /** Under a wildcard, one item may well lack what the others have. */
  private isOptional(depth: number): boolean {
    return this.path.slice(0, depth).includes(EACH)
  }

  /** Reads the value that the first `depth` keys of the path lead to. */
  *split(depth = 0): Splitting<A> {
    const { cursor, path } = this
    const first = yield* cursor.next()
    if (depth === 0) this.isMatched = false
    if (depth === path.length && path.at(-1) === EACH && first !== Ascii.OpenBracket) {
      return yield* this.lone()
    }
    if (this.isOptional(depth) && (first === Ascii.N || first === Ascii.F)) return yield* passValue(cursor, 0)
    if (isOpening(first) || first === Ascii.Quote) cursor.isBeforeFirstValue = false
    const mayBeRecord = depth === path.length && this.isOptional(depth)
    if (mayBeRecord && first === Ascii.OpenBrace) yield* this.objectAtEnd()
    // `false` gives no record here, so `true` alone would be half of the truth.
    else if (mayBeRecord && !isOpening(first) && first !== Ascii.T) yield* this.lone()
    else if (!isOpening(first)) yield yield* this.scalar(depth)
    else if (path[depth] === EACH) yield* this.each(depth, closingOf(first))
    else if (depth < path.length) yield* this.search(depth, closingOf(first))
    else yield* this.items(closingOf(first))
  }

  private *scalar(depth: number): Pausing<Entry<A>> {
    const { cursor, path } = this
    const position = cursor.position()
    const got = { '"': 'a string', n: 'null', t: 'true', f: 'false' }[
      String.fromCharCode(cursor.bytes[cursor.pos])
    ]
    yield* passValue(cursor, 0)
    const expected = depth < path.length ? `a list at ${formatSteps(path)}` : 'a list'
    return refusal(position, path.slice(0, depth), 'type', `expected ${expected}, got ${got ?? 'a number'}`)
  }

  private *lone(): Splitting<A> {
    this.isMatched = this.cursor.hasReachedList = true
    yield* this.item()
  }

  private *objectAtEnd(): Splitting<A> {
    const { cursor, empties } = this
    const members = startsWithName(cursor) ? undefined : yield* membersAhead(cursor)
    const isAmongLists = this.listDepths.has(this.path.length)
    if (members?.length === 0 && (!this.hasLoneObjects || isAmongLists)) {
      if (empties.count++ < REMEMBERED_EMPTIES) empties.positions.push(cursor.position())
      return yield* this.items(Ascii.CloseBrace)
    }
    if (members?.length && isListWithGaps(members)) return yield* this.items(Ascii.CloseBrace)
    for (let index = 0; !this.hasLoneObjects && !isAmongLists && index < empties.count; index++) {
      const bytes = Uint8Array.of(Ascii.OpenBrace, Ascii.CloseBrace)
      const position = empties.positions[Math.min(index, REMEMBERED_EMPTIES - 1)]
      yield entryOf(cursor, this.read(bytes), bytes, position)
    }
    this.hasLoneObjects = true
    yield* this.lone()
  }

  private *each(depth: number, close: number): Splitting<A> {
    const { cursor } = this
    const start = cursor.position()
    const isObject = close === Ascii.CloseBrace
    const isLone =
      isObject && isLoneItem(yield* membersAhead(cursor), this.path[depth + 1], this.listDepths.has(depth))
    const hasItems = isLone || (yield* enter(cursor, close))
    if (hasItems && !isObject) this.listDepths.add(depth)
    for (let more = hasItems; more; more = !isLone && (yield* nextEntry(cursor, close))) {
      if (isObject && !isLone) yield* passKey(cursor)
      yield* this.split(depth + 1)
    }
    if (hasItems && !this.isMatched && !this.isOptional(depth))
      yield refusal(start, this.path, 'missing', 'expected a list, got nothing')
  }

  private *search(depth: number, close: number): Splitting<A> {
    const { cursor, path } = this
    const sought = String(path[depth])
    const start = cursor.position()
    const others: string[] = []
    let isFound = false
    for (let index = 0, more = yield* enter(cursor, close); more; more = yield* nextEntry(cursor, close)) {
      const position = cursor.position()
      const isObject = close === Ascii.CloseBrace
      const key = isObject ? yield* passKey(cursor, SHORT_KEY + LONGEST_ESCAPE * sought.length) : `${index++}`
      if (key !== sought) {
        if (isObject && key !== undefined && others.length < KEYS_IN_MESSAGE) others.push(describe(key))
        yield* passValue(cursor, cursor.maxDepth - depth - 1)
      } else if (isFound) {
        // The last one should win, but the items of the first have already gone out.
        yield refusal(position, path.slice(0, depth + 1), 'duplicate_key', 'the key comes more than once')
      } else {
        isFound = true
        yield* this.split(depth + 1)
      }
    }
    if (isFound || this.isOptional(depth)) return
    const hint = others.length > 0 ? ` (${formatSteps(path.slice(0, depth))} has ${others.join(', ')})` : ''
    yield refusal(start, [...path], 'missing', `expected a list, got nothing${hint}`)
  }

  private *items(close: number): Splitting<A> {
    const { cursor, extent } = this
    const indexes = new Set<string>()
    this.isMatched = this.cursor.hasReachedList = true
    const hasItems = yield* enter(cursor, close)
    if (hasItems) this.listDepths.add(this.path.length)
    for (let more = hasItems; more;) {
      if (close === Ascii.CloseBrace) yield* this.passIndex(indexes)
      // The common case saves a generator: an object that has come whole.
      const hasCome =
        cursor.peek() === Ascii.OpenBrace &&
        extent.start() &&
        extent.isWhole &&
        extent.length <= cursor.maxBytes
      if (!hasCome) yield* this.item()
      else if (cursor.isTakenInPlace(extent.length)) cursor.pos += extent.length
      else yield valueEntry(cursor, extent, this.read)
      if (close === Ascii.CloseBracket) {
        cursor.separator = 'comma'
        if (cursor.available === 0) yield* cursor.awaitRecords('comma')
      }
      more = this.passComma() || (yield* nextEntry(cursor, close))
    }
  }

  private *item(): Splitting<A> {
    const { cursor, extent } = this
    const first = cursor.peek() ?? (yield* cursor.next())
    const isWord = !isOpening(first) && first !== Ascii.Quote && !(OPENERS[first] & Allowed.AsValue)
    if (isWord && (first === END || !/[\w+-]/.test(String.fromCharCode(first)))) cursor.fail(Expected.Value)
    if (!extent.start()) yield* extent.finish()
    if (!extent.isWhole) yield* cursor.fill(extent.length + BEYOND_LINE_BREAK)
    if (isDigitGroup(cursor.bytes, cursor.pos)) cursor.fail(NO_GROUP_MARKS)
    if (extent.length > cursor.maxBytes) yield yield* passOversize(cursor)
    else yield valueEntry(cursor, extent, isWord && extent.length === cursor.available ? cutWord : this.read)
  }

  /** The common case of `nextEntry`, which saves a generator for each item. */
  private passComma(): boolean {
    const { cursor } = this
    if (cursor.bytes[cursor.pos] !== Ascii.Comma) return false
    const comma = cursor.pos++
    if (isOpening(cursor.peek() ?? END)) return true
    cursor.pos = comma
    return false
  }

  /** PHP writes a list with gaps as an object. */
  private *passIndex(seen: Set<string>): Splitting<A> {
    const position = this.cursor.position()
    const key = yield* passKey(this.cursor, SHORT_KEY)
    if (key !== undefined && INDEX_KEY.test(key)) {
      if (seen.has(key))
        yield refusal(position, [...this.path, key], 'duplicate_key', 'the key comes more than once')
      if (seen.size === REMEMBERED_INDEXES) seen.clear()
      seen.add(key)
      return
    }
    const got = key === undefined ? 'an object' : `an object with the key ${describe(key)}`
    yield refusal(position, [...this.path], 'type', `expected a list, got ${got}`)
  }
}
