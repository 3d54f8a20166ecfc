import { gapOf } from '../../../codecs/core/gap.js'
import type { Key } from '../../../codecs/core/issue.js'
import type { Node } from '../../../codecs/core/node.js'
import { isFailed } from '../../../codecs/core/reading.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import type { Cursor, TextReader } from './cursor.js'

/** Reads one codec's values. Its attempt is made when the first comes, so unused codecs cost nothing. */
export class Slot {
  #attempt: TextReader | undefined
  readonly #attemptOf: (node: Node) => TextReader | undefined
  readonly #node: Node
  readonly #onNull: unknown

  constructor(attemptOf: (node: Node) => TextReader | undefined, isWatched: boolean, node: Node) {
    this.#attemptOf = attemptOf
    this.#node = node
    this.#onNull = gapOf(node, true, isWatched)
  }

  get attempt(): TextReader {
    return (this.#attempt ??= this.#attemptOf(this.#node) ?? (() => undefined))
  }

  /** `key` is for the path in the log. */
  read(scanner: Scanner, cursor: Cursor, room: number, key?: Key): unknown {
    const { path, notes } = cursor.reading
    const start = scanner.pos
    const noteCount = notes?.length
    const tracksPath = notes && key !== undefined
    if (tracksPath) path.push(key)
    let value = this.attempt(scanner, cursor, room)
    if (value === undefined) value = this.byRule(scanner, cursor, room, start, noteCount)
    if (tracksPath) path.pop()
    return value
  }

  /** Takes back the attempt that began at `start`, when the log had `noteCount` notes. */
  byRule(scanner: Scanner, cursor: Cursor, room: number, start: number, noteCount?: number): unknown {
    cursor.rewind(start, noteCount)
    if (!isFailed(this.#onNull) && scanner.keyword() === null) return this.#onNull
    scanner.pos = start
    return this.#node.read(cursor.parse(room), cursor.reading)
  }
}
