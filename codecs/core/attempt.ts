// What the compiler lends to a shape that brings its own reader of text. `N` is `Node`, which itself names this.
import type { Key } from './issue.js'
import type { Reading } from './reading.js'

/** The part of the text's scanner that the shapes work with. */
export interface Scanning {
  readonly bytes: Uint8Array
  readonly view: DataView
  pos: number
  peek(): number
  keyword(): boolean | null | undefined
  expect(byte: number, expected: string): void
  fail(expected: string): never
}

/** Hands values over to rules. */
export interface Handing {
  readonly reading: Reading
  /** Goes back to `start`. */
  rewind(start: number): void
  /** Parses the next value for a rule. */
  parse(room: number): unknown
}

/**
 * Reads the value at whose first byte the scanner stands. `room` is the levels of containers that are still allowed.
 * It gives the codec's value for a common spelling, `FAILED` where a rule further in has refused, and else
 * undefined, with the scanner anywhere in the value.
 */
export type Attempt = (scanner: Scanning, cursor: Handing, room: number) => unknown

/** Reads one codec's values, wherever it stands. */
export interface Slot {
  readonly attempt: Attempt
  /** The attempt, and where that gives undefined the rule. `key` is for the path in the log. */
  read(scanner: Scanning, cursor: Handing, room: number, key: Key): unknown
}

/** A key as it stands in the text, with what it means to its reader. */
export interface Meant {
  readonly name: string
  readonly meaning: number
}

export interface TextCompiler<N> {
  /** True where coercions and duplicates are looked for, and so paths are kept. */
  readonly isWatched: boolean
  slot(node: N): Slot
  /** Walks the keys of objects. `after` moves to the next key's value, or past the end of the object. */
  readonly KeySequence: new (meaningOf: (name: string) => number) => {
    readonly start: Meant
    after(scanner: Scanning, previous: Meant): Meant | undefined
  }
  /** The keys of all documents: quicker than `readString` for one that has come before, and slower for a new one. */
  readonly commonKeys: { read(scanner: Scanning): Meant }
  readString(scanner: Scanning): string
  skipValue(scanner: Scanning, room: number): void
}
