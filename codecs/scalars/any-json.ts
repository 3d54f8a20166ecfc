import { identity } from 'io-ts'
import { defineCodec, type Codec } from '../core/codec.js'
import { Kind } from '../core/facts.js'
import { nodes } from '../core/graph.js'
import { readJsonValue, type JsonValue } from '../core/json-value.js'
import type { Node, Shape } from '../core/node.js'
import { FAILED, Reading } from '../core/reading.js'
import { listShape } from '../shapes/list.js'
import { numberShape } from '../shapes/number.js'
import { recordShape } from '../shapes/record.js'
import { splitShape } from '../shapes/split.js'

function decodes(value: unknown): boolean {
  try {
    return readJsonValue(value, new Reading(1)) !== FAILED
  } catch {
    return false
  }
}

/** For each kind of value, this codec is like one that reads that kind alone. */
function branches(): [Kind, Node][] {
  const item = nodes.get(anyJson)!
  const shapes: [Kind, Shape][] = [
    [Kind.String, { kind: 'scalar', takes: 'string' }],
    [Kind.Number, numberShape(true)],
    [Kind.Boolean, { kind: 'scalar', takes: 'boolean' }],
    [Kind.List, listShape(item)],
    [Kind.Object, recordShape(item, true)],
  ]
  return shapes.map(([kind, shape]) => [kind, { ...item, shape }])
}

/**
 * Any JSON value, as `parseJson` gives it.
 *
 * @example
 * orThrow(decodeJson(anyJson, '{"a":[1.0,null]}')) // => { a: [1, null] }
 */
export const anyJson: Codec<JsonValue, JsonValue> = /* @__PURE__ */ defineCodec<JsonValue, JsonValue>({
  call: { kind: 'anyJson' },
  is: (value): boolean => decodes(value),
  read: readJsonValue,
  encode: identity,
  shape: /* @__PURE__ */ splitShape(branches, true),
  facts: () => ({ takesAnyKey: true }),
  schema: () => ({}),
})
