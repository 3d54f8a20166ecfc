import type { Position } from '../failure/syntax-failure.js'
import { Ascii } from '../json/bytes/ascii.js'
import { Scratch } from '../json/bytes/scratch.js'
import { LOOK_BEHIND } from '../json/tokens/padded-number.js'
import { firstMarked, PADDING } from '../json/tokens/scanner.js'

/** A computation that yields whenever it needs more input. Offsets move meanwhile; distances from `pos` do not. */
export type Pausing<T> = Generator<undefined, T, void>

const SMALLEST = 4096
const LARGEST_IDLE = 1024 * 1024

/** Sets the high bit of the first byte that is a line break, a tab or lower. */
const lowBytes = (word: number): number => (word - 0x0e0e0e0e) & ~word & 0x80808080

/** Not zero where a byte is such a low one, or is beyond ASCII. */
const oddBytes = (word: number): number => ((word - 0x0e0e0e0e) | word) & 0x80808080

interface Searchable {
  indexOf(byte: number, from: number): number
}

/** Node's and Bun's `Buffer` goes through a line several times as fast as a loop. */
const searchableOf = ({ buffer }: Uint8Array): Searchable | undefined =>
  (globalThis as { Buffer?: { from(memory: ArrayBufferLike): Searchable } }).Buffer?.from(buffer)

/** The bytes that have come and are not used up yet. They are a copy, so a producer may reuse its buffer. */
export class InputBuffer {
  scratch = new Scratch(SMALLEST)
  bytes = this.scratch.bytes
  private searchable = searchableOf(this.bytes)
  /** All before this offset is used up. */
  pos = 0
  /** Zero bytes follow, as for a `Scanner`. */
  end = 0
  hasEnded = false
  private counted = 0
  private line = 1
  private column = 1
  private isAfterReturn = false
  /** Once a line feed has ended a line, a lone carriage return ends none. */
  hasLineFeeds = false

  append(chunk: Uint8Array): void {
    if (this.end + chunk.length + PADDING > this.bytes.length) this.makeRoom(chunk.length + PADDING)
    this.bytes.set(chunk, this.end)
    this.end += chunk.length
    this.scratch.view.setFloat64(this.end, 0)
  }

  /** Forgets all that has come. */
  clear(): void {
    this.pos = this.end = this.counted = 0
  }

  /** Leaves as much room again as it copies, which keeps a huge record in tiny chunks linear. */
  private makeRoom(room: number): void {
    this.countUpToPos()
    const { bytes, end } = this
    const behind = Math.min(this.pos, LOOK_BEHIND)
    const pos = this.pos - behind
    const wanted = 2 * (end - pos) + room
    if (wanted > bytes.length || bytes.length > Math.max(4 * wanted, LARGEST_IDLE)) {
      this.scratch = new Scratch(wanted + room)
      this.bytes = this.scratch.bytes
      this.searchable = searchableOf(this.bytes)
      this.bytes.set(bytes.subarray(pos, end))
    } else bytes.copyWithin(0, pos, end)
    this.end -= pos
    this.pos = this.counted = behind
  }

  get available(): number {
    return this.end - this.pos
  }

  /** A view of what lies ahead. It holds until the next chunk comes. */
  ahead(length: number): Uint8Array {
    return new Uint8Array(this.bytes.buffer, this.pos, Math.min(length, this.end - this.pos))
  }

  /** Waits for so many bytes, or for the end. */
  *fill(length: number): Pausing<void> {
    while (this.available < length && !this.hasEnded) yield
  }

  /** Moves past bytes that take no column: a byte-order mark, or all that is left of a line. */
  skipUncounted(length: number): void {
    this.countUpToPos()
    this.counted = this.pos += length
    if (length > 0) this.isAfterReturn = false
  }

  /** Counts text that never came here, and that reaches from one position to another in a text of its own. */
  countUnseen(from: Position, to: Position): void {
    this.countUpToPos()
    this.column = to.line > from.line ? to.column : this.column + to.column - from.column
    this.line += to.line - from.line
  }

  /** The line and column of `pos`. */
  position(): Position {
    this.countUpToPos()
    return { line: this.line, column: this.column }
  }

  private countUpToPos(): void {
    const { bytes, pos } = this
    const { view } = this.scratch
    let { counted: at, line, column } = this
    while (at < pos) {
      const from = at
      while (
        at + 8 <= pos &&
        (oddBytes(view.getInt32(at, true)) | oddBytes(view.getInt32(at + 4, true))) === 0
      )
        at += 8
      while (at < pos && bytes[at] > Ascii.Return && bytes[at] < 0x80) at++
      column += at - from
      if (at === pos) break
      const byte = bytes[at]
      if (byte === Ascii.LineFeed || byte === Ascii.Return) {
        const isAfterReturn = at > this.counted ? bytes[at - 1] === Ascii.Return : this.isAfterReturn
        if (byte === Ascii.Return || !isAfterReturn) line++
        column = 1
      } else if (byte >> 6 !== 2) column += byte >= 0xf0 ? 2 : 1
      at++
    }
    if (pos > this.counted) this.isAfterReturn = bytes[pos - 1] === Ascii.Return
    this.counted = pos
    this.line = line
    this.column = column
  }

  endsLine(byte: number): boolean {
    return byte === Ascii.LineFeed || (byte === Ascii.Return && !this.hasLineFeeds)
  }

  /** The distance to the first line end that is at least `from` ahead, or -1 where it has not come yet. */
  findLineEnd(from: number): number {
    const { bytes, pos, end } = this
    if (this.searchable && this.hasLineFeeds && pos + from < end) {
      // The search must not go on into what the buffer held before.
      bytes[end] = Ascii.LineFeed
      const at = this.searchable.indexOf(Ascii.LineFeed, pos + from)
      bytes[end] = 0
      if (at === end) return this.hasEnded ? end - pos : -1
      return at > pos + from && bytes[at - 1] === Ascii.Return ? at - 1 - pos : at - pos
    }
    const { view } = this.scratch
    for (let at = pos + from; ; at++) {
      let marked: number
      while ((marked = lowBytes(view.getInt32(at, true))) === 0) at += 4
      at += firstMarked(marked)
      if (at >= end) return this.hasEnded ? end - pos : -1
      const isReturn = bytes[at] === Ascii.Return
      if (bytes[isReturn ? at + 1 : at] === Ascii.LineFeed) return at - pos
      if (isReturn && !this.hasLineFeeds && (at + 1 < end || this.hasEnded)) return at - pos
    }
  }

  /** Waits for that line end. Gives Infinity where it is more than `limit` beyond `from`. */
  *lineEnd(from: number, limit: number): Pausing<number> {
    for (let searched = from; ; yield) {
      const found = this.findLineEnd(searched)
      if (found >= 0) return found - from > limit ? Infinity : found
      // The last byte may be the first half of CRLF.
      searched = Math.max(from, this.available - 1)
      if (searched - from > limit) return Infinity
    }
  }

  /** Moves to the line end that `findLineEnd` has found. */
  finishLine(length: number): void {
    this.skipUncounted(length)
    const { bytes, pos } = this
    this.hasLineFeeds ||= bytes[bytes[pos] === Ascii.Return ? pos + 1 : pos] === Ascii.LineFeed
  }

  /** Moves to the end of a line of any length. Its columns matter only where an error may stand there. */
  *dropLine(countsColumns = false): Pausing<void> {
    let length: number
    for (; (length = this.findLineEnd(0)) < 0; yield) this.pos = Math.max(this.pos, this.end - 1)
    if (countsColumns) this.pos += length
    this.finishLine(countsColumns ? 0 : length)
  }
}
