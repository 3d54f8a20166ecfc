import { Reading } from '../../../codecs/core/reading.js'
import { Parser } from '../../json/parser.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import { Tokens } from '../../json/tokens/tokens.js'

export { firstItem, nextItem, nextMember, passColon } from '../../../codecs/shapes/items.js'

/** An `Attempt`, or what gives a value whatever its spelling. */
export type TextReader = (scanner: Scanner, cursor: Cursor, room: number) => unknown

/** Thrown where only the plain reader, on the whole document, can give the result. */
const GIVE_UP = 0

const MAX_REREADS = 8

/** How a compiled reader hands a value over to a codec's own rule. */
export class Cursor {
  /** For parsing alone. A repeated key is a fault in it wherever it would be reported, and ends the attempt. */
  #aside: Reading | undefined
  #parser: Parser | undefined
  /** Bytes that may still be read a second time. Nested hand-overs would otherwise take quadratic time. */
  #allowance: number
  readonly #scanner: Scanner

  constructor(
    scanner: Scanner,
    readonly reading: Reading,
  ) {
    this.#scanner = scanner
    this.#allowance = MAX_REREADS * scanner.end
  }

  /** Takes back an attempt that began at `start`, when the log had `noteCount` notes. */
  rewind(start: number, noteCount?: number): void {
    const { reading } = this
    const scanner = this.#scanner
    if ((this.#allowance -= scanner.pos - start) < 0) throw GIVE_UP
    scanner.pos = start
    reading.faults.length &&= 0
    if (noteCount !== undefined) reading.notes!.length = noteCount
  }

  /** Parses the next value for a rule. `keys` is how many the caller has yet to add to the path. */
  parse(room: number, keys = 0): unknown {
    const { reading } = this
    const aside = (this.#aside ??= new Reading())
    aside.rejectsDuplicates = reading.watched || reading.rejectsDuplicates
    // Rules measure depth by the path, which compiled readers keep only for the log.
    reading.maxDepth = reading.path.length + room + keys
    const value = (this.#parser ??= new Parser(new Tokens(this.#scanner), aside)).value(room)
    if (aside.faults.length > 0) throw GIVE_UP
    return value
  }
}
