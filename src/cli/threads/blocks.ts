// Gathers chunks into blocks that threads can share.

/** A source that is silent for so long is live, and what it has sent should go out. */
const PAUSE_MS = 20

const PAUSE = Symbol('pause')

export class Blocks {
  hasEnded = false
  /** Set where the source has ended by failing. */
  failure: { readonly error: unknown } | undefined
  #rest: Uint8Array = new Uint8Array(0)
  #next: Promise<IteratorResult<Uint8Array>> | undefined

  constructor(private readonly chunks: AsyncIterator<Uint8Array>) {}

  /** Gives the part of `room` that it has filled. That may be none, unless it `waits`. */
  async fill(room: Uint8Array, waits: boolean): Promise<Uint8Array> {
    let length = 0
    while (length < room.length && !this.hasEnded) {
      if (this.#rest.length === 0 && !(await this.#read(waits && length === 0))) break
      const piece = this.#rest.subarray(0, room.length - length)
      room.set(piece, length)
      length += piece.length
      this.#rest = this.#rest.subarray(piece.length)
    }
    return room.subarray(0, length)
  }

  async #read(waits: boolean): Promise<boolean> {
    let timer: NodeJS.Timeout | undefined
    try {
      const next = (this.#next ??= this.chunks.next())
      const pause = new Promise<typeof PAUSE>(
        (settle) => (timer = waits ? undefined : setTimeout(settle, PAUSE_MS, PAUSE)),
      )
      const step = await Promise.race([next, pause])
      if (step === PAUSE) return false
      this.#next = undefined
      if (step.done) this.hasEnded = true
      else this.#rest = step.value
    } catch (error) {
      this.failure = { error }
      this.hasEnded = true
    } finally {
      clearTimeout(timer)
    }
    return true
  }
}
