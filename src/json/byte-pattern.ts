/**
 * A short run of bytes to recognise again. It compares eight at a time, as doubles: equal doubles are
 * equal bytes where no byte is zero. Bytes that spell NaN, which ASCII cannot, are never recognised.
 */
export class BytePattern {
  /** The last overlaps the one before it where the length asks for that. None for under eight bytes. */
  private readonly chunks: number[] = []
  /** For under eight bytes: the first four and the last four, or the first two and the last two. */
  private readonly head: number = 0
  private readonly tail: number = 0

  /** `length` is at least 2. */
  constructor(
    view: DataView,
    start: number,
    readonly length: number,
  ) {
    if (length >= 8) {
      for (let at = 0; at < length; at += 8)
        this.chunks.push(view.getFloat64(start + Math.min(at, length - 8), true))
    } else {
      this.head = length < 4 ? view.getInt16(start, true) : view.getInt32(start, true)
      this.tail =
        length < 4 ? view.getInt16(start + length - 2, true) : view.getInt32(start + length - 4, true)
    }
  }

  /** Stops at the first difference, so it reads no further than the zero bytes after a document. */
  standsAt(view: DataView, at: number): boolean {
    const { length } = this
    const end = at + length
    if (length < 8) {
      return length < 4
        ? view.getInt16(at, true) === this.head && view.getInt16(end - 2, true) === this.tail
        : view.getInt32(at, true) === this.head && view.getInt32(end - 4, true) === this.tail
    }
    const { chunks } = this
    let index = 0
    for (; at + 8 < end; at += 8) if (view.getFloat64(at, true) !== chunks[index++]) return false
    return view.getFloat64(end - 8, true) === chunks[index]
  }
}
