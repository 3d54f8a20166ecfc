import { inspect } from 'node:util'
import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { describe, expect, test } from 'vitest'

const { array, jbool, lenientInt: int, lenientString: text, preserving, struct, tolerant } = L

function rewritten(codec, sent, change, writer = codec) {
  return L.encodeJson(writer, change(L.orThrow(L.decodeJson(codec, sent))))
}

const utc = (iso) => new Date(`${iso}Z`)
const JULY = utc('2024-07-19T16:30:00')
const Level = L.enumOf(['high', 'low'], { aliases: { h: 'high', l: 'low' } })

test.each([
  [jbool, '"1"', false, '"0"'],
  [jbool, '0', true, '1'],
  [jbool, '"Yes"', false, '"No"'],
  [jbool, '"OFF"', true, '"ON"'],
  [jbool, '"true"', false, '"false"'],
  [jbool, '""', true, '"1"'],
  [L.booleanOf({ true: [0], false: [1] }), '"0"', false, '"1"'],
  [L.booleanOf({ true: ['si', 'S'], false: ['no', 'N'] }), '"S"', false, '"N"'],
  [int, '"7"', 8, '"8"'],
  [L.lenientBigInt, '"1"', 9007199254740993n, '"9007199254740993"'],
  [L.jsonNumber, '"12.50"', new L.Decimal('13.75'), '"13.75"'],
  [L.quoted(int), '7', 8, '8'],
  [text, '7', '8', '8'],
  [text, '7', '008', '"008"'],
  [L.formatted(L.lenientNumber, { decimal: ',', unit: '€' }), '"1,5 €"', 2.25, '"2,25 €"'],
  [Level, '"h"', 'low', '"l"'],
  [Level, '"HIGH"', 'low', '"LOW"'],
  [L.nullable(int), '"7"', null, 'null'],
  [L.nullable(int), 'false', 7, '7'],
  [L.union([int, text]), '"a"', 7, '7'],
  [L.lenientDate, '"2024-01-02T03:04:05+02:00"', JULY, '"2024-07-19T18:30:00+02:00"'],
  [L.lenientDate, '"2024-01-02T03:04:05.000000-0930"', JULY, '"2024-07-19T07:00:00.000000-0930"'],
  [L.lenientDate, '"2024-01-02 03:04:05"', utc('2024-07-19T16:30:00.250'), '"2024-07-19 16:30:00.25"'],
  [L.lenientDate, '"Tue, 02 Jan 2024 03:04:05 GMT"', JULY, '"Fri, 19 Jul 2024 16:30:00 GMT"'],
  [L.lenientDate, '"January 2, 2024 3:04 AM"', JULY, '"July 19, 2024 4:30 PM"'],
  [L.lenientDate, '"1700000000"', JULY, '"1721406600"'],
  [L.lenientDate, '1700000000000', JULY, '1721406600000'],
  [L.lenientDate, '"\\/Date(1700000000000)\\/"', JULY, '"/Date(1721406600000)/"'],
  [L.lenientDate, '"2024-01-02"', utc('2024-07-19T00:00:00'), '"2024-07-19"'],
  [L.lenientDate, '"2024-01-02"', JULY, '"2024-07-19T16:30:00.000Z"'],
  [L.dateOf({ order: 'dmy', zone: 'Europe/Berlin' }), '"02.01.2024 03:04"', JULY, '"19.07.2024 18:30"'],
  [L.lenientDate, '"03/31/2023"', utc('2023-12-25T00:00:00'), '"12/25/2023"'],
  [L.plainDate, '"31/03/2023"', '2023-12-25', '"25/12/2023"'],
  [L.lenientDate, '"20230102T030405Z"', JULY, '"20240719T163000Z"'],
  [L.lenientDate, '"02/Jan/2023:03:04:05 -0700"', JULY, '"19/Jul/2024:09:30:00 -0700"'],
  [L.lenientDate, '"January 2nd, 2024"', utc('2024-07-21T00:00:00'), '"July 21st, 2024"'],
  [
    L.dateOf({ format: 'yyyy-MM-dd HH:mm:ss' }),
    '"2024-01-02 03:04:05"',
    new Date(+JULY + 234),
    '"2024-07-19 16:30:00"',
  ],
  [L.stringOf({ entities: true }), '"a &lt;b&gt;"', 'a <b>!', '"a &lt;b&gt;!"'],
  [array(L.enumOf(['a'], { fallback: 'other' })), '["x","a","y"]', ['a', 'other'], '["a","y"]'],
  [L.plainDateOf({ order: 'mdy' }), '"01/02/2024"', '2024-07-19', '"07/19/2024"'],
  [
    L.lenientDate,
    '{"date":"2024-01-02 03:04:05.000000","timezone_type":1,"timezone":"+02:00"}',
    JULY,
    '{"date":"2024-07-19 18:30:00.000000","timezone_type":1,"timezone":"+02:00"}',
  ],
  [L.wrapped(int, 'value'), '{"value":"7","relation":"eq"}', 8, '{"value":"8","relation":"eq"}'],
  [L.single(int), '["7"]', 8, '["8"]'],
  [L.oneOrMany(int), '"7"', [8], '"8"'],
  [L.oneOrMany(int), '"7"', [7, 8], '["7",8]'],
  [L.delimited(int), '"1, 2"', [1, 2, 3], '"1, 2, 3"'],
  [L.embeddedJson(array(int)), '"[\\"1\\",2]"', [1, 3], '"[\\"1\\",3]"'],
  [array(int), '["3",1,"2"]', [1, 2, 3], '[1,"2","3"]'],
  [array(int), '{"0":"3","5":1}', [1], '{"5":1}'],
  [array(int, { invalid: 'skip' }), '["1","x","2"]', [1, 3, 4], '["1","x","3",4]'],
  [L.tuple([int]), '["1","extra"]', [2], '["2","extra"]'],
])('%# takes the form of what it replaces', (codec, sent, value, written) =>
  expect(change(codec, sent, value)).toBe(`{"it":${written}}`),
)

function change(codec, sent, it) {
  return rewritten(preserving(struct({ it: codec })), `{"it":${sent}}`, (value) => ({ ...value, it }))
}

const Row = struct({ id: int, n: L.optional(int) })
const Cat = struct({ kind: L.enumOf(['cat']), lives: int })
const Dog = struct({ kind: L.enumOf(['dog']), tricks: int })
const ROWS = '[{"id":"2","x":1},{"id":"1","y":1}]'

test.each([
  [
    'escapes and the order of integer keys',
    L.record(text),
    '{"2":"a\\/b","1":"\\u00e9"}',
    (value) => ({ ...value, 0: 'c' }),
    '{"2":"a\\/b","1":"\\u00e9","0":"c"}',
  ],
  [
    'a key under an alias',
    struct({ inStock: jbool }),
    '{"IN_STOCK":1}',
    (value) => ({ ...value, inStock: false }),
    '{"IN_STOCK":0}',
  ],
  ['a field that is taken out', Row, '{"n":"2","id":"1"}', (value) => (delete value.n, value), '{"id":"1"}'],
  [
    'a field that is added',
    Row,
    '{"x":1,"id":"1"}',
    (value) => ({ ...value, n: 2 }),
    '{"x":1,"id":"1","n":2}',
  ],
  [
    'a default that differs each time',
    struct({ id: int, at: L.withDefault(L.lenientNumber, Math.random) }),
    '{"id":"1"}',
    (value) => ({ ...value, id: 2 }),
    '{"id":"2"}',
  ],
  [
    'a sorted list at the root',
    array(Row),
    ROWS,
    (rows) => rows.toSorted((a, b) => a.id - b.id),
    '[{"id":"1","y":1},{"id":"2","x":1}]',
  ],
  ['a new item', array(Row), ROWS, (rows) => [{ id: 3 }, ...rows.slice(1)], '[{"id":3},{"id":"1","y":1}]'],
  [
    'old items in a new object',
    struct({ rows: array(Row) }),
    `{"z":1,"rows":${ROWS}}`,
    ({ rows }) => ({ rows }),
    `{"rows":${ROWS}}`,
  ],
  [
    'a cell of a table',
    L.table(Row),
    '[["x","id"],[0,"1"],[0,"2"]]',
    ([, row]) => [{ ...row, id: 3 }],
    '[["x","id"],[0,"3"]]',
  ],
  [
    'a pair',
    L.pairs(Row, { key: 'k', value: 'v' }),
    '[{"k":"id","v":"1","u":0}]',
    (row) => ({ ...row, id: 2 }),
    '[{"k":"id","v":"2","u":0}]',
  ],
  [
    'another member of a union',
    L.tagged('kind', [Cat, Dog]),
    '{"x":0,"kind":"cat","lives":"9"}',
    (pet) => ({ ...pet, kind: 'dog', lives: undefined, tricks: 1 }),
    '{"x":0,"kind":"dog","tricks":1}',
  ],
  [
    "io-ts's object",
    t.type({ a: int, b: t.string }),
    '{"x":1.50,"a":"1","b":"b"}',
    (value) => ({ ...value, a: 2 }),
    '{"x":1.50,"a":"2","b":"b"}',
  ],
  [
    'any JSON, changed in place',
    struct({ any: L.anyJson }),
    '{"any":{"2":1.0,"1":[1e3]}}',
    (value) => (value.any[1].push(2), value),
    '{"any":{"2":1.0,"1":[1e3,2]}}',
  ],
  [
    'a one-way field beside a change',
    L.extend(Row, { t: L.transform(int, String) }),
    '{"t":"05","id":1}',
    (value) => ({ ...value, n: 2 }),
    '{"t":"05","id":1,"n":2}',
  ],
  [
    'a new pair',
    L.pairs(Row, { key: 'k', value: 'v' }),
    '[{"k":"id","v":"1","u":0},{"k":"z","v":9}]',
    (row) => ({ ...row, n: 2 }),
    '[{"k":"id","v":"1","u":0},{"k":"z","v":9},{"k":"n","v":2}]',
  ],
  [
    'a new row',
    L.table(Row),
    '[["x","id"],[0,"1"]]',
    (rows) => [...rows, { id: 2 }],
    '[["x","id"],[0,"1"],[null,2]]',
  ],
  [
    'a field with an alias that is taken out',
    struct({ a: L.field(L.optional(int), { aliases: ['b'] }), c: int }),
    '{"a":1,"b":1,"c":"2"}',
    (value) => (delete value.a, value),
    '{"c":"2"}',
  ],
  [
    "io-ts's list, reversed",
    t.array(t.strict({ id: int })),
    ROWS,
    (rows) => rows.toReversed(),
    '[{"id":"1","y":1},{"id":"2","x":1}]',
  ],
  [
    "io-ts's list, filtered",
    t.type({ k: t.literal('a'), rows: t.array(Row) }),
    `{"z":1.0,"k":"a","rows":${ROWS}}`,
    (value) => ({ ...value, rows: value.rows.slice(1) }),
    '{"z":1.0,"k":"a","rows":[{"id":"1","y":1}]}',
  ],
  [
    "a read-only field in io-ts's record",
    t.record(t.string, L.extend(Row, { r: L.field(int, { readOnly: true }) })),
    '{"a":{"r":1,"id":"1","x":1}}',
    (value) => value,
    '{"a":{"id":"1","x":1}}',
  ],
])('%s', (_, codec, sent, changed, written) =>
  expect(rewritten(preserving(codec), sent, changed)).toBe(written),
)

test('a one-way field that has changed is an error that names it', () => {
  const codec = preserving(struct({ t: L.transform(int, String) }))
  expect(() => rewritten(codec, '{"t":1}', (value) => ({ ...value, t: '2' }))).toThrow(/^\$\.t: transform/)
})

describe('with tolerant', () => {
  const Item = struct({ id: int, n: int, list: array(int) })
  const SENT = '{"id":"1","n":"many","list":[1,"x"],"new":1}'

  test.each([
    ['outside', preserving(tolerant(Item)), undefined],
    ['inside', tolerant(preserving(Item)), undefined],
    ['under a strict body', tolerant(preserving(Item)), preserving(Item)],
  ])('what was dropped goes back, with preserving %s', (_, codec, writer) =>
    expect(rewritten(codec, SENT, (item) => ({ ...item, id: 2, list: [...item.list] }), writer)).toBe(
      SENT.replace('"1"', '"2"'),
    ),
  )

  test('an undefined item that did not come is an error', () =>
    expect(() =>
      rewritten(preserving(tolerant(Item)), SENT, (item) => ({ ...item, list: [...item.list, undefined] })),
    ).toThrow('dropped this item'))
})

test('a narrower codec writes its own fields and the unknown keys', () => {
  const written = rewritten(
    preserving(array(Row)),
    '[{"id":"1","n":"2","x":1}]',
    ([row]) => ({ ...row, n: 3 }),
    preserving(L.pick(Row, ['n'])),
  )
  expect(written).toBe('{"n":"3","x":1}')
})

describe('readOnly', () => {
  const Owned = struct({ rows: array(struct({ id: L.field(int, { readOnly: true }), n: int })) })
  const SENT = '{"rows":[{"id":"1","n":"2"}]}'

  test('is left out at any depth', () =>
    expect(rewritten(preserving(Owned), SENT, (value) => value)).toBe('{"rows":[{"n":"2"}]}'))

  test('does not cost an item its memory inside a new envelope', () => {
    const writer = preserving(struct({ params: Owned }))
    expect(rewritten(preserving(Owned), SENT, (params) => ({ params }), writer)).toBe(
      '{"params":{"rows":[{"n":"2"}]}}',
    )
  })

  test('stays out of a narrower body that rejects unknown keys', () => {
    const [Read, Body] = [
      struct({ id: L.field(int, { readOnly: true }), n: int }),
      struct({ n: int }, { unknown: 'reject' }),
    ]
    expect(
      rewritten(preserving(Read), '{"id":"1","n":"2"}', (row) => ({ ...row, n: 3 }), preserving(Body)),
    ).toBe('{"n":"3"}')
  })

  test('is kept for a cache, with a memory or without', () => {
    const Cached = preserving(Owned, { readOnly: 'keep' })
    for (const codec of [Cached, tolerant(Cached)])
      expect(rewritten(codec, SENT, (value) => value)).toBe(SENT)
    expect(rewritten(Owned, SENT, (value) => value, Cached)).toBe('{"rows":[{"id":1,"n":2}]}')
  })
})

test('the memory does not show, and the input is left alone', () => {
  const input = { id: '1', inner: { a: 1 }, x: 1 }
  const codec = preserving(struct({ id: int, inner: t.type({ a: t.number }) }))
  const value = L.orThrow(L.decodeValue(codec, input))
  expect([inspect(value), JSON.stringify(value)]).toEqual([
    '{ id: 1, inner: { a: 1 } }',
    '{"id":1,"inner":{"a":1}}',
  ])
  expect(Object.getOwnPropertySymbols(input.inner)).toEqual([])
  input.x = 2
  value.inner.a = 3
  expect(L.encodeJson(codec, value)).toBe('{"id":"1","inner":{"a":3},"x":1}')
})
