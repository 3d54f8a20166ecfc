import { ExactNumber } from '../../../codecs/core/exact-number.js'
import { stringifyJson, writeString } from '../../json/stringify-json.js'

/** The text of an encoded value, or undefined for one that an object leaves out. */
export function writeValue(encoded: unknown): string | undefined {
  if (typeof encoded === 'string') return writeString(encoded)
  if (encoded instanceof ExactNumber) return encoded.literal
  if (encoded === undefined) return undefined
  const text = stringifyJson(encoded)
  // Alone, a function is written as null; as a member it is left out.
  return text === 'null' && stringifyJson({ encoded }) === '{}' ? undefined : text
}
