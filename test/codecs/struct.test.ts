import {
  array,
  check,
  Decimal,
  decodeJson,
  delimited,
  encodeJson,
  enumOf,
  ExactNumber,
  field,
  jbool,
  jsonNumber,
  lenientInt,
  lenientString,
  min,
  nullable,
  optional,
  orThrow,
  struct,
  tagged,
  union,
  withDefault,
} from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { each, refused, refusedAll, rules } from '../support/rules.js'

const id = optional(lenientInt)

rules('loose keys', struct({ userId: id }), [
  ...each(
    [
      '{"user_id":1}',
      '{"USER-ID":1}',
      '{"UserID":2,"userId":1}',
      '{"userId":1,"user_id":2,"USERID":3}',
      '{"\\u0075serId":1}',
    ],
    { userId: 1 },
  ),
  ...each(['[]', '{"_userId":1}', '{"userId_":1}', '{"user id":1}'], {}),
  ['{"user_id":1,"UserId":2}', refused('ambiguous', 'userId')],
  ['{"user_id":"x"}', refused('format', 'user_id')],
  ...each(['[1]', 'null', '"x"', '1e400'], refused('type')),
])
rules("another field's exact key", struct({ ab: id, aB: id }), [
  ['{"aB":1}', { aB: 1 }],
  ['{"aB":1,"AB":2}', { ab: 2, aB: 1 }],
  ['{"AB":2}', refusedAll(refused('ambiguous', 'ab'), refused('ambiguous', 'aB'))],
])
rules('exact keys', struct({ id: lenientInt }, { keys: 'exact' }), [['{"ID":1}', refused('missing', 'id')]])
rules('reject', struct({ id }, { unknown: 'reject' }), [
  ['{"ID":1}', { id: 1 }],
  ['{"id":1,"x":2}', refused('unknown_key', 'x')],
])
rules('keep', struct({ id }, { unknown: 'keep' }), [
  ['{"id":"1","x":[1.0]}', { id: 1, x: [1] }],
  ['{"x":9007199254740993}', { x: new ExactNumber('9007199254740993') }],
  ['{"__proto__":{"a":1}}', JSON.parse('{"__proto__":{"a":1}}')],
])
rules(
  'a kept key never takes the place of a field',
  struct({ id: field(id, { key: 'pk' }) }, { unknown: 'keep' }),
  [['{"id":"x"}', {}]],
)
rules('aliases', struct({ agent: field(lenientString, { key: 'User-Agent', aliases: ['ua', 'client'] }) }), [
  ...each(['{"ua":"b","User-Agent":"a"}', '{"client":"b","ua":"a"}', '{"user_agent":"b","client":"a"}'], {
    agent: 'a',
  }),
  ['{"agent":"a"}', refused('missing', 'User-Agent')],
])
rules('inherited names', struct({ constructor: id, toString: id, ['__proto__']: id }), [
  ['{}', {}],
  ['{"__proto__":1}', JSON.parse('{"__proto__":1}')],
])
rules('issues come in the order sent, then the missing fields', struct({ a: jbool, b: jbool, c: jbool }), [
  ['{"c":null,"b":"?"}', refusedAll(refused('type', 'c'), refused('format', 'b'), refused('missing', 'a'))],
])

test.each([
  ['snake_case', '{"user_id":1,"http_port":2,"_id":3}'],
  ['kebab-case', '{"user-id":1,"http-port":2,"_id":3}'],
  ['PascalCase', '{"UserID":1,"HTTPPort":2,"_id":3}'],
] as const)('rename: %s', (rename, text) => {
  const codec = struct({ userID: id, HTTPPort: id, _id: id }, { rename, keys: 'exact' })
  expect(encodeJson(codec, orThrow(decodeJson(codec, text)))).toBe(text)
})

test('encoding writes declared fields only, and no read-only one', () => {
  const codec = struct({ ...struct({ a: id }).fields, b: field(id, { readOnly: true }) })
  expect(encodeJson(codec, { a: 1, b: 2, password: 'x' } as never)).toBe('{"a":1}')
})

test("encoding reads a class's getters", () => {
  class User {
    get name() {
      return 'a'
    }
  }
  expect(encodeJson(struct({ name: lenientString }), new User())).toBe('{"name":"a"}')
})

test('omitEmpty leaves out what would not read back as another default', () => {
  const omitEmpty = { omitEmpty: true }
  const codec = struct({
    text: field(lenientString, omitEmpty),
    list: field(array(jbool), omitEmpty),
    price: field(jsonNumber, omitEmpty),
    same: field(withDefault(lenientInt, 0), omitEmpty),
    other: field(withDefault(jbool, true), omitEmpty),
  })
  expect(encodeJson(codec, { text: '', list: [], price: new Decimal(0), same: 0, other: false })).toBe(
    '{"other":false}',
  )
})

test.each([
  () => array(field(jbool) as never),
  () => struct({ a: undefined as never }),
  () => struct({ a: jbool, b: field(jbool, { key: 'a' }) }),
  () => struct({}, { unknown: 'drop' as never }),
  () => tagged('k', [struct({ k: lenientString })]),
  () => tagged('k', [struct({ k: enumOf([1]) }), struct({ k: enumOf([1]) })]),
  () => union([]),
  () => delimited(jbool, ''),
  () => check(lenientInt, (() => true) as never),
  () => min(NaN),
  () => nullable(jbool, { also: [new Date()] as never }),
])('misuse throws when the codec is built: %s', (build) => expect(build).toThrow(TypeError))

rules('rest', struct({ last: lenientInt }, { rest: array(jsonNumber) }), [
  ['{"XBT":["1.50"],"Last":"7"}', { last: 7, XBT: [new Decimal('1.5')] }],
  ['{"last":7}', { last: 7 }],
  ['{"last":7,"XBT":["x"]}', refused('format', 'XBT', 0)],
])

test('rest guards its values, and cannot stand beside another rule for unknown keys', () => {
  const codec = struct({ last: lenientInt }, { rest: jbool })
  expect([codec.is({ last: 1, a: true }), codec.is({ last: 1, a: 1 })]).toEqual([true, false])
  expect(() => struct({}, { rest: jbool, unknown: 'reject' })).toThrow('unknown must be one of keep')
})
