/** Room for one document in UTF-8, and for the zero bytes after it. */
export class Scratch {
  readonly bytes: Uint8Array
  readonly view: DataView

  constructor(size: number) {
    this.bytes = new Uint8Array(size)
    this.view = new DataView(this.bytes.buffer)
  }
}

const SMALL = 64 * 1024
const LARGEST_KEPT = 4 * 1024 * 1024

// Fresh memory costs as much as scanning it, so buffers are used again. Only a small one is held on to:
// a larger one stays until the next full collection. A buffer in use is in neither place.
let small: Scratch | undefined
let large: WeakRef<Scratch> | undefined

export function takeScratch(size: number): Scratch {
  if (size <= SMALL) {
    const buffer = small ?? new Scratch(SMALL)
    small = undefined
    return buffer
  }
  const buffer = large?.deref()
  if (!buffer || buffer.bytes.length < size) return new Scratch(size)
  large = undefined
  return buffer
}

export function returnScratch(buffer: Scratch): void {
  const { length } = buffer.bytes
  if (length === SMALL) small = buffer
  else if (length <= LARGEST_KEPT && typeof WeakRef === 'function') large = new WeakRef(buffer)
}
