import { BytePattern } from '../bytes/byte-pattern.js'
import type { Scanner } from './scanner.js'
import { readString, stringEnd } from './string-token.js'

const MAX_KEY_BYTES = 64

/** A key as it is spelled in the text, with what its table's owner made of it. */
export class KnownKey {
  /** For compiled readers: the key that came after this one last time. */
  next: KnownKey | undefined = undefined
  /** For compiled readers: all that stood between the comma and the value last time. */
  lead: BytePattern | undefined = undefined

  constructor(
    readonly name: string,
    readonly meaning: number,
    /** With the quotes. Not set for a key that is not to be recognised again. */
    readonly spelling: BytePattern | undefined,
  ) {}
}

/** Recognises keys by their bytes, so that a key which has come before costs no new string. */
export class KeyTable {
  readonly #slots: (KnownKey | undefined)[]
  readonly #interpret: (name: string) => number

  /** `size` is a power of two. A key with a meaning of 0 or more is a name in a codec. */
  constructor(size: number, interpret: (name: string) => number) {
    this.#interpret = interpret
    this.#slots = new Array<KnownKey | undefined>(size).fill(undefined)
  }

  /** Reads the key whose opening quote the scanner is at. */
  read(scanner: Scanner): KnownKey {
    const { view, pos: start } = scanner
    const slots = this.#slots
    const end = stringEnd(scanner, start)
    const length = end - start
    const sample =
      length < 4 ? view.getUint16(start) : view.getInt32(start, true) ^ (view.getInt32(end - 4, true) * 31)
    const slot = (Math.imul(sample + length, 0x9e3779b1) >>> 16) & (slots.length - 2)
    for (let index = slot; index < slot + 2; index++) {
      const known = slots[index]
      if (known?.spelling!.length === length && known.spelling!.standsAt(view, start)) {
        scanner.pos = end
        return known
      }
    }
    const key = this.#learn(scanner, length)
    if (key.spelling) {
      // Keys link to each other, so one that leaves must let go, or the chain could grow without end.
      if (slots[slot + 1]) slots[slot + 1]!.next = undefined
      slots[slot + 1] = slots[slot]
      slots[slot] = key
    }
    return key
  }

  #learn(scanner: Scanner, length: number): KnownKey {
    const { view, pos: start } = scanner
    const name = readString(scanner)
    const meaning = this.#interpret(name)
    // Ids do not come again, and the bytes of these characters mean different things in different inputs.
    const isId = /^\d{3}/.test(name) && meaning < 0
    if (isId || length > MAX_KEY_BYTES || /['\0-\x1f\ud800-\udfff\ufffd]/.test(name))
      return new KnownKey(name, meaning, undefined)
    // Used as a property name once, the string is interned: it compares by identity and holds on to no window.
    const [interned] = Object.keys({ [name]: true })
    return new KnownKey(interned, meaning, new BytePattern(view, start, length))
  }
}
