// Finds a repeated key in the maps of one record, with no string made of a key.
import { Ascii } from '../../json/bytes/ascii.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import { plainEnd, readString } from '../../json/tokens/string-token.js'

const FEWEST_SLOTS = 64

const mixed = (hash: number, unit: number): number => Math.imul(hash ^ unit, 0x01000193)

export class KeyHashes {
  /** Open addressing, with 0 for a free slot. */
  #slots = new Int32Array(FEWEST_SLOTS)
  #size = 0

  clear(): void {
    if (this.#size === 0) return
    // One huge record should not slow all that follow.
    if (this.#slots.length > FEWEST_SLOTS + 64 * this.#size) this.#slots = new Int32Array(FEWEST_SLOTS)
    else this.#slots.fill(0)
    this.#size = 0
  }

  /** Moves past a key of the map that opens at `mapStart`. False where it may have come before. */
  pass(scanner: Scanner, mapStart: number): boolean {
    const { bytes, view, pos } = scanner
    const end = plainEnd(view, pos + 1)
    let hash = Math.imul(mapStart, 0x9e3779b1)
    if (bytes[end] === Ascii.Quote) {
      for (let at = pos + 1; at < end; at++) hash = mixed(hash, bytes[at])
      scanner.pos = end + 1
    } else {
      const key = readString(scanner)
      for (let at = 0; at < key.length; at++) hash = mixed(hash, key.charCodeAt(at))
    }
    if (2 * ++this.#size > this.#slots.length) this.#grow()
    return this.#add(hash || 1)
  }

  #add(hash: number): boolean {
    const slots = this.#slots
    for (let at = hash ^ (hash >>> 15); ; at++) {
      const held = slots[(at &= slots.length - 1)]
      if (held === hash) return false
      if (held !== 0) continue
      slots[at] = hash
      return true
    }
  }

  #grow(): void {
    const old = this.#slots
    this.#slots = new Int32Array(4 * old.length)
    for (const hash of old) if (hash !== 0) this.#add(hash)
  }
}
