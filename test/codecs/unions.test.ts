import * as t from 'io-ts'
import {
  array,
  decodeJson,
  decodeValue,
  enumOf,
  jbool,
  lenientBigInt,
  lenientInt,
  lenientNumber,
  lenientString,
  orThrow,
  struct,
  tagged,
  union,
  withDefault,
} from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { failureOf, refused, rules } from '../support/rules.js'

rules('fewest coercions', union([lenientInt, lenientString]), [
  ['"007"', '007'],
  ['7', 7],
  ['1.5', '1.5'],
  ['null', refused('type')],
])
rules('jbool loses a tie on an unlikely number', union([jbool, lenientInt]), [
  ['"1"', true],
  ['"5"', 5],
  ['1', 1],
])
rules('digits decide', union([lenientNumber, lenientBigInt]), [['9007199254740993', 9007199254740993n]])
rules('fewest stripped keys', union([struct({ a: lenientInt }), struct({ a: lenientInt, b: lenientInt })]), [
  ['{"a":1,"b":"2"}', { a: 1, b: 2 }],
  ['{"a":1,"b":"x"}', { a: 1 }],
  ['{"a":"x"}', refused('format', 'a')],
])
rules(
  'a looser member that rejects other keys hides no bad field',
  union([struct({ a: lenientInt, b: lenientInt }), struct({ a: lenientInt }, { unknown: 'reject' })]),
  [
    ['{"a":"1"}', { a: 1 }],
    ['{"a":1,"b":"2"}', { a: 1, b: 2 }],
    ['{"a":1,"b":"x"}', refused('format', 'b')],
  ],
)
rules('nested', union([array(union([lenientNumber, jbool])), jbool]), [['[-0,0,-0]', [-0, 0, -0]]])

rules(
  'tagged',
  tagged('kind', [struct({ kind: enumOf([1]), n: lenientInt }), struct({ kind: enumOf(['b']), ok: jbool })]),
  [
    ['{"ok":"1","Kind":"B"}', { kind: 'b', ok: true }],
    ['{"kind":"1","n":"x"}', refused('format', 'n')],
    ['{"kind":3}', refused('format', 'kind')],
    ['[]', refused('missing', 'kind')],
    ['{"Kind":1,"KIND":"b"}', refused('ambiguous', 'kind')],
  ],
)
rules(
  'tagged with a fallback',
  tagged('k', [struct({ k: enumOf(['a']), n: jbool }), struct({ k: enumOf(['z'], { fallback: 'other' }) })]),
  [['{"k":"new"}', { k: 'other' }]],
)

test('a union has one short error', () => {
  expect(failureOf(decodeJson(union([lenientInt, jbool]), '[]')).message).toBe(
    '$: expected a whole number or a boolean, got []',
  )
})

test('results of nested unions share no object', () => {
  const item = union([struct({ a: withDefault(array(t.string), []) }), lenientInt])
  const same = {}
  const [first, second] = orThrow(decodeValue(union([array(item), jbool]), [same, same])) as object[]
  expect(first).toEqual({ a: [] })
  expect(first).not.toBe(second)
})

rules(
  'the error comes from the member that found its key',
  union([struct({ a: jbool }), struct({ b: jbool })]),
  [['{"b":"x"}', refused('format', 'b')]],
)
