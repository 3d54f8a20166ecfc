const encoder = /* @__PURE__ */ new TextEncoder()

/** Shorter text is copied quicker by a loop than by the encoder. */
const LONG_RUN = 64

/** Text that is written often. It goes eight bytes at a time, as doubles: valid UTF-8 never spells NaN. */
export class EncodedText {
  readonly chunks: Float64Array
  readonly length: number

  constructor(readonly text: string) {
    const bytes = encoder.encode(text)
    const view = new DataView(new ArrayBuffer(8 * Math.ceil(bytes.length / 8)))
    new Uint8Array(view.buffer).set(bytes)
    this.chunks = Float64Array.from({ length: view.byteLength / 8 }, (_, at) => view.getFloat64(8 * at, true))
    this.length = bytes.length
  }
}

/** A buffer that grows. */
export class ByteWriter {
  bytes = new Uint8Array(64 * 1024)
  view = new DataView(this.bytes.buffer)
  length = 0
  #capacity = this.bytes.length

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

  put({ chunks, length }: EncodedText): void {
    this.makeRoom(length + 8)
    const { view, length: start } = this
    for (let at = 0; at < chunks.length; at++) view.setFloat64(start + 8 * at, chunks[at], true)
    this.length = start + length
  }

  text(text: string): void {
    this.makeRoom(3 * text.length)
    const { bytes } = this
    const looped = text.length < LONG_RUN ? text.length : 0
    let index = 0
    let at = this.length
    for (let code; index < looped && (code = text.charCodeAt(index)) < 0x80; index++) bytes[at++] = code
    if (index < text.length) at += encoder.encodeInto(text.slice(index), bytes.subarray(at)).written
    this.length = at
  }

  /** The first `length` bytes, as a view that holds until more is written. All are then forgotten. */
  take(length = this.length): Uint8Array {
    this.length = 0
    return this.bytes.subarray(0, length)
  }

  makeRoom(room: number): void {
    if (this.length + room > this.#capacity) this.#grow(room)
  }

  #grow(room: number): void {
    const bytes = new Uint8Array(Math.max(this.length + room, 2 * this.bytes.length))
    bytes.set(this.bytes.subarray(0, this.length))
    this.bytes = bytes
    this.#capacity = bytes.length
    this.view = new DataView(bytes.buffer)
  }
}
