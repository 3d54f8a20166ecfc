import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import fc from 'fast-check'
import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { lenient } from 'io-ts-lenient/adapt'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { coercionsIn, issuesIn } from '../support/rules.js'

const { decodeJson, decodeValue, orThrow } = L
const read = (schema, text: string) => orThrow(decodeJson(lenient(schema), text))

/** One schema in each library's words. */
const PRODUCTS = {
  Zod: z.object({
    id: z.number().int(),
    ok: z.boolean(),
    state: z.enum(['new', 'used']),
    price: z.number().nullable(),
    note: z.string().optional(),
    tags: z.array(z.string()),
    stock: z.record(z.string(), z.number()),
    at: z.tuple([z.number(), z.boolean()]),
    pay: z.union([
      z.object({ by: z.literal('card'), n: z.string() }),
      z.object({ by: z.literal('cash'), n: z.number() }),
    ]),
  }),
  Valibot: toStandardJsonSchema(
    v.object({
      id: v.pipe(v.number(), v.integer()),
      ok: v.boolean(),
      state: v.picklist(['new', 'used']),
      price: v.nullable(v.number()),
      note: v.optional(v.string()),
      tags: v.array(v.string()),
      stock: v.record(v.string(), v.number()),
      at: v.tuple([v.number(), v.boolean()]),
      pay: v.variant('by', [
        v.object({ by: v.literal('card'), n: v.string() }),
        v.object({ by: v.literal('cash'), n: v.number() }),
      ]),
    }),
  ),
  ArkType: type({
    id: 'number.integer',
    ok: 'boolean',
    state: "'new' | 'used'",
    price: 'number | null',
    'note?': 'string',
    tags: 'string[]',
    stock: 'Record<string, number>',
    at: ['number', 'boolean'],
    pay: type({ by: "'card'", n: 'string' }).or({ by: "'cash'", n: 'number' }),
  }),
  'io-ts': t.intersection([
    t.type({
      id: t.Int,
      ok: t.boolean,
      state: t.keyof({ new: null, used: null }),
      price: t.union([t.number, t.null]),
      tags: t.array(t.string),
      stock: t.record(t.string, t.number),
      at: t.tuple([t.number, t.boolean]),
      pay: t.union([
        t.type({ by: t.literal('card'), n: t.string }),
        t.type({ by: t.literal('cash'), n: t.number }),
      ]),
    }),
    t.partial({ note: t.string }),
  ]),
}

const number = fc.oneof(
  fc.integer(),
  fc.integer().map((cents) => cents / 100),
)
const string = fc.oneof(fc.string(), fc.constantFrom('7', '', 'null', 'true', '1.10'))
const products = fc
  .record(
    {
      id: fc.integer(),
      ok: fc.boolean(),
      state: fc.constantFrom('new', 'used'),
      price: fc.option(number),
      note: string,
      tags: fc.array(string),
      stock: fc.dictionary(fc.constantFrom('a', 'b', '7'), number),
      at: fc.tuple(number, fc.boolean()),
      pay: fc.oneof(
        fc.record({ by: fc.constant('card'), n: string }),
        fc.record({ by: fc.constant('cash'), n: number }),
      ),
      Note: string,
    },
    { requiredKeys: ['id', 'ok', 'state', 'price', 'tags', 'stock', 'at', 'pay'] },
  )
  .map((product) => JSON.parse(JSON.stringify(product)))

const asPhp = (key: string, value) => {
  if (value === null) return false
  if (typeof value === 'number' || typeof value === 'boolean') return String(Number(value))
  if (key === 'tags') return Object.fromEntries(value.map((item, index) => [2 * index, item]))
  return key === 'stock' && Object.keys(value).length === 0 ? [] : value
}

describe.each(Object.entries(PRODUCTS))('%s', (_, schema) => {
  const codec = lenient(schema as never)
  const own = (value) =>
    '~standard' in schema ? schema['~standard'].validate(value).value : schema.decode(value).right

  test("on a value that fits, the result is the schema's own, and nothing is logged", () =>
    fc.assert(
      fc.property(products, (product) => {
        const text = JSON.stringify(product)
        expect(orThrow(decodeJson(codec, text))).toEqual(own(product))
        expect(orThrow(decodeValue(codec, product))).toEqual(own(product))
        expect(coercionsIn(codec, text)).toEqual([])
      }),
    ))

  test('on that value as PHP would spell it, the result is the same', () =>
    fc.assert(
      fc.property(products, (product) => {
        const text = JSON.stringify(product, asPhp)
        expect(orThrow(decodeJson(codec, text))).toEqual(own(product))
        expect(coercionsIn(codec, text)).toContainEqual([['id'], 'coerced', String(product.id)])
      }),
    ))

  const [sample] = fc.sample(products, 1)
  const withMore = (members: string) => `${JSON.stringify(sample).slice(0, -1)},\n${members}}`

  test('an issue has its path as sent, and its line', () =>
    expect(issuesIn(codec, withMore('"tags":{"4":"a","9":[]}'))).toMatchObject([
      { path: ['tags', '9'], line: 2, column: 21 },
    ]))

  test.each(['9007199254740993', '"9007199254740993"', '1e999'])(
    '%s for a number is a precision issue',
    (value) => {
      expect(issuesIn(codec, withMore(`"price":${value}`))).toMatchObject([
        { path: ['price'], code: 'precision' },
      ])
      expect(issuesIn(codec, withMore(`"id":${value}`))).toMatchObject([{ path: ['id'], code: 'precision' }])
    },
  )
})

test.each([
  [z.number().catch(0), '"7"', 7],
  [z.number().catch(0), '"x"', 0],
  [z.object({ a: z.number().default(5), b: z.number().nullable().default(6) }), '{}', { a: 5, b: 6 }],
  [z.string().transform((text) => text.length), '1.10', 4],
  [z.string(), '9007199254740993', '9007199254740993'],
  [z.looseObject({ a: z.number() }), '{"a":"1","b":"2"}', { a: 1, b: '2' }],
  [
    z.object({ inStock: z.boolean(), unitPrice: z.number().optional() }),
    '{"in_stock":1,"unit_price":"2"}',
    { inStock: true, unitPrice: 2 },
  ],
  [z.object({ a: z.number().optional() }), '{"a":""}', {}],
  [z.array(z.union([z.number(), z.string()])), '["7",7]', ['7', 7]],
  [z.union([z.iso.datetime(), z.number()]), '"1700000000"', 1700000000],
  [z.union([z.date(), z.number()]), '"7"', 7],
  [z.object({ at: z.coerce.date(), n: z.number() }), '{"at":0,"n":"1"}', { at: new Date(0), n: 1 }],
  [z.coerce.bigint(), '9007199254740993', 9007199254740993n],
  [z.iso.datetime({ offset: true }), '"2020-01-02T03:04:05+01:00"', '2020-01-02T03:04:05+01:00'],
  [z.literal(true), '"1"', true],
  [
    z.union([z.object({ k: z.literal(1), a: z.number().catch(0), b: z.number() }), z.null()]),
    '{"k":"1","a":"x","b":"2"}',
    { k: 1, a: 0, b: 2 },
  ],
  [type({ at: 'Date | number' }), '{"at":"7"}', { at: 7 }],
  [
    toStandardJsonSchema(v.object({ at: v.unknown(), n: v.pipe(v.number(), v.check(Number.isInteger)) })),
    '{"at":"1","n":"1"}',
    { at: '1', n: 1 },
  ],
  [
    t.type({ a: t.union([t.number, t.undefined]), b: L.lenientBigInt }),
    '{"a":"1","b":9007199254740993}',
    { a: 1, b: 9007199254740993n },
  ],
])('case %# is mended, and then judged', (schema, text, value) => expect(read(schema, text)).toEqual(value))

test.each([
  [z.number().min(8), '"7"', 'check', /8/],
  [z.number().int(), '1.5', 'type', /int/],
  [z.strictObject({}), '{"a":1}', 'check', /"a"/],
  [z.object({ a: z.number().nullable() }), '{}', 'missing', /number/],
  [z.tuple([z.number()]), '[1,2]', 'check', /1/],
  [z.number().refine(async () => true), '1', 'check', /asynchronous/],
])("case %# gives the schema's own issue", (schema, text, code, message) =>
  expect(issuesIn(lenient(schema), text)).toMatchObject([{ code, message: expect.stringMatching(message) }]),
)

test('recursive schemas are mended at every level', () => {
  const Tree = z.object({
    n: z.number(),
    get kids() {
      return z.array(Tree)
    },
  })
  const Codec = t.recursion('Tree', () => t.type({ n: t.number, kids: t.array(Codec) }))
  for (const schema of [Tree, Codec])
    expect(read(schema, '{"n":"1","kids":[{"n":"2","kids":{}}]}')).toEqual({
      n: 1,
      kids: [{ n: 2, kids: [] }],
    })
})

test("a caller's own Date reaches the schema", () =>
  expect(
    orThrow(decodeValue(lenient(z.object({ at: z.date(), n: z.number() })), { at: new Date(0), n: '1' })),
  ).toEqual({ at: new Date(0), n: 1 }))

test('it stands in other codecs, and keeps their secrets', () => {
  const Pin = lenient(z.number().refine(() => false, { error: ({ input }) => `not ${input}` }))
  expect(orThrow(decodeJson(L.nullable(lenient(z.number())), 'false'))).toBeNull()
  expect(
    JSON.stringify(issuesIn(L.struct({ pin: L.field(Pin, { secret: true }) }), '{"pin":4711}')),
  ).not.toContain('4711')
})

test('an io-ts codec keeps is and encode, and the others are one-way', () => {
  const codec = lenient(t.type({ a: t.number }))
  expect([codec.is({ a: 1 }), codec.is({ a: '1' }), L.encodeJson(codec, { a: 1 })]).toEqual([
    true,
    false,
    '{"a":1}',
  ])
  expect(() => L.encodeJson(L.struct({ a: lenient(z.number()) }), { a: 1 })).toThrow(/\$\.a.*one-way/)
})

test.each([
  [v.number(), /toStandardJsonSchema/],
  [{ '~standard': { vendor: 'other', validate: () => ({}) } }, /Standard JSON Schema/],
  [{ type: 'object' }, /io-ts codec or a Standard Schema/],
])('schema %# is refused with its remedy', (schema, remedy) =>
  expect(() => lenient(schema as never)).toThrow(remedy),
)

const n = z.number()
const cents = z.preprocess((x) => (typeof x === 'string' ? Math.round(parseFloat(x) * 100) : x), n)
const WIDE_OR_NARROW = z.union([z.object({ id: n, x: n }), z.object({ id: n })])

test.each([
  [
    'a preprocess gets what was sent',
    z.object({ a: cents.optional(), b: n }),
    '{"a":"19.90","b":"1"}',
    { a: 1990, b: 1 },
  ],
  [
    'a member that names more keys is worth more mending',
    WIDE_OR_NARROW,
    '{"id":"5","x":"1"}',
    { id: 5, x: 1 },
  ],
  ['a member that fits as it is wins', WIDE_OR_NARROW, '{"id":5,"x":"1"}', { id: 5 }],
  ['a long fraction stays a number', z.json(), '{"y":0.59999999999999998}', { y: 0.6 }],
  ['digits are a number before a constant', z.union([z.literal(false), n]), '"0"', 0],
  ['digits are a number before a boolean', z.union([z.boolean(), n]), '"1"', 1],
  [
    'the values under listed keys are mended',
    z.record(z.enum(['a', 'b']), n),
    '{"a":"1","b":"2"}',
    { a: 1, b: 2 },
  ],
  ['[] is an absent object', z.object({ a: z.object({ x: n }).nullable() }), '{"a":[]}', { a: null }],
  ["a list stays one for ArkType's object", type({ o: 'object' }), '{"o":[1]}', { o: [1] }],
])('%s', (_, schema, text, expected) => expect(read(schema, text)).toEqual(expected))
