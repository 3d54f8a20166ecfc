/** So many bytes are compared at once, so up to so many are read after the first difference. */
export const PATTERN_REACH = 24

/**
 * A run of four bytes or more to recognise again. Its first words are fields, and all are compared with no branch
 * between them: with many codecs, the time goes to cache misses and to branches on the length.
 */
export class BytePattern {
  length = 0
  #w0 = 0
  #w1 = 0
  #w2 = 0
  #w3 = 0
  #w4 = 0
  #w5 = 0
  #rest: BytePattern | undefined

  learn(view: DataView, at: number, length: number): this {
    // The words of a short run overlap at its end.
    const word = (offset: number): number => view.getInt32(at + Math.min(offset, length - 4), true)
    this.length = length
    this.#w0 = word(0)
    this.#w1 = word(4)
    this.#w2 = word(8)
    this.#w3 = word(12)
    this.#w4 = word(16)
    this.#w5 = word(20)
    if (length > PATTERN_REACH)
      (this.#rest ??= new BytePattern()).learn(view, at + PATTERN_REACH, length - PATTERN_REACH)
    return this
  }

  standsAt(view: DataView, at: number): boolean {
    const last = this.length - 4
    const difference =
      (view.getInt32(at + Math.min(0, last), true) ^ this.#w0) |
      (view.getInt32(at + Math.min(4, last), true) ^ this.#w1) |
      (view.getInt32(at + Math.min(8, last), true) ^ this.#w2) |
      (view.getInt32(at + Math.min(12, last), true) ^ this.#w3) |
      (view.getInt32(at + Math.min(16, last), true) ^ this.#w4) |
      (view.getInt32(at + Math.min(20, last), true) ^ this.#w5)
    return difference === 0 && (last <= PATTERN_REACH - 4 || this.#rest!.standsAt(view, at + PATTERN_REACH))
  }
}
