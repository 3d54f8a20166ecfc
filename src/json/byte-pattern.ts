/** A short run of bytes to recognise again, four at a time. It holds no zero byte. */
export class BytePattern {
  /** The last word is cut to the bytes that are left. */
  private readonly words: number[] = []

  constructor(
    view: DataView,
    start: number,
    readonly length: number,
  ) {
    for (let at = 0; at < length; at += 4) this.words.push(view.getInt32(start + at, true))
    this.words[this.words.length - 1] <<= -length << 3
  }

  /** Stops at the first difference, so it reads no further than the zero bytes after a document. */
  standsAt(view: DataView, at: number): boolean {
    const { words } = this
    const last = words.length - 1
    for (let index = 0; index < last; index++, at += 4) {
      if (view.getInt32(at, true) !== words[index]) return false
    }
    return view.getInt32(at, true) << (-this.length << 3) === words[last]
  }
}
