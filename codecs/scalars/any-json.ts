import { identity } from 'io-ts'
import { defineCodec, type Codec } from '../core/codec.js'
import { readJsonValue, type JsonValue } from '../core/json-value.js'

/**
 * Any JSON value, as `parseJson` gives it.
 *
 * @example
 * orThrow(decodeJson(anyJson, '{"a":[1.0,null]}')) // => { a: [1, null] }
 */
export const anyJson: Codec<JsonValue, JsonValue> = /* @__PURE__ */ defineCodec<JsonValue, JsonValue>({
  name: 'anyJson',
  is: (value): boolean => anyJson.decode(value)._tag === 'Right',
  read: readJsonValue,
  encode: identity,
  schema: () => ({}),
})
