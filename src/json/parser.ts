import type { Key } from '../../codecs/core/issue.js'
import { Members } from '../../codecs/core/members.js'
import { TOO_DEEP, type Reading } from '../../codecs/core/reading.js'
import { Ascii } from './bytes/ascii.js'
import type { Tokens } from './tokens/tokens.js'

/** Beyond so many keys, searching an object for a duplicate takes an index. */
const MAX_SEARCHED_KEYS = 64

/** Copied in place of a literal, for the reason that `compile/results.ts` gives. */
const noNames: string[] = /* @__PURE__ */ [''].slice(1)

/** Reads a member or an item in the parser's place. `start` is the offset of its key, or of the item. */
export type EntryReader = (key: Key, start: number, room: number) => unknown

/**
 * The plain reader's first half: RFC 8259 text to a tree of strings, booleans, nulls, lists, `Members`,
 * numbers and, where a number would not print back as written, `ExactNumber`s.
 */
export class Parser {
  /** The values of all open containers, up to `height`. Each gets a list of its exact size when it closes. */
  readonly #values: unknown[] = [null]
  #height = 0
  readonly #readEntry: EntryReader | undefined
  readonly #reading: Reading

  constructor(
    readonly tokens: Tokens,
    reading: Reading,
    readEntry?: EntryReader,
  ) {
    this.#reading = reading
    // Paths cost time, and only duplicates and repairs need them.
    const tracksPath = reading.notes !== undefined || reading.rejectsDuplicates
    this.#readEntry = readEntry ?? (tracksPath ? (key, _, room) => this.#valueAt(key, room) : undefined)
  }

  /** Reads the next value, which may hold `room` levels of containers. */
  value(room: number): unknown {
    const first = this.tokens.peek()
    if (first === Ascii.OpenBrace) return this.#object(room)
    return first === Ascii.OpenBracket ? this.#list(room) : this.tokens.scalar(first)
  }

  #list(room: number): unknown[] {
    if (room <= 0) throw TOO_DEEP
    const { tokens } = this
    const readEntry = this.#readEntry
    const values = this.#values
    const base = this.#height
    for (let more = tokens.enter(Ascii.CloseBracket); more; more = tokens.nextEntry(Ascii.CloseBracket)) {
      const value = readEntry
        ? readEntry(this.#height - base, tokens.scanner.pos, room - 1)
        : this.value(room - 1)
      values[this.#height++] = value
    }
    const items = values.slice(base, this.#height)
    this.#height = base
    return items
  }

  #object(room: number): Members {
    if (room <= 0) throw TOO_DEEP
    const { tokens } = this
    const readEntry = this.#readEntry
    const values = this.#values
    const base = this.#height
    const names = noNames.slice()
    let index: Map<string, number> | undefined
    for (let more = tokens.enter(Ascii.CloseBrace); more; more = tokens.nextEntry(Ascii.CloseBrace)) {
      const start = tokens.scanner.pos
      const name = tokens.key()
      tokens.passColon()
      const value = readEntry ? readEntry(name, start, room - 1) : this.value(room - 1)
      const earlier = index ? (index.get(name) ?? -1) : names.indexOf(name)
      if (earlier >= 0) this.#reading.repeatKey(name, values[base + earlier])
      if (earlier >= 0 && !this.#reading.keepsDuplicates) {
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
    this.#reading.path.push(key)
    const value = this.value(room)
    this.#reading.path.pop()
    return value
  }
}
