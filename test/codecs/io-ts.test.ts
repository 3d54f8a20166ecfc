import * as t from 'io-ts'
import {
  array,
  check,
  Decimal,
  decodeJson,
  enumOf,
  jbool,
  jsonNumber,
  lenientBigInt,
  lenientInt,
  lenientString,
  min,
  nullable,
  optional,
  orThrow,
  parseJson,
  rule,
  struct,
} from 'io-ts-lenient'
import { PathReporter } from 'io-ts/lib/PathReporter.js'
import { expect, test } from 'vitest'
import { coercionsIn, failureOf, issuesIn, refused, refusedAll, rules } from '../support/rules.js'

const BIG = '9007199254740993'
const big = BigInt(BIG)

rules('t.type', t.type({ a: t.number, b: jsonNumber }), [
  ['{"a":0.10000000000000001,"b":0.10000000000000001}', { a: 0.1, b: new Decimal('0.10000000000000001') }],
  ['{"a":"1"}', refusedAll(refused('type', 'a'), refused('missing', 'b'))],
])
rules('t.array', t.array(lenientBigInt), [
  [`[${BIG},9007199254740992]`, [big, big - 1n]],
  ['[1,"x"]', refused('format', 1)],
])
rules('t.record', t.record(t.string, lenientBigInt), [[`{"k":${BIG}}`, { k: big }]])
rules('t.tuple', t.tuple([t.string, lenientString]), [['["a",1.10]', ['a', '1.10']]])
rules('t.strict', t.strict({ a: lenientBigInt }), [[`{"a":${BIG},"b":1}`, { a: big }]])
rules('t.union', t.union([t.null, lenientBigInt]), [
  [BIG, big],
  ['null', null],
])
rules(
  't.union with a literal tag',
  t.union([t.type({ k: t.literal('a'), n: lenientBigInt }), t.type({ k: t.literal('b') })]),
  [
    [`{"k":"a","n":${BIG}}`, { k: 'a', n: big }],
    ['{"k":"a","n":[]}', refused('type', 'n')],
  ],
)
rules('t.union of structs', t.union([struct({ k: enumOf(['a']) }), struct({ inStock: jbool })]), [
  ['{"in_stock":1}', { inStock: true }],
])
rules('t.intersection', t.intersection([t.type({ a: jbool }), t.partial({ b: lenientString })]), [
  ['{"a":1,"b":1.50}', { a: true, b: '1.50' }],
  ['{"a":1,"b":[]}', refused('type', 'b')],
])
rules('pipe', lenientInt.pipe(t.Int), [['"5"', 5]])
rules('pipe into ours', t.unknown.pipe(lenientBigInt), [[BIG, big]])
rules('theirs in ours', struct({ n: t.Int, s: nullable(t.string), u: optional(t.unknown) }), [
  ['{"n":1.0,"s":false,"u":{"a":[1.10]}}', { n: 1, s: null, u: { a: [1.1] } }],
  ['{"n":"1"}', refused('type', 'n')],
])
rules('ours in theirs in ours', array(t.type({ list: array(lenientString) })), [
  ['[{"list":{"9":1.10,"2":"b"}}]', [{ list: ['1.10', 'b'] }]],
  ['[{"list":[null]}]', refused('type', 0, 'list', 0)],
])

const Tree: t.Mixed = t.recursion('Tree', () => struct({ id: lenientBigInt, kids: array(Tree) }))
rules('t.recursion', Tree, [
  [`{"id":1,"kids":[{"id":${BIG},"kids":{}}]}`, { id: 1n, kids: [{ id: big, kids: [] }] }],
])

test('PathReporter shows the path, also beside a bigint', () => {
  const codec = t.type({ data: array(struct({ n: check(lenientBigInt, min(5)) })) })
  expect(PathReporter.report(codec.decode({ data: [{ n: 1n }] }))).toEqual([
    '$.data[0].n: expected at least 5, got 1',
  ])
})

test('a codec that throws gives an issue at its place', () => {
  const broken = new t.Type('broken', t.string.is, () => JSON.parse('{'), t.identity)
  expect(issuesIn(struct({ a: broken, b: jbool }), '{"a":1}').map(({ path }) => path)).toEqual([['a'], ['b']])
})

test('decoding is re-entrant', () => {
  const decodesInside = rule(
    (text: string) => decodeJson(struct({ x: jbool }), text)._tag === 'Left',
    'it decodes',
  )
  const codec = struct({ a: check(lenientString, decodesInside), b: lenientString })
  const text = '{"a":"{\\"x\\":null,\\"padding\\":1}","b":1.10}'
  expect(orThrow(decodeJson(codec, text)).b).toBe('1.10')
  expect(coercionsIn(codec, text)).toEqual([[['b'], 'coerced', 1.1]])
  const result = decodeJson(codec, '{"a":1,\n"b":null}', { onCoercion: () => parseJson('[[[[[[[[[[[[[[[[') })
  expect(failureOf(result)).toMatchObject({ issues: [{ path: ['b'], line: 2, column: 5 }] })
})
