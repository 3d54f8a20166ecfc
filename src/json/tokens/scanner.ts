import { Ascii, Word } from '../bytes/ascii.js'
import { asciiText, byteText, STAGING_SIZE } from '../bytes/ascii-text.js'
import type { Scratch } from '../bytes/scratch.js'
import type { Flaw, Oddity } from './repairs.js'

/** Zero bytes follow the document. No token holds one, so no loop needs to look for the end. */
export const PADDING = 8

/** A slice keeps the string it was cut from alive, so strings are cut from windows of this size. */
const WINDOW = STAGING_SIZE

/** What a `Malformed` expects, in the cases that code tells apart. */
export const enum Expected {
  Value = 'a value',
  End = 'the end of the input',
  Utf8 = 'valid UTF-8',
  EscapeLetter = 'an escape such as \\n after the backslash',
  HexDigits = 'four hex digits after \\u',
}

/** Thrown at the first byte that breaks the grammar. It is no Error: a stack trace would only cost time. */
export class Malformed {
  constructor(
    readonly offset: number,
    readonly expected: string,
    readonly flaw?: Oddity,
  ) {}
}

/** A place in one document's UTF-8 bytes. Both readers move through the text with it. */
export class Scanner {
  readonly bytes: Uint8Array
  readonly view: DataView
  /** Where the document starts, after a byte-order mark. */
  readonly start: number
  pos: number
  /** Asked about what a string may not hold. Unless it says true, that is an error. */
  onFlawInString: ((flaw: Flaw, from: string, at: number) => boolean) | undefined = undefined
  /** True once `bytes` has the lone surrogates of `text`, if any. */
  hasSurrogates = false
  /** The last offset so far at which all open containers could be closed, with only whole entries in them. */
  lastWhole = 0
  /** Where all open containers count as closed. It lies beyond the end unless the text is truncated. */
  cutAt: number
  #byteText: string | undefined
  #window = ''
  #windowStart = 0
  #windowEnd = 0

  /** `text` is set where the bytes were made from a string, and so are known to be valid. */
  constructor(
    readonly scratch: Scratch,
    readonly end: number,
    readonly text: string | undefined,
  ) {
    const view = (this.view = scratch.view)
    this.bytes = scratch.bytes
    view.setFloat64(end, 0)
    this.cutAt = end + 1
    this.pos = this.start = view.getUint32(0) >>> 8 === 0xefbbbf ? 3 : 0
  }

  fail(expected: string, offset = this.pos, flaw?: Oddity): never {
    throw new Malformed(offset, expected, flaw)
  }

  /** Fails for a cause that no repair mends. */
  refuse(cause: string, offset?: number): never {
    return this.fail(Expected.Value, offset, { cause })
  }

  /** All of the text, with one character for each byte. */
  byteText(): string {
    return (this.#byteText ??= byteText(this.bytes.subarray(0, this.end)))
  }

  /** Moves past white space, and gives the byte that follows it. */
  peek(): number {
    const byte = this.bytes[this.pos]
    return byte > Ascii.Space ? byte : this.bytes[(this.pos = spaceEnd(this.bytes, this.view, this.pos))]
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
    if (to > this.#windowEnd || from < this.#windowStart) {
      if (to - from > WINDOW / 4) return asciiText(this.scratch, from, to)
      this.#moveWindow(from)
    }
    return this.#window.slice(from - this.#windowStart, to - this.#windowStart)
  }

  #moveWindow(from: number): void {
    // After a long way that needed no string, the next may be far off too.
    const isSparse = from - this.#windowEnd > WINDOW / 8
    this.#windowEnd = Math.min(from + (isSparse ? WINDOW / 4 : WINDOW), this.end)
    this.#window = asciiText(this.scratch, (this.#windowStart = from), this.#windowEnd)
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
