import { ExactNumber } from '../../../codecs/core/exact-number.js'
import { stringifyJson, writeNumber, writeString } from '../../json/stringify-json.js'

/** The text of an encoded value, or undefined for one that an object leaves out. */
export function writeValue(encoded: unknown): string | undefined {
  if (typeof encoded === 'string') return writeString(encoded)
  if (encoded instanceof ExactNumber) return encoded.literal
  if (encoded === undefined) return undefined
  const text = stringifyJson(encoded)
  // Alone, a function is written as null; as a member it is left out.
  return text === 'null' && stringifyJson({ encoded }) === '{}' ? undefined : text
}

/** `.001` to `.999` without trailing zeros, by thousandths. */
const FRACTIONS = /* @__PURE__ */ Array.from({ length: 1000 }, (_, count) => String(count / 1000).slice(1))

/** Prices and measures have few decimals, and joining their parts is quicker than printing a double. */
export function writeShortNumber(value: number): string {
  const thousandths = (value * 1000 + 0.5) | 0
  if (thousandths <= 0 || thousandths / 1000 !== value) return writeNumber(value)
  return ((thousandths / 1000) | 0) + FRACTIONS[thousandths % 1000]
}
