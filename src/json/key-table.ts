import type { Scanner } from './scanner.js'
import { readString, stringEnd } from './string-token.js'

const MAX_KEY_BYTES = 64

/** A key as it is spelled in the text, quotes included, with what its table's owner made of it. */
export class KnownKey {
  /** The key that came after this one last time. */
  next: KnownKey | undefined

  constructor(
    readonly name: string,
    readonly meaning: number,
    /** In bytes. Zero for a key that is not to be recognised again. */
    readonly length: number,
    /** The bytes, four at a time; the last word is cut to the bytes that are left. */
    readonly words: readonly number[],
  ) {}

  /** True where the text at `at` spells this key. */
  standsAt(view: DataView, at: number): boolean {
    const { words } = this
    const last = words.length - 1
    for (let index = 0; index < last; index++, at += 4) {
      if (view.getInt32(at, true) !== words[index]) return false
    }
    return view.getInt32(at, true) << (-this.length << 3) === words[last]
  }
}

/** Recognises keys by their bytes, so that a key which has come before costs no new string. */
export class KeyTable {
  private readonly slots: (KnownKey | undefined)[]

  /** `size` is a power of two. */
  constructor(
    size: number,
    private readonly interpret: (name: string) => number,
  ) {
    this.slots = new Array<KnownKey | undefined>(size).fill(undefined)
  }

  /** Reads the key whose opening quote the scanner is at. */
  read(scanner: Scanner): KnownKey {
    const { view, pos: start } = scanner
    const { slots } = this
    const end = stringEnd(scanner, start)
    const length = end - start
    const sample =
      length < 4 ? view.getUint16(start) : view.getInt32(start, true) ^ (view.getInt32(end - 4, true) * 31)
    const slot = (Math.imul(sample + length, 0x9e3779b1) >>> 16) & (slots.length - 2)
    for (let index = slot; index < slot + 2; index++) {
      const known = slots[index]
      if (known?.length === length && known.standsAt(view, start)) {
        scanner.pos = end
        return known
      }
    }
    const key = this.learn(scanner, length)
    if (key.length > 0) {
      slots[slot + 1] = slots[slot]
      slots[slot] = key
    }
    return key
  }

  private learn(scanner: Scanner, length: number): KnownKey {
    const { view, pos: start } = scanner
    const name = readString(scanner)
    // Ids do not come again, and the bytes of these characters mean different things in different inputs.
    if (length > MAX_KEY_BYTES || /^\d{3}|[\0-\x1f\ud800-\udfff\ufffd]/.test(name)) {
      return new KnownKey(name, this.interpret(name), 0, [])
    }
    const words: number[] = []
    for (let at = 0; at < length; at += 4) words.push(view.getInt32(start + at, true))
    words[words.length - 1] <<= -length << 3
    // Used as a property name once, the string is interned: it compares by identity and holds on to no window.
    const [interned] = Object.keys({ [name]: true })
    return new KnownKey(interned, this.interpret(name), length, words)
  }
}
