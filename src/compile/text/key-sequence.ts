import { Ascii } from '../../json/bytes/ascii.js'
import { BytePattern } from '../../json/bytes/byte-pattern.js'
import { KeyTable, KnownKey } from '../../json/tokens/key-table.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import { nextMember, passColon } from './cursor.js'

const MAX_LEAD_BYTES = 160

/**
 * Reads the keys of one struct. It learns which key follows which, and how each is spelled and spaced,
 * so that one comparison usually takes it from a comma to the next value.
 */
export class KeySequence {
  /** Stands for the key before the first. */
  readonly start = new KnownKey('', 0, undefined)
  readonly #table: KeyTable

  /** `interpret` gives each key's `meaning`, which is 0 or more for one of `fieldCount` fields. */
  constructor(interpret: (name: string) => number, fieldCount = 0) {
    // A power of two with eight slots or more for each field, so that keys seldom push each other out.
    this.#table = new KeyTable(8 << (32 - Math.clz32(fieldCount | 16)), interpret)
  }

  /** Moves to the value of the key after `previous`. Undefined, and past the object's end, after the last. */
  after(scanner: Scanner, previous: KnownKey): KnownKey | undefined {
    const { bytes, pos } = scanner
    const expected = previous.next
    if (expected !== undefined && (bytes[pos] === Ascii.Comma || previous === this.start)) {
      const lead = expected.lead!
      const valueStart = pos + 1 + lead.length
      // More white space than last time would leave the scanner short of the value.
      if (lead.standsAt(scanner.view, pos + 1) && bytes[valueStart] > Ascii.Space) {
        scanner.pos = valueStart
        return expected
      }
    }
    return this.#unexpected(scanner, previous)
  }

  #unexpected(scanner: Scanner, previous: KnownKey): KnownKey | undefined {
    const from = scanner.pos + 1
    const isFirst = previous === this.start
    const followsDirectly = isFirst || scanner.bytes[scanner.pos] === Ascii.Comma
    if (!nextMember(scanner, isFirst)) return undefined
    const key = this.#table.read(scanner)
    passColon(scanner)
    const length = scanner.pos - from
    // The lead is compared from the byte after the comma, so it is learnt only where the comma came at once.
    if (key.spelling && followsDirectly && length <= MAX_LEAD_BYTES) {
      if (key.lead?.length !== length) key.lead = new BytePattern(scanner.view, from, length)
      previous.next = key
    }
    return key
  }
}

/** The fields of one kind of object. The meaning of a key is the index of its field in `values`, or -1. */
export interface KeyedFields<Field> {
  readonly keys: KeySequence
  readonly values: readonly Field[]
}

export function keyedFields<Field>(fields: ReadonlyMap<string, Field>): KeyedFields<Field> {
  const indexes = new Map([...fields.keys()].map((name, index) => [name, index]))
  return {
    keys: new KeySequence((name) => indexes.get(name) ?? -1, fields.size),
    values: [...fields.values()],
  }
}
