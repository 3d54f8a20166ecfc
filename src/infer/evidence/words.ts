import { BytePattern } from '../../json/bytes/byte-pattern.js'
import { isDigit } from '../../json/tokens/extents.js'
import type { Scanner } from '../../json/tokens/scanner.js'

const MAX_WORDS = 12
/** With the quotes. */
const LONGEST_WORD = 16

/** What is known about the few strings that come at a place again and again, such as "", "yes" and "N/A". */
export class Words<Meaning> {
  readonly #known: { readonly pattern: BytePattern; readonly meaning: Meaning }[] = []

  get isFull(): boolean {
    return this.#known.length >= MAX_WORDS
  }

  /** For the token between those offsets. */
  meaningOf(view: DataView, start: number, end: number): Meaning | undefined {
    const known = this.#known
    for (let index = 0; index < known.length; index++) {
      const { pattern, meaning } = known[index]
      if (pattern.length === end - start && pattern.standsAt(view, start)) return meaning
    }
    return undefined
  }

  add(view: DataView, start: number, end: number, meaning: Meaning): void {
    this.#known.push({ pattern: new BytePattern(view, start, end - start), meaning })
  }

  /** True where there is room, and the string between those offsets is short and has no digit. */
  wants({ bytes }: Scanner, start: number, end: number): boolean {
    if (this.isFull || end - start > LONGEST_WORD) return false
    for (let at = start; at < end; at++) if (isDigit(bytes[at])) return false
    return true
  }
}
