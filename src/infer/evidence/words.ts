import { isDigit } from '../../json/tokens/extents.js'
import type { Scanner } from '../../json/tokens/scanner.js'

const MAX_WORDS = 12
/** With the quotes. */
const LONGEST_WORD = 16

/** The four bytes at `at`, less those from `end` on. */
const chunkAt = (view: DataView, at: number, end: number): number =>
  view.getInt32(at, true) << (8 * Math.max(at + 4 - end, 0))

/** What is known about the few strings that come at a place again and again, such as "", "yes" and "N/A". */
export class Words<Meaning> {
  readonly #known: {
    readonly length: number
    readonly chunks: readonly number[]
    readonly meaning: Meaning
  }[] = []

  get isFull(): boolean {
    return this.#known.length >= MAX_WORDS
  }

  /** For the token between those offsets. */
  meaningOf(view: DataView, start: number, end: number): Meaning | undefined {
    const known = this.#known
    for (let index = 0; index < known.length; index++) {
      const { length, chunks, meaning } = known[index]
      if (length !== end - start) continue
      let at = start
      while (at < end && chunkAt(view, at, end) === chunks[(at - start) >> 2]) at += 4
      if (at >= end) return meaning
    }
    return undefined
  }

  add(view: DataView, start: number, end: number, meaning: Meaning): void {
    // In a sample that came as a string, the bytes of U+FFFD also stand for half a surrogate pair.
    for (let at = start; at < end; at++) if (view.getUint32(at) >>> 8 === 0xefbfbd) return
    const chunks: number[] = []
    for (let at = start; at < end; at += 4) chunks.push(chunkAt(view, at, end))
    this.#known.push({ length: end - start, chunks, meaning })
  }

  /** True where there is room, and the string between those offsets is short and has no digit. */
  wants({ bytes }: Scanner, start: number, end: number): boolean {
    if (this.isFull || end - start > LONGEST_WORD) return false
    for (let at = start; at < end; at++) if (isDigit(bytes[at])) return false
    return true
  }
}
