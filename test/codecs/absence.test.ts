import {
  array,
  check,
  decodeJson,
  jbool,
  lenientInt,
  lenientString,
  min,
  minLength,
  nullable,
  optional,
  orThrow,
  struct,
  union,
  withDefault,
} from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { each, failureOf, refused, rules } from '../support/rules.js'

const PLACEHOLDERS = ['null', '""', '"  "', 'false', '[]', '{}', '"NULL"', '"None"', '"n/a"']

rules('nullable(lenientInt)', nullable(lenientInt), [
  ...each(PLACEHOLDERS, null),
  ['0', 0],
  ['"abc"', refused('format')],
  ...each(['true', '[null]', '1.5'], refused('type')),
])
rules('nullable(lenientString)', nullable(lenientString), [
  ['false', null],
  ['""', ''],
  ['"None"', 'None'],
])
rules('nullable(jbool)', nullable(jbool), [...each(['false', '""'], false), ...each(['null', '"n/a"'], null)])
rules('nullable(struct)', nullable(struct({ a: lenientInt })), [
  ...each(PLACEHOLDERS, null),
  ['{"b":1}', refused('missing', 'a')],
])
rules('also', nullable(lenientInt, { also: [-1, '-'] }), [
  ...each(['-1', '"-1"', '-1.0', '"-"'], null),
  ['-2', -2],
])
rules('a broken check is never absent', nullable(check(lenientString, minLength(1))), [
  ['""', refused('check')],
  ['null', null],
])
rules('nor inside a union', nullable(union([lenientInt, check(lenientString, minLength(1))])), [
  ['""', refused('check')],
])
rules('withDefault', withDefault(check(lenientInt, min(1)), 10), [
  ...each(PLACEHOLDERS, 10),
  ['0', refused('check')],
])
rules(
  'in a struct',
  struct({ a: optional(lenientInt), b: nullable(lenientInt), c: optional(nullable(lenientInt)) }),
  [
    ['{}', { b: null }],
    ['{"a":"","b":"2","c":null}', { b: 2, c: null }],
  ],
)

test('a default is never shared', () => {
  const fallback = { tags: ['a'] }
  const codec = withDefault(struct({ tags: array(lenientString) }), fallback)
  orThrow(decodeJson(codec, 'null')).tags.push('b')
  fallback.tags.push('c')
  expect(orThrow(decodeJson(codec, 'null'))).toEqual({ tags: ['a'] })
})

test('a default function that throws gives a failure', () => {
  const codec = withDefault(lenientInt, () => {
    throw new Error('no recursion here')
  })
  expect(failureOf(decodeJson(codec, 'null'))).toMatchObject({
    _tag: 'DecodeFailure',
    message: expect.stringContaining('no recursion here'),
  })
})
