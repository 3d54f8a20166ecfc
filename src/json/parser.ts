import { Members } from '../../codecs/core/members.js'
import { TOO_DEEP, type Reading } from '../../codecs/core/reading.js'
import { Ascii } from './bytes/ascii.js'
import { KeyTable } from './tokens/key-table.js'
import { readNumber } from './tokens/number-token.js'
import { allows, type JsonOptions, type Repair } from '../decode/options.js'
import type { Scanner } from './tokens/scanner.js'
import { readString } from './tokens/string-token.js'

/** One of 32 bits for each key. A key whose bit is new to its object is no duplicate. */
const keys = /* @__PURE__ */ new KeyTable(2048, (name) => {
  let hash = 0
  for (let index = 0; index < name.length && index < 64; index++)
    hash = (hash * 31 + name.charCodeAt(index)) | 0
  return 1 << (hash % 31)
})

/** Beyond so many keys, searching an object for a duplicate takes an index. */
const MAX_SEARCHED_KEYS = 64

/** Copied in place of a literal, for the reason that `compile/results.ts` gives. */
const noNames: string[] = /* @__PURE__ */ [''].slice(1)

const NON_FINITE = /^[+-]?(?:nan|inf(?:inity)?)\b/i

/**
 * The plain reader's first half: RFC 8259 text to a tree of strings, booleans, nulls, lists, `Members`,
 * numbers and, where a number would not print back as written, `ExactNumber`s.
 */
export class Parser {
  /** Paths cost time, and only duplicates and repairs need them. */
  readonly #tracksPath: boolean
  /** The values of all open containers, up to `height`. Each gets a list of its exact size when it closes. */
  readonly #values: unknown[] = [null]
  #height = 0

  constructor(
    readonly scanner: Scanner,
    private readonly reading: Reading,
    private readonly repair?: JsonOptions['repair'],
  ) {
    this.#tracksPath = reading.notes !== undefined || reading.rejectsDuplicates
  }

  /** Reads the next value, which may hold `room` levels of containers. */
  value(room: number): unknown {
    const { scanner } = this
    const first = this.peek()
    if (first === Ascii.Quote) return readString(scanner)
    if (first === Ascii.OpenBrace) return this.#object(room)
    if (first === Ascii.OpenBracket) return this.#list(room)
    const lead = first === Ascii.Minus ? scanner.bytes[scanner.pos + 1] : first
    if (lead >= Ascii.Zero && lead <= Ascii.Nine) return readNumber(scanner)
    const keyword = scanner.keyword()
    return keyword === undefined ? this.#nonFinite() : keyword
  }

  /** Moves past white space and comments, and gives the byte that follows. */
  peek(): number {
    let byte = this.scanner.peek()
    while (byte === Ascii.Slash && this.#comment()) byte = this.scanner.peek()
    return byte
  }

  /** Moves past the opening bracket. False where the container is empty, and then past its end too. */
  enter(close: number): boolean {
    this.scanner.pos++
    if (this.peek() !== close) return true
    this.scanner.pos++
    return false
  }

  /** Moves past what follows an item. False at the end of the container. */
  advance(close: number): boolean {
    const { scanner } = this
    const byte = this.peek()
    if (byte === Ascii.Comma) {
      scanner.pos++
      if (this.peek() !== close) return true
      this.#mend('trailingCommas', ',', close === Ascii.CloseBrace ? 'a key' : 'a value')
    } else if (byte !== close) scanner.fail(`"," or "${String.fromCharCode(close)}"`)
    scanner.pos++
    return false
  }

  #list(room: number): unknown[] {
    if (room <= 0) throw TOO_DEEP
    const values = this.#values
    const base = this.#height
    for (let more = this.enter(Ascii.CloseBracket); more; more = this.advance(Ascii.CloseBracket)) {
      const value = this.#valueAt(this.#height - base, room - 1)
      values[this.#height++] = value
    }
    const items = values.slice(base, this.#height)
    this.#height = base
    return items
  }

  #object(room: number): Members {
    if (room <= 0) throw TOO_DEEP
    const { scanner } = this
    const values = this.#values
    const base = this.#height
    const names = noNames.slice()
    let seen = 0
    let index: Map<string, number> | undefined
    for (let more = this.enter(Ascii.CloseBrace); more; more = this.advance(Ascii.CloseBrace)) {
      if (scanner.bytes[scanner.pos] !== Ascii.Quote) scanner.fail('a key in double quotes')
      const { name, meaning: bit } = keys.read(scanner)
      this.peek()
      scanner.expect(Ascii.Colon, '":"')
      const value = this.#valueAt(name, room - 1)
      const earlier = index ? (index.get(name) ?? -1) : seen & bit ? names.indexOf(name) : -1
      seen |= bit
      if (earlier >= 0) {
        this.#duplicate(name, values[base + earlier])
        values[base + earlier] = value
        continue
      }
      index?.set(name, names.length)
      values[this.#height++] = value
      if (names.push(name) === MAX_SEARCHED_KEYS) index = new Map(names.map((each, at) => [each, at]))
    }
    const members = new Members(names, values.slice(base, this.#height))
    this.#height = base
    return members
  }

  #valueAt(key: string | number, room: number): unknown {
    if (!this.#tracksPath) return this.value(room)
    this.reading.path.push(key)
    const value = this.value(room)
    this.reading.path.pop()
    return value
  }

  #duplicate(key: string, replaced: unknown): void {
    const { reading } = this
    if (!reading.rejectsDuplicates) reading.noteAt(key, 'duplicate_key', replaced)
    else if (!reading.full) reading.failKey(key, 'duplicate_key', 'the key comes more than once')
  }

  /** Reports a repair, or fails and names it. */
  #mend(kind: Repair, from: string, expected: string): void {
    if (!allows(this.repair, kind)) this.scanner.fail(expected, this.scanner.pos, kind)
    if (this.reading.notes) this.reading.note('repair', from)
  }

  #nonFinite(): null {
    const { scanner } = this
    const ahead = String.fromCharCode(
      ...scanner.bytes.subarray(scanner.pos, Math.min(scanner.pos + 10, scanner.end)),
    )
    const [word] = NON_FINITE.exec(ahead) ?? scanner.fail('a value')
    this.#mend('nonFinite', word, 'a value')
    scanner.pos += word.length
    return null
  }

  /** Moves past the comment that the slash at the scanner opens, if it opens one. */
  #comment(): boolean {
    const { scanner } = this
    const { bytes, end } = scanner
    const isBlock = bytes[scanner.pos + 1] === Ascii.Star
    if (!isBlock && bytes[scanner.pos + 1] !== Ascii.Slash) return false
    this.#mend('comments', isBlock ? '/*' : '//', 'JSON')
    let at = scanner.pos + 2
    if (isBlock) {
      while (at < end && (bytes[at] !== Ascii.Star || bytes[at + 1] !== Ascii.Slash)) at++
      if (at === end) scanner.fail('the end of a comment', end)
      at += 2
    } else while (at < end && bytes[at] !== Ascii.LineFeed && bytes[at] !== Ascii.Return) at++
    scanner.pos = at
    return true
  }
}
