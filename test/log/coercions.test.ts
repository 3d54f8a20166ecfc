import * as t from 'io-ts'
import {
  anyJson,
  array,
  coercionLog,
  decodeJson,
  decodeValue,
  enumOf,
  ExactNumber,
  formatted,
  jbool,
  jsonNumber,
  lenientDate,
  lenientInt,
  lenientString,
  nullable,
  oneOrMany,
  optional,
  quoted,
  struct,
  tagged,
  tuple,
  union,
  withDefault,
} from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { coercionsIn } from '../support/rules.js'

test.each([
  [lenientInt, '"1"', [[[], 'coerced', '1']]],
  [lenientString, '9007199254740993', [[[], 'coerced', new ExactNumber('9007199254740993')]]],
  [formatted(lenientInt, { group: ',' }), '"1,000"', [[[], 'coerced', '1,000']]],
  [quoted(lenientInt), '1', [[[], 'coerced', 1]]],
  [quoted(withDefault(lenientInt, 1)), '""', [[[], 'default', '']]],
  [
    array(jbool),
    '{"2":1}',
    [
      [[], 'coerced', { 2: 1 }],
      [['2'], 'coerced', 1],
    ],
  ],
  [nullable(lenientInt), '"n/a"', [[[], 'absent', 'n/a']]],
  [nullable(struct({ a: jbool })), '[]', [[[], 'absent', []]]],
  [nullable(oneOrMany(lenientDate)), '0', [[[], 'absent', 0]]],
  [
    struct({ a: withDefault(jbool, true), userId: jbool }),
    '{"x":[1],"user_id":true}',
    [
      [['x'], 'unknown_key', [1]],
      [['user_id'], 'loose_key', 'user_id'],
      [['a'], 'default', undefined],
    ],
  ],
  [tuple([]), '[1]', [[[0], 'unknown_key', 1]]],
  [
    array(struct({ a: jbool, b: jbool }), { invalid: 'skip' }),
    '[{"a":1}]',
    [[[0], 'skipped_item', { a: 1 }]],
  ],
  [anyJson, '[{"a":1,"a":2}]', [[[0, 'a'], 'duplicate_key', 1]]],
  [anyJson, '{"a":[NaN]}', [[['a', 0], 'repair', 'NaN']]],
  [tagged('k', [struct({ k: enumOf([1]) })]), '{"k":"1"}', [[['k'], 'coerced', '1']]],
  [t.type({ a: t.array(jbool) }), '{"a":[0]}', [[['a', 0], 'coerced', 0]]],
])('case %#: $1', (codec, text, heard) => expect(coercionsIn(codec, text, { repair: true })).toEqual(heard))

test('the clean form reports nothing', () => {
  const codec = struct({ a: jsonNumber, b: nullable(jbool), c: optional(jbool), d: quoted(jsonNumber) })
  expect(coercionsIn(codec, '{"a":19.90,"b":null,"d":"19.90"}')).toEqual([])
})

test.each([
  ['ours', union([struct({ a: jbool, b: jbool }), struct({ a: lenientInt })])],
  ["io-ts's", t.union([t.type({ a: jbool, b: jbool }), t.type({ a: lenientInt })])],
])('the members that lost in a union of %s report nothing', (_, codec) => {
  expect(coercionsIn(codec, '{"a":"1"}')).toEqual([[['a'], 'coerced', '1']])
})

test('the summary counts by place and rule, across calls', () => {
  const { onCoercion, summary } = coercionLog()
  const codec = struct({ data: array(struct({ price: nullable(jsonNumber) })) })
  decodeJson(codec, '{"data":[{"price":"1"},{"price":""}]}', { onCoercion })
  decodeValue(codec, { data: [{ price: '2' }] }, { onCoercion })
  expect(summary()).toEqual([
    { path: '$.data[*].price', rule: 'coerced', count: 2, example: '1' },
    { path: '$.data[*].price', rule: 'absent', count: 1, example: '' },
  ])
})

test('the summary stops growing, and loses no count', () => {
  const { onCoercion, summary } = coercionLog()
  const sizeAfter = (from: number, to: number) => {
    for (let index = from; index < to; index++) {
      onCoercion({ path: [`a${index % 150}`, `b${index}`], rule: 'coerced', from: 'x'.repeat(1000) })
    }
    return summary().length
  }
  expect(sizeAfter(0, 5000)).toBe(sizeAfter(5000, 50_000))
  expect(summary().reduce((sum, { count }) => sum + count, 0)).toBe(50_000)
  expect(summary()[0].example).toHaveLength(80)
})
