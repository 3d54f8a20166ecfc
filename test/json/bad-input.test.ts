// Each input here would outlast the test's time limit, or its memory, if the work grew faster than the input.
import * as t from 'io-ts'
import {
  anyJson,
  array,
  check,
  coercionLog,
  decodeJson,
  decodeValue,
  email,
  embeddedJson,
  encodeJson,
  enumOf,
  formatted,
  issuesOf,
  jbool,
  jsonNumber,
  lenientBigInt,
  lenientDate,
  lenientInt,
  lenientNumber,
  lenientString,
  nullable,
  optional,
  orThrow,
  parseJson,
  record,
  stringifyJson,
  struct,
  union,
  url,
} from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { bytesOf, failureOf, issuesIn } from '../support/rules.js'

const MILLION = 1_000_000

/** A boolean codec that counts how often it is asked. */
function counting() {
  const count = { calls: 0 }
  const is = (value: unknown): value is boolean => (count.calls++, typeof value === 'boolean')
  const codec = new t.Type(
    'counted',
    is,
    (value, context) => (is(value) ? t.success(value) : t.failure(value, context)),
    t.identity,
  )
  return { count, codec }
}

test.each(['[', '{"a":'])(
  'a million of %s stop at maxDepth, in a skipped field and in a string too',
  (open) => {
    const text = open.repeat(MILLION)
    const results = [
      parseJson(text),
      parseJson(text, { maxDepth: Infinity }),
      decodeJson(struct({}), `{"x":${text}`),
      decodeValue(embeddedJson(anyJson), text),
    ]
    for (const result of results) expect(failureOf(result)).toMatchObject({ limit: 'maxDepth' })
  },
)

test('the limits are exact', () => {
  const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth)
  expect([512, 513].map((depth) => parseJson(nested(depth))._tag)).toEqual(['Right', 'Left'])
  expect([512, 513].map((depth) => decodeValue(anyJson, JSON.parse(nested(depth)))._tag)).toEqual([
    'Right',
    'Left',
  ])
  expect(orThrow(parseJson('"é"', { maxBytes: 4 }))).toBe('é')
  for (const input of ['"é"', bytesOf('"é"')])
    expect(failureOf(parseJson(input, { maxBytes: 3 }))).toMatchObject({ limit: 'maxBytes' })
})

test.each([
  ['1e999999999', '1e999999999'],
  ['five million digits', '7'.repeat(5 * MILLION)],
])('%s is out of range, and can still be passed on', (_, text) => {
  for (const codec of [jsonNumber, lenientBigInt, lenientInt, lenientNumber]) {
    for (const spelling of [text, `"${text}"`])
      expect(issuesIn(codec, spelling)).toMatchObject([{ code: 'range' }])
  }
  expect(stringifyJson(orThrow(parseJson(text))) === text).toBe(true)
})

test.each(['1', '0', ' ', '1,234', '1.', 'a.', 'a@', '-', '2023-01-', 'Mon ', '('])(
  'a megabyte of %j is refused in a short message',
  (piece) => {
    const codecs = [
      jsonNumber,
      lenientNumber,
      lenientBigInt,
      jbool,
      enumOf([1]),
      lenientDate,
      nullable(lenientInt, { also: [-1] }),
      formatted(jsonNumber, { group: ',', unit: '$' }),
      check(lenientString, email()),
      check(lenientString, url()),
    ]
    const text = `1${piece.repeat(MILLION / piece.length)}!`
    for (const codec of codecs) expect(failureOf(decodeValue(codec, text)).message.length).toBeLessThan(300)
  },
)

test.each([
  ['debug output', '<pre>a</pre>'],
  ['warnings', 'Warning: a on line 1\n'],
  ['tags', '<br>'],
])('a megabyte of %s before a document is passed', (_, piece) => {
  expect(orThrow(parseJson(`${piece.repeat(MILLION / piece.length)}{"a":1}`, { repair: true }))).toEqual({
    a: 1,
  })
})

test.each(['<div>', '<!--', '<b>Warning</b>: ', 'Warning: ', 'a', '<a ', '<pre> '])(
  'a megabyte of %j is no document',
  (piece) => {
    expect(failureOf(parseJson(piece.repeat(MILLION / piece.length), { repair: true }))._tag).toBe(
      'SyntaxFailure',
    )
  },
)

test('half a million bad items stop at maxIssues', () => {
  const { count, codec } = counting()
  const text = `[${Array(MILLION / 2).fill('"x"')}]`
  expect(issuesIn(array(codec), text)).toHaveLength(100)
  expect(count.calls).toBeLessThanOrEqual(200)
  expect(issuesIn(record(codec), text, { maxIssues: 3 })).toHaveLength(3)
})

test('half a million skipped items make one row of the log', () => {
  const { onCoercion, summary } = coercionLog()
  expect(
    orThrow(
      decodeValue(array(lenientInt, { invalid: 'skip' }), Array(MILLION / 2).fill(null), { onCoercion }),
    ),
  ).toEqual([])
  expect(summary()).toEqual([{ path: '$[*]', rule: 'skipped_item', count: MILLION / 2, example: null }])
})

test('a list key of 4294967290 sizes nothing', () => {
  expect(orThrow(decodeJson(array(lenientInt), '{"4294967290":1}'))).toEqual([1])
  expect(Object.entries(orThrow(decodeJson(record(lenientInt), '{"4294967290":1}')))).toEqual([
    ['4294967290', 1],
  ])
})

test('an object of 100,000 keys is searched for duplicates', () => {
  const members = Array.from({ length: 100_000 }, (_, index) => `"k${index}":0`)
  expect(issuesIn(struct({}), `{${members},"k7":1}`, { duplicates: 'reject' })).toMatchObject([
    { code: 'duplicate_key', path: ['k7'] },
  ])
})

test.each([
  ['reading', (codec, value) => decodeValue(codec, value), true],
  ['refusing', (codec, value) => decodeValue(codec, value), 'x'],
  ['logging', (codec, value) => decodeJson(codec, JSON.stringify(value), { onCoercion() {} }), true],
  ['writing', (codec, value) => encodeJson(codec, value), true],
])('%s nested unions ten times as deep takes about ten times the work', (_, run, innermost) => {
  const work = (depth: number) => {
    const { count, codec: flag } = counting()
    const Nested: t.Mixed = t.recursion('Nested', () =>
      union([struct({ flag, next: Nested, a: optional(jbool) }), struct({ flag, next: Nested }), flag]),
    )
    let value: unknown = innermost
    for (let level = 0; level < depth; level++) value = { flag: true, next: value, extra: 1 }
    run(Nested, value)
    return count.calls
  }
  expect(work(200) / work(20)).toBeLessThan(12)
})

test('a cyclic value is refused', () => {
  const cycle: Record<string, unknown> = {}
  cycle.a = cycle.b = cycle
  const Ours: t.Mixed = t.recursion('Ours', () => union([record(Ours), struct({ a: optional(Ours) })]))
  const Theirs: t.Mixed = t.recursion('Theirs', () => t.type({ a: Theirs }))
  for (const codec of [anyJson, Ours, Theirs])
    expect(failureOf(decodeValue(codec, cycle))).toMatchObject({ limit: 'maxDepth' })
  expect(issuesOf(failureOf(anyJson.decode(cycle)))).toMatchObject([{ path: [], code: 'range' }])
})
