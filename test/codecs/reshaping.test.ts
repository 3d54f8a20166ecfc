import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { describe, expect, test } from 'vitest'
import { coercionsIn, each, issuesIn, refused, refusedAll, rules } from '../support/rules.js'

const { lenientInt: int, lenientString: text, jbool, optional, struct, encodeJson, decodeJson, orThrow } = L

rules('wrapped', L.wrapped(L.lenientBigInt, ['value', '#text']), [
  ...each(['12', '"12"', '{"value":12}', '{"relation":"eq","#text":"12"}', '{"#text":1,"value":12}'], 12n),
  ['{"value":9007199254740993}', 9007199254740993n],
  ['{"value":"x"}', refused('format', 'value')],
  ['{"value":{"value":12}}', refused('type', 'value')],
  ...each(['{"Value":12}', '{}', '[12]', 'null'], refused('type')),
])

rules('wrapped, around a struct with that field', L.wrapped(struct({ data: int }), ['data', 'd']), [
  ...each(['{"data":1}', '{"d":{"data":"1"}}'], { data: 1 }),
])

rules('wrapped, around a struct of optional fields', L.wrapped(struct({ a: optional(int) }), 'data'), [
  ...each(['{"a":1}', '{"data":{"a":1}}'], { a: 1 }),
  ['{"result":{"a":1}}', refused('type')],
])

rules('wrapped, around a date', L.wrapped(L.lenientDate, 'date'), [
  ['{"date":"2023-01-02 10:00"}', new Date('2023-01-02T10:00Z')],
  [
    '{"date":"2023-01-02 10:00:00.000000","timezone_type":3,"timezone":"Asia/Tokyo"}',
    new Date('2023-01-02T01:00Z'),
  ],
])

rules('wrapped, around a record', L.wrapped(L.record(int), 'value'), [
  ['{"value":{"value":1}}', { value: 1 }],
])

rules('wrapped, around an io-ts type', L.wrapped(t.type({ value: int }), 'value'), [
  ['{"value":"1"}', { value: 1 }],
])

const Customer = struct({ id: L.field(L.lenientBigInt, { key: 'ID' }), name: optional(text) })

rules('expandable', L.expandable(Customer, 'id'), [
  ...each(['9007199254740993', '"9007199254740993"', '{"ID":9007199254740993}'], { id: 9007199254740993n }),
  ['{"id":1,"name":"Ada"}', { id: 1n, name: 'Ada' }],
  ['"x"', refused('format')],
  ['null', refused('type')],
  ['{}', refused('missing', 'ID')],
])

const Size = struct({ size: int, isNew: optional(jbool) })
const code = { key: 'code', value: 'value' }

rules('pairs', L.pairs(Size, code), [
  ...each(
    [
      '[{"code":"size","value":"4"},{"code":"other","value":[]}]',
      '[{"Value":4,"CODE":"Size","label":"x"}]',
      '{"3":{"code":"size","value":4}}',
      '{"code":"size","value":4}',
      '[{"code":"size","value":3},{"code":"size","value":4}]',
      '{"size":"4"}',
    ],
    { size: 4 },
  ),
  ['[{"code":"is_new","value":1},{"code":"size","value":4}]', { size: 4, isNew: true }],
  ['[{"code":"a","value":1},{"code":"size","value":"x"}]', refused('format', 1, 'value')],
  ['[{"value":4}]', refused('missing', 0, 'code')],
  ['[4]', refused('type', 0)],
  ['[]', refused('missing', 'size')],
])

rules('pairs, as a record', L.pairs(L.record(text), { ...code, writeAs: 'list' }), [
  ['[{"code":7,"value":1.10},{"code":"__proto__","value":"x"}]', JSON.parse('{"7":"1.10","__proto__":"x"}')],
  ['[]', {}],
])

const Town = struct({ name: text, pop: optional(int) })

rules('table', L.table(Town), [
  ...each(
    [
      '[["NAME","POP"],["Elm","12"]]',
      '[["pop",null,"name"],[12,0,"Elm","extra"]]',
      '[{"name":"Elm","pop":12}]',
      '[["\ufeffname","pop "],["Elm",12]]',
    ],
    [{ name: 'Elm', pop: 12 }],
  ),
  ['[["name","pop"],["Elm"]]', [{ name: 'Elm' }]],
  ...each(['[]', '[["name","pop"]]'], []),
  [
    '[["name","pop"],["Elm","x"],["Oak",1],[[],2]]',
    refusedAll(refused('format', 1, 1), refused('type', 3, 0)),
  ],
  ['[["Elm","12"],["Oak","7"]]', refused('format', 0)],
  ['[["name"],5]', refused('type', 1)],
])

rules('table with columns', L.table(Town, { columns: ['pop', 'name'] }), [
  ['[["12","Elm"]]', [{ name: 'Elm', pop: 12 }]],
])

rules('valuesOf', L.valuesOf(int), [
  ...each(['{"b":"1","a":2}', '[1,2]'], [1, 2]),
  ['{"9":1,"-1":2,"3":3}', [1, 2, 3]],
  ['{}', []],
  ['{"a":"x"}', refused('format', 'a')],
  ...each(['1', 'null'], refused('type')),
])

const Sparse = struct({ size: optional(int) })
rules('an envelope around pairs', L.pairs(Sparse, code), [
  ['{"item":[{"code":"size","value":4}]}', refused('type')],
])
rules('an envelope for valuesOf', L.valuesOf(Sparse), [
  ...each(['{"results":[]}', '{"error":{"code":5}}'], refused('type')),
  ['{"7":[]}', [{}]],
  ['{"a":{},"b":{"size":1}}', [{}, { size: 1 }]],
])

rules('array with ignore', L.array(int, { ignore: ['count'] }), [
  ['{"0":"5","1":6,"count":2}', [5, 6]],
  ['{"count":0}', []],
  ['{"0":5,"total":1}', refused('type')],
])

rules('tuple with a rest', L.tuple([text], { rest: int }), [
  ['[1,"2",3]', ['1', 2, 3]],
  ['["a"]', ['a']],
  ['["a",1,"x"]', refused('format', 2)],
])

const Cat = struct({ kind: optional(text), lives: int })
rules(
  'discriminated',
  L.discriminated('kind', { cat: Cat, 7: Cat, dog: struct({ kind: text, lives: text }) }, [
    struct({ fins: int }),
  ]),
  [
    ['{"kind":"cat","lives":"9"}', { kind: 'cat', lives: 9 }],
    ['{"kind":"DOG","lives":9}', { kind: 'DOG', lives: '9' }],
    ['{"kind":7,"lives":"9"}', { kind: '7', lives: 9 }],
    ['{"lives":"9"}', { lives: 9 }],
    ['{"kind":"toString","fins":"2"}', { fins: 2 }],
    ['{"kind":"cat","lives":"x"}', refused('format', 'lives')],
  ],
)

const Tree = L.recursive('Tree', () => struct({ n: int, up: optional(Tree) }))
rules('recursive', Tree, [
  ['{"n":"1","up":{"n":"2"}}', { n: 1, up: { n: 2 } }],
  ['{"n":1,"up":{"n":"x"}}', refused('format', 'up', 'n')],
])

rules('hasKeys', L.check(L.record(int), L.hasKeys(['a', 'b'], ['c'])), [
  ['{"c":"1"}', { c: 1 }],
  ['{"a":1}', refused('check')],
])

rules('orElse', L.orElse(L.check(int, L.min(0)), 0), [
  ['"7"', 7],
  ...each(['"x"', '-1', '[1]', 'null', '1.5'], 0),
])
rules('orElse null', L.orElse(int, null), each(['"x"', 'null'], null))

rules('also, with lists and objects', L.nullable(L.anyJson, { also: [{ nil: true, n: 1 }, [null]] }), [
  ...each(['{"n":1,"nil":true}', '[null]'], null),
  ['{"nil":true}', { nil: true }],
  ['[null,null]', [null, null]],
])

rules('delimited as text', L.delimited(int, '|', { writeAs: 'text' }), [
  ...each(['"1| 2"', '[1,"2"]'], [1, 2]),
  ['[]', []],
  ['"{1|2}"', refused('format')],
])
rules('delimited, with braces on its items', L.delimited(text), [
  ['"{a},{b}"', ['{a}', '{b}']],
  ['"[a],[b]"', ['[a]', '[b]']],
  ...each(['"[a, b]"', `"['a']"`], refused('format')),
])
rules('embeddedJson as text', L.embeddedJson(L.array(L.jsonNumber), { writeAs: 'text' }), [
  ['"[0.10000000000000001]"', [new L.Decimal('0.10000000000000001')]],
])

test.each([
  [L.wrapped(int, 'value'), 1, '1'],
  [L.wrapped(int, ['value', 'v'], { writeAs: 'wrapper' }), 1, '{"value":1}'],
  [L.wrapped(L.record(int), 'value'), { value: 1 }, '{"value":{"value":1}}'],
  [L.expandable(Customer, 'id'), { id: 1n }, '{"ID":1}'],
  [L.pairs(Size, code), { size: 4 }, '{"size":4}'],
  [L.pairs(Size, { ...code, writeAs: 'list' }), { size: 4 }, '[{"code":"size","value":4}]'],
  [L.table(Town), [{ name: 'Elm' }], '[{"name":"Elm"}]'],
  [L.delimited(int, '|', { writeAs: 'text' }), [1, 2], '"1|2"'],
  [L.embeddedJson(Size, { writeAs: 'text' }), { size: 4 }, '"{\\"size\\":4}"'],
])('case %# is written as declared', (codec, value, written) =>
  expect(encodeJson(codec, value)).toBe(written),
)

test.each([[['a,b']], [['']], [[' a']]])('%j cannot be written as a delimited string', (tags) => {
  const codec = struct({ tags: L.delimited(text, ',', { writeAs: 'text' }) })
  expect(() => encodeJson(codec, { tags })).toThrow(/\$\.tags/)
})

test('what is dropped is logged, and a repeated name can be refused', () => {
  expect(coercionsIn(L.wrapped(int, 'value'), '{"value":1,"x":2}')).toContainEqual([['x'], 'unknown_key', 2])
  expect(coercionsIn(L.table(Town), '[["name"],["Elm",2]]')).toContainEqual([[1, 1], 'unknown_key', 2])
  expect(coercionsIn(L.orElse(int, 0), '"x"')).toEqual([[[], 'default', 'x']])
  const twice = '[{"code":"size","value":3},{"code":"size","value":4}]'
  const duplicates = 'reject'
  expect(issuesIn(L.pairs(Size, code), twice, { duplicates })).toMatchObject([
    { code: 'duplicate_key', path: [1, 'code'] },
  ])
  expect(issuesIn(L.table(Town), '[["name","name"],["a","b"]]', { duplicates })).toMatchObject([
    { code: 'duplicate_key' },
  ])
})

describe('transform', () => {
  const Half = L.transform(int, (n) => {
    if (n % 2) throw new Error('it is odd')
    return n / 2
  })

  test('gives the result, and an issue for what is thrown', () => {
    expect(orThrow(decodeJson(L.array(Half), '["4",0]'))).toEqual([2, 0])
    expect(issuesIn(L.array(Half), '[4,3]')).toMatchObject([
      { path: [1], message: expect.stringContaining('it is odd') },
    ])
  })

  test('cannot be written, unless its field is read-only', () => {
    expect(() => encodeJson(struct({ a: L.array(Half) }), { a: [1] })).toThrow(/\$\.a\[0\].*convert/)
    expect(encodeJson(struct({ a: L.field(Half, { readOnly: true }) }), { a: 1 })).toBe('{}')
  })
})

describe('one struct from another', () => {
  const User = struct(
    { userId: int, pin: L.field(int, { secret: true }), age: L.withDefault(int, 1), note: L.nullable(text) },
    { rename: 'snake_case', unknown: 'keep' },
  )

  rules('extend', L.extend(L.pick(User, ['userId']), { userId: text, isNew: jbool }), [
    ['{"user_id":7,"is_new":1,"x":2}', { userId: '7', isNew: true, x: 2 }],
  ])
  rules('omit', L.omit(User, ['pin', 'note']), [['{"user_id":7,"PIN":1,"note":"a"}', { userId: 7, age: 1 }]])
  rules('partial', L.partial(User), [
    ['{}', {}],
    ['{"note":null,"age":"2"}', { age: 2, note: null }],
    ['{"age":"x"}', refused('format', 'age')],
  ])

  test('the wire names stay', () =>
    expect(encodeJson(L.extend(L.pick(User, ['userId']), { isNew: jbool }), { userId: 1, isNew: true })).toBe(
      '{"user_id":1,"is_new":true}',
    ))

  test('a removed secret stays one', () =>
    expect(JSON.stringify(coercionsIn(L.omit(User, ['pin']), '{"user_id":7,"pin":4711}'))).not.toContain(
      '4711',
    ))
})

test.each([
  () => L.wrapped(int, []),
  () => L.wrapped(int, 'a', { writeAs: 'list' as never }),
  () => L.expandable(Customer, 'other' as never),
  () => L.pairs(Size, { key: 'a', value: 'a' }),
  () => L.table(Town, { columns: ['a', 'a'] }),
  () => L.array(int, { ignore: ['0'] }),
  () => L.transform(int, undefined as never),
  () => L.pick(Town, ['other' as never]),
  () => L.partial(int as never),
])('misuse throws when the codec is built: %s', (build) => expect(build).toThrow(TypeError))
