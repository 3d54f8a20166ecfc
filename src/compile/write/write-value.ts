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

const upTo999 = (write: (count: number) => string): string[] =>
  Array.from({ length: 1000 }, (_, count) => write(count))
const LEADING = /* @__PURE__ */ upTo999(String)
const GROUPS = /* @__PURE__ */ upTo999((count) => String(count).padStart(3, '0'))
/** `.001` to `.999` without trailing zeros, by thousandths. */
const FRACTIONS = /* @__PURE__ */ upTo999((count) => String(count / 1000).slice(1))

const writeWhole = (value: number): string =>
  value < 1000 ? LEADING[value] : writeWhole((value / 1000) | 0) + GROUPS[value % 1000]

/** Ids, prices and measures are short, and joining their parts is quicker than printing a double. */
export function writeShortNumber(value: number): string {
  if (value > 0 && (value | 0) === value) return writeWhole(value | 0)
  const thousandths = (value * 1000 + 0.5) | 0
  if (thousandths <= 0 || thousandths / 1000 !== value) return writeNumber(value)
  return writeWhole((thousandths / 1000) | 0) + FRACTIONS[thousandths % 1000]
}
