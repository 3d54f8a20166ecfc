// A codec gives 10 for "10.00", and cleaning would lose its scale. So a codec's module is given
// stand-ins for the two codecs of fractions, which note how each value was written.
import type { Decimal } from 'decimal.js'
import type * as t from 'io-ts'
import { defineWrapper, type Codec } from '../../../codecs/core/codec.js'
import { ExactNumber } from '../../../codecs/core/exact-number.js'
import { isObject } from '../../../codecs/core/members.js'
import { writeValue } from '../../compile/write/write-value.js'
import { nodeOf } from '../../../codecs/core/node-of.js'
import { FAILED, type Reading } from '../../../codecs/core/reading.js'
import { jsonNumber } from '../../../codecs/scalars/json-number.js'
import { lenientNumber } from '../../../codecs/scalars/lenient-number.js'
import { encodeJson } from '../../decode/encode-json.js'
import { stringifyJson } from '../../json/stringify-json.js'
import { bareNumber } from '../respell.js'
import { SentDoubles } from './sent-doubles.js'
import type { WireNames } from './written-at.js'

/** A number with no needless zero and no exponent is written as it came in any case. */
function unusualLiteral(input: unknown): string | undefined {
  if (typeof input === 'number') return undefined
  const text = String(input)
  const literal = text.length < 16 && !/\.\d*0\s*$|e|\.0{6}/i.test(text) ? FAILED : bareNumber(text)
  return literal === FAILED ? undefined : literal
}

function standIn<A, O>(
  codec: Codec<A, O>,
  note: (value: A, input: unknown, reading: Reading) => void,
  spell: (value: A) => ExactNumber | undefined,
): Codec<A, O> {
  const inner = nodeOf(codec)
  return defineWrapper<A, O>('', inner, {
    name: codec.name,
    read(input, reading) {
      const value = inner.read(input, reading)
      if (value !== FAILED) note(value as A, input, reading)
      return value
    },
    encode: (value) => (spell(value) as O | undefined) ?? codec.encode(value),
    schema: inner.schema,
  })
}

export class KeptDigits {
  readonly #decimals = new Map<Decimal, string>()
  readonly #doubles = new SentDoubles()

  readonly jsonNumber: typeof jsonNumber = standIn(
    jsonNumber,
    (value, input) => {
      const literal = unusualLiteral(input)
      if (literal) this.#decimals.set(value, literal)
    },
    (value) => (this.#decimals.has(value) ? new ExactNumber(this.#decimals.get(value)!) : undefined),
  )

  /** It needs the path, which a reading keeps only for a log. */
  readonly lenientNumber: typeof lenientNumber = standIn(
    lenientNumber,
    (value, input, reading) => this.#doubles.add(value, unusualLiteral(input), reading),
    (value) => this.#doubles.spell(value),
  )

  /** Forgets the last record. */
  reset(): void {
    if (this.#decimals.size > 0) this.#decimals.clear()
    this.#doubles.reset()
  }

  /** Writes a part of a record. Gives nothing where an object would leave it out. */
  writePart(codec: t.Mixed, value: unknown, names: WireNames): string | undefined {
    const isContainer = Array.isArray(value) || (isObject(value) && value.constructor === Object)
    const text = isContainer ? this.write(codec, value, names) : 'null'
    // A whole document has null where an object has nothing.
    if (text !== 'null') return text
    return value === undefined ? value : writeValue(codec.encode(value))
  }

  /** Writes the value of the record that was read last. */
  write(codec: t.Mixed, value: unknown, names: WireNames): string {
    const text = encodeJson(codec, value)
    return this.#doubles.isUnsettled ? stringifyJson(this.#doubles.settled(codec.encode(value), names)) : text
  }
}
