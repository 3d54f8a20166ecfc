import { identity } from 'io-ts'
import { defineCodec, type Codec } from '../core/codec.js'
import { Kind } from '../core/facts.js'
import { nodes } from '../core/graph.js'
import { readJsonValue, type JsonValue } from '../core/json-value.js'
import type { Node, Shape } from '../core/node.js'
import { FAILED, Reading } from '../core/reading.js'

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
    [Kind.Number, { kind: 'scalar', takes: 'number', neverRounds: true }],
    [Kind.Boolean, { kind: 'scalar', takes: 'boolean' }],
    [Kind.List, { kind: 'list', item }],
    [Kind.Object, { kind: 'record', item }],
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
  shape: { kind: 'split', branches, keepsNull: true },
  facts: () => ({ takesAnyKey: true }),
  schema: () => ({}),
})
