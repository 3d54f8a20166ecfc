import { identity } from 'io-ts'
import { defineCodec, type Codec } from '../core/codec.js'
import { readJsonValue, type JsonValue } from '../core/json-value.js'
import { FAILED, Reading } from '../core/reading.js'

function decodes(value: unknown): boolean {
  try {
    return readJsonValue(value, new Reading(1)) !== FAILED
  } catch {
    return false
  }
}

/**
 * Any JSON value, as `parseJson` gives it.
 *
 * @example
 * orThrow(decodeJson(anyJson, '{"a":[1.0,null]}')) // => { a: [1, null] }
 */
export const anyJson: Codec<JsonValue, JsonValue> = /* @__PURE__ */ defineCodec<JsonValue, JsonValue>({
  name: 'anyJson',
  is: (value): boolean => decodes(value),
  read: readJsonValue,
  encode: identity,
  facts: () => ({ takesAnyKey: true }),
  schema: () => ({}),
})
