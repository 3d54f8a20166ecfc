const encoder = /* @__PURE__ */ new TextEncoder()

/** Shorter text is copied quicker by a loop than by the encoder. */
const LONG_RUN = 64

/** A buffer that grows. */
export class ByteWriter {
  bytes = new Uint8Array(64 * 1024)
  view = new DataView(this.bytes.buffer)
  length = 0

  byte(byte: number): void {
    this.makeRoom(1)
    this.bytes[this.length++] = byte
  }

  /** Goes four bytes at a time, so the source must have three more behind `end`, as a scanner's has. */
  copy(source: DataView, start: number, end: number): void {
    this.makeRoom(end - start + 4)
    const { view } = this
    let at = this.length
    this.length += end - start
    for (; start < end; start += 4, at += 4) view.setInt32(at, source.getInt32(start, true), true)
  }

  text(text: string): void {
    this.makeRoom(3 * text.length)
    const { bytes } = this
    let index = 0
    for (
      let code;
      text.length < LONG_RUN && index < text.length && (code = text.charCodeAt(index)) < 0x80;
      index++
    )
      bytes[this.length++] = code
    if (index < text.length)
      this.length += encoder.encodeInto(text.slice(index), bytes.subarray(this.length)).written
  }

  /** The first `length` bytes, as a view that holds until more is written. All are then forgotten. */
  take(length = this.length): Uint8Array {
    this.length = 0
    return this.bytes.subarray(0, length)
  }

  makeRoom(room: number): void {
    if (this.length + room <= this.bytes.length) return
    const bytes = new Uint8Array(Math.max(this.length + room, 2 * this.bytes.length))
    bytes.set(this.bytes.subarray(0, this.length))
    this.bytes = bytes
    this.view = new DataView(bytes.buffer)
  }
}
