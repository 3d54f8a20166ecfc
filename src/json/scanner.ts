import { Ascii, Word } from './ascii.js'
import type { Repair } from './options.js'
import { Scratch } from './scratch.js'

/** Zero bytes follow the document. No token holds one, so no loop needs to look for the end. */
export const PADDING = 8

/** A slice keeps the string it was cut from alive, so strings are cut from windows of this size. */
const WINDOW = 2048

const decoder = /* @__PURE__ */ new TextDecoder()
const masked = /* @__PURE__ */ new Scratch(WINDOW)

export const decodeAscii = (bytes: Uint8Array): string => decoder.decode(bytes)

/** Thrown at the first byte that breaks the grammar. It is no Error: a stack trace would only cost time. */
export class Malformed {
  constructor(
    readonly offset: number,
    readonly expected: string,
    readonly repair?: Repair,
  ) {}
}

/** A place in one document's UTF-8 bytes. Both readers move through the text with it. */
export class Scanner {
  readonly bytes: Uint8Array
  readonly view: DataView
  /** Where the document starts, after a byte-order mark. */
  readonly start: number
  pos: number
  /** Hears of a raw control character in a string. Where it is not set, that is an error. */
  onControlCharacter: ((code: number) => void) | undefined
  /** True once `bytes` has the lone surrogates of `text`, if any. */
  hasSurrogates = false
  private window = ''
  private windowStart = 0
  private windowEnd = 0

  /** `text` is set where the bytes were made from a string, and so are known to be valid. */
  constructor(
    readonly scratch: Scratch,
    readonly end: number,
    readonly text: string | undefined,
  ) {
    const view = (this.view = scratch.view)
    this.bytes = scratch.bytes
    view.setFloat64(end, 0)
    this.pos = this.start = view.getUint32(0) >>> 8 === 0xefbbbf ? 3 : 0
    if (end <= WINDOW && text?.length === end) {
      this.window = text
      this.windowEnd = end
    }
  }

  fail(expected: string, offset = this.pos, repair?: Repair): never {
    throw new Malformed(offset, expected, repair)
  }

  /** Moves past white space, and gives the byte that follows it. */
  peek(): number {
    const byte = this.bytes[this.pos]
    return byte > Ascii.Space ? byte : this.skipSpace()
  }

  private skipSpace(): number {
    return this.bytes[(this.pos = spaceEnd(this.bytes, this.view, this.pos))]
  }

  /** Moves past the given byte, which may have white space before it. */
  expect(byte: number, expected: string): void {
    if (this.peek() !== byte) this.fail(expected)
    this.pos++
  }

  /** Reads `true`, `false` or `null`. Gives undefined, and stays, where none of them stands. */
  keyword(): boolean | null | undefined {
    const { view, pos } = this
    const word = view.getInt32(pos, true)
    if (word === Word.True || word === Word.Null) {
      this.pos = pos + 4
      return word === Word.True ? true : null
    }
    if ((word & 0xff) !== Ascii.F || view.getInt32(pos + 1, true) !== Word.Alse) return undefined
    this.pos = pos + 5
    return false
  }

  /** The text between two offsets, where every byte is ASCII. */
  ascii(from: number, to: number): string {
    if (to > this.windowEnd || from < this.windowStart) {
      if (to - from > WINDOW / 2) return decodeAscii(this.bytes.subarray(from, to))
      this.moveWindow(from)
    }
    return this.window.slice(from - this.windowStart, to - this.windowStart)
  }

  private moveWindow(from: number): void {
    const length = Math.min(WINDOW, this.end - from)
    let bytes: Uint8Array
    if (this.text?.length === this.end) bytes = this.bytes.subarray(from, from + length)
    else {
      // With the high bits cleared, each byte is one character and offsets carry over.
      const { view } = this
      const target = masked.view
      for (let at = 0; at < length; at += 4)
        target.setInt32(at, view.getInt32(from + at, true) & 0x7f7f7f7f, true)
      bytes = length === WINDOW ? masked.bytes : masked.bytes.subarray(0, length)
    }
    this.window = decodeAscii(bytes)
    this.windowStart = from
    this.windowEnd = from + length
  }
}

/** The place, from 0 to 3, of the first byte of a word that is not zero. */
export function firstMarked(word: number): number {
  return (31 - Math.clz32(word & -word)) >> 3
}

/** The offset of the first byte from `at` on that is no white space. */
export function spaceEnd(bytes: Uint8Array, view: DataView, at: number): number {
  for (let byte = bytes[at]; byte <= Ascii.Space; byte = bytes[at]) {
    if (byte !== Ascii.Space && byte !== Ascii.LineFeed && byte !== Ascii.Return && byte !== Ascii.Tab) break
    at++
    // Indentation goes four spaces at a time.
    let others: number
    while ((others = view.getInt32(at, true) ^ Word.Spaces) === 0) at += 4
    at += firstMarked(others)
  }
  return at
}
