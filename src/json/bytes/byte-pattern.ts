/** The four bytes at `at`, less those beyond `length`. */
const wordAt = (view: DataView, at: number, length: number): number =>
  view.getInt32(at, true) << (length < 4 ? -length << 3 : 0)

/**
 * A short run of bytes to recognise again. It compares eight at a time, as doubles: equal doubles are
 * equal bytes where no byte is zero. Bytes that spell NaN, which ASCII cannot, are never recognised.
 */
export class BytePattern {
  /** Doubles, or words for under eight bytes. The last overlaps the one before it. */
  readonly #chunks: number[] = []

  constructor(
    view: DataView,
    start: number,
    readonly length: number,
  ) {
    if (length < 8)
      this.#chunks.push(wordAt(view, start, length), view.getInt32(start + Math.max(length - 4, 0), true))
    else
      for (let at = 0; at < length; at += 8)
        this.#chunks.push(view.getFloat64(start + Math.min(at, length - 8), true))
  }

  /** Stops at the first difference, so it reads no further than the zero bytes after a document. */
  standsAt(view: DataView, at: number): boolean {
    const chunks = this.#chunks
    const { length } = this
    const end = at + length
    if (length < 8) {
      return (
        wordAt(view, at, length) === chunks[0] && (length < 4 || view.getInt32(end - 4, true) === chunks[1])
      )
    }
    let index = 0
    for (; at + 8 < end; at += 8) if (view.getFloat64(at, true) !== chunks[index++]) return false
    return view.getFloat64(end - 8, true) === chunks[index]
  }
}
