import { gapOf } from '../../../codecs/core/gap.js'
import type { Key } from '../../../codecs/core/issue.js'
import type { Node } from '../../../codecs/core/node.js'
import { FAILED, isFailed, type Read } from '../../../codecs/core/reading.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import type { Cursor, TextReader } from './cursor.js'
import { takeNull } from './shortcuts.js'

export interface Attempts {
  readonly isWatched: boolean
  attemptOf(node: Node): TextReader | undefined
}

/** What null or a missing value gives, or FAILED where the rule must say. */
export function gapValue(node: Node, isWatched: boolean, isNull?: boolean): null | undefined | typeof FAILED {
  const gap = gapOf(node, isNull)
  // The log is to hear of a gap unless it came as it would be written.
  if (!gap || (isWatched && (gap === 'null') !== Boolean(isNull))) return FAILED
  return gap === 'null' ? null : undefined
}

const leaveToRule: TextReader = () => undefined

/** The place of one child in a container. Its attempt is made when a value first comes, so unused codecs cost nothing. */
export class Slot {
  #attempt: TextReader | undefined
  readonly onNull: null | undefined | typeof FAILED

  /** A `rule` other than the node's own gets the values that the attempt refuses, too. */
  constructor(
    readonly attempts: Attempts,
    readonly node: Node,
    readonly rule?: Read,
  ) {
    this.onNull = gapValue(node, attempts.isWatched, true)
  }

  get attempt(): TextReader {
    return (this.#attempt ??= this.attempts.attemptOf(this.node) ?? leaveToRule)
  }

  /** `key` is for the path in the log. */
  read(scanner: Scanner, cursor: Cursor, room: number, key?: Key): unknown {
    if (!isFailed(this.onNull) && takeNull(scanner)) return this.onNull
    if (this.attempts.isWatched) return this.#readWatched(scanner, cursor, room, key)
    const start = scanner.pos
    const value = this.attempt(scanner, cursor, room)
    return value === undefined || (this.rule && isFailed(value)) ? this.byRule(cursor, room, start) : value
  }

  /** Takes back the attempt that began at `start`. */
  byRule(cursor: Cursor, room: number, start: number, noteCount?: number): unknown {
    cursor.rewind(start, noteCount)
    return (this.rule ?? this.node.read)(cursor.parse(room), cursor.reading)
  }

  #readWatched(scanner: Scanner, cursor: Cursor, room: number, key: Key | undefined): unknown {
    const { path, notes } = cursor.reading
    const start = scanner.pos
    const noteCount = notes?.length
    if (key !== undefined) path.push(key)
    let value = this.attempt(scanner, cursor, room)
    if (value === undefined || (this.rule && isFailed(value))) value = this.byRule(cursor, room, start, noteCount)
    if (key !== undefined) path.pop()
    return value
  }
}
