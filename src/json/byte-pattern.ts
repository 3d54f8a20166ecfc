/**
 * A short run of bytes to recognise again. It compares eight at a time, as doubles: equal doubles are
 * equal bytes where no byte is zero. Bytes that spell NaN, which ASCII cannot, are never recognised.
 */
export class BytePattern {
  /** The last double overlaps the one before it. For under eight bytes, these are the bytes. */
  readonly #chunks: number[] = []

  constructor(
    view: DataView,
    start: number,
    readonly length: number,
  ) {
    for (let at = 0; at < length; at += length < 8 ? 1 : 8) {
      this.#chunks.push(
        length < 8 ? view.getUint8(start + at) : view.getFloat64(start + Math.min(at, length - 8), true),
      )
    }
  }

  /** Stops at the first difference, so it reads no further than the zero bytes after a document. */
  standsAt(view: DataView, at: number): boolean {
    const chunks = this.#chunks
    const end = at + this.length
    let index = 0
    if (this.length < 8) {
      while (at < end) if (view.getUint8(at++) !== chunks[index++]) return false
      return true
    }
    for (; at + 8 < end; at += 8) if (view.getFloat64(at, true) !== chunks[index++]) return false
    return view.getFloat64(end - 8, true) === chunks[index]
  }
}
