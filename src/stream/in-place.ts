// Hands plain records over where they stand in the buffer, which saves a copy, a scanner and an entry for each.
import { Scanner } from '../json/tokens/scanner.js'
import type { InputBuffer } from './input-buffer.js'

/**
 * Reads and uses the record from the scanner's place up to `end`, where a zero byte stands. It takes only what
 * the source's `read` would. False, with nothing used, leaves the record to that.
 */
export type TakeInPlace = (scanner: Scanner, end: number) => boolean

/** After a run of records that were not taken, only one in so many is offered. */
const MAX_MISSES = 16

/** Serves one buffer. */
export class InPlace {
  #scanner: Scanner | undefined
  #misses = 0

  constructor(private readonly take: TakeInPlace) {}

  /** A scanner keeps text, so it must go when the bytes change. */
  forgetBytes(): void {
    this.#scanner = undefined
  }

  /** True where the record between those offsets was taken. */
  offer(buffer: InputBuffer, start: number, end: number): boolean {
    if (++this.#misses > MAX_MISSES && this.#misses % MAX_MISSES > 0) return false
    const scanner = (this.#scanner ??= new Scanner(buffer.scratch, buffer.end, undefined))
    const { bytes } = scanner
    const following = bytes[end]
    // No token holds a zero byte, so a broken record cannot run on into the next.
    bytes[end] = 0
    scanner.pos = start
    const isTaken = this.take(scanner, end)
    bytes[end] = following
    if (isTaken) this.#misses = 0
    return isTaken
  }
}
