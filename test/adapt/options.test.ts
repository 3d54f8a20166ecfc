import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { lenient } from 'io-ts-lenient/adapt'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { zodToJsonSchema } from 'zod-to-json-schema'
import * as mini from 'zod/mini'
import { z as z3 } from 'zod/v3'
import { coercionsIn, issuesIn } from '../support/rules.js'

const [n, s] = [z.number(), z.string()]
const Item = z.object({ name: s, count: n })
const thorough = (schema) => lenient(schema, { thorough: true })
const json = JSON.stringify

describe('thorough', () => {
  const Tree = z.object({
    n,
    get kids() {
      return z.array(Tree).optional()
    },
  })

  test.each([
    [
      "a tool call's list as text",
      z.object({ to: z.array(s) }),
      { to: '["a@b.example"]' },
      { to: ['a@b.example'] },
    ],
    ["a tool call's arguments as text", z.record(s, z.unknown()), '{"headless": true}', { headless: true }],
    [
      'text in text',
      z.object({ a: z.array(Item) }),
      json({ a: json([{ name: 1, count: '2' }]) }),
      { a: [{ name: '1', count: 2 }] },
    ],
    ['items as text', z.array(Item), [json({ name: 'a', count: 1 })], [{ name: 'a', count: 1 }]],
    ['a tuple as text', z.tuple([n, n]).nullable(), ' [1,"2"]', [1, 2]],
    ['text in a union', z.union([n, Item]), json({ name: 'a', count: 1 }), { name: 'a', count: 1 }],
    ['a lone constant that could be a placeholder', z.array(z.enum(['none', 'all'])), 'none', ['none']],
    ['a lone false', z.array(z.boolean()), false, [false]],
    ['a lone string', z.array(s).optional(), 'STD1', ['STD1']],
    ['a lone string with braces', z.array(s), '{name}', ['{name}']],
    ['a lone object', z.array(Item), { name: 'Fig', count: '100' }, [{ name: 'Fig', count: 100 }]],
    ['a lone object as text', z.array(Item), json({ name: 'a', count: 1 }), [{ name: 'a', count: 1 }]],
    [
      'lone objects at each level',
      Tree,
      { n: 1, kids: { n: 2, kids: { n: 3 } } },
      { n: 1, kids: [{ n: 2, kids: [{ n: 3 }] }] },
    ],
    ["xml2js's lists of one", Item, { name: ['Fig'], count: ['401'] }, { name: 'Fig', count: 401 }],
    ["xml2js's empty element", n.nullable(), [''], null],
    ['a list of one constant', z.enum(['a', 'b']), ['b'], 'b'],
    ['{} for a nullable object', z.object({ a: Item.nullable() }), { a: {} }, { a: null }],
    ['{} for an optional object', z.object({ a: Item.optional() }), { a: {} }, {}],
    ['Valibot', toStandardJsonSchema(v.object({ a: v.array(v.number()) })), '{"a":"1"}', { a: [1] }],
    ['ArkType', type({ a: 'number[]', b: 'object' }), { a: '1', b: '{"c":1}' }, { a: [1], b: { c: 1 } }],
    ['io-ts', t.type({ a: t.array(t.number), b: t.boolean }), { a: '[1]', b: ['1'] }, { a: [1], b: true }],
  ])('mends %s', (_, schema, sent, value) => {
    expect(L.decodeJson(lenient(schema as never), json(sent))._tag).toBe('Left')
    expect(L.orThrow(L.decodeJson(thorough(schema), json(sent)))).toEqual(value)
    expect(L.orThrow(L.decodeValue(thorough(schema), sent))).toEqual(value)
  })

  test.each([
    ['text where a string may stand', z.union([z.array(n), s]), '[1]', '[1]'],
    ['a placeholder for a list', z.array(s).nullable(), '', null],
    ['{} for an object that it fits', Item.partial().nullable(), {}, {}],
    ['{} for an object with fallbacks', z.object({ a: n.catch(0) }).nullable(), {}, { a: 0 }],
  ])('reads %s as before', (_, schema, sent, value) =>
    expect(L.orThrow(L.decodeJson(thorough(schema), json(sent)))).toEqual(value),
  )

  test.each([
    ['a list that is cut off', z.array(s), '["a","b'],
    ['a list of two for a scalar', n, [1, 2]],
    ['an envelope for a list', z.array(Item.partial()), { results: [{ name: 'a' }] }],
    ['an error for a list', z.array(Item.partial()), { error: 'denied' }],
    ['an error as text for a list', z.array(Item.partial()), json({ error: 'denied' })],
    ['null for a list', z.array(s.nullable()), null],
    ['the word null for a list', z.array(s), 'null'],
    ['the word None for a list', z.array(z.unknown()), 'None'],
    ['a blank for a list', z.array(s), ' '],
    ['no text for a list', z.array(s), ''],
    ['a row for a list of rows', z.array(z.array(n)), [1, 2]],
  ])('refuses %s', (_, schema, sent) => expect(L.decodeJson(thorough(schema), json(sent))._tag).toBe('Left'))

  test('digits in text are kept', () => {
    expect(L.orThrow(L.decodeValue(thorough(z.array(s)), '[9007199254740993]'))).toEqual(['9007199254740993'])
    expect(issuesIn(thorough(z.array(n)), '"[9007199254740993]"')).toMatchObject([{ code: 'precision' }])
  })

  test('issues and the log have the paths as sent', () => {
    const codec = thorough(z.object({ a: z.array(Item) }))
    expect(issuesIn(codec, '{"a":{"name":"a","count":"x"}}')).toMatchObject([
      { path: ['a', 'count'], code: 'type' },
    ])
    expect(issuesIn(codec, json({ a: '[{"name":"a","count":"x"}]' }))).toMatchObject([
      { path: ['a', 0, 'count'], code: 'type', line: 1 },
    ])
    expect(coercionsIn(codec, '{"a":{"name":["a"],"count":1}}').map(([path]) => path)).toEqual([
      ['a'],
      ['a', 'name'],
    ])
  })

  test('a rebuilt codec keeps its options', () => {
    const codec = thorough(t.array(t.number))
    const rebuilt = L.mapCodec(codec, (part) => (part === t.number ? t.string : part))
    expect(L.definitionOf(codec).options).toEqual({ thorough: true })
    expect(L.orThrow(L.decodeJson(rebuilt, '7'))).toEqual(['7'])
  })
})

describe('jsonSchema', () => {
  const Old = z3.object({
    id: z3.number().int(),
    tags: z3.array(z3.string()),
    ok: z3.boolean().default(true),
  })
  const Small = mini.object({
    id: mini.int(),
    tags: mini.array(mini.string()),
    ok: mini._default(mini.boolean(), true),
  })

  test.each([
    ['Zod 3', Old, zodToJsonSchema(Old)],
    ['Zod 3, under a name', Old, zodToJsonSchema(Old, 'Old')],
    ['Zod Mini', Small, mini.toJSONSchema(Small, { io: 'input' })],
    ['Zod Mini, by its output', Small, mini.toJSONSchema(Small)],
  ])('serves %s', (_, schema, jsonSchema) => {
    const codec = lenient(schema, { jsonSchema, thorough: true })
    expect(L.orThrow(L.decodeJson(codec, '{"id":"7","tags":1,"more":0}'))).toEqual({
      id: 7,
      tags: ['1'],
      ok: true,
    })
    expect(L.definitionOf(codec).options).toEqual({ jsonSchema, thorough: true })
    expect(() => lenient(schema as never)).toThrow(/option jsonSchema/)
  })

  test('a preprocess that the converter leaves undescribed gets its value as it came', () => {
    const Tags = z3.preprocess((text) => String(text).split(','), z3.array(z3.string()))
    const jsonSchema = zodToJsonSchema(Tags, { effectStrategy: 'any' })
    expect(L.orThrow(L.decodeValue(lenient(Tags, { jsonSchema, thorough: true }), 'a,b'))).toEqual(['a', 'b'])
  })

  test("goes before the schema's own", () =>
    expect(L.orThrow(L.decodeJson(lenient(z.any(), { jsonSchema: { type: 'number' } }), '"7"'))).toBe(7))
})

test.each([{ thorough: 'yes' }, { jsonSchema: '{}' }, { jsonSchema: [] }, { jsonSchema: s }])(
  'bad options %# are refused when the codec is built',
  (options) => expect(() => lenient(n, options as never)).toThrow(TypeError),
)

test('lenient can be passed to map', () =>
  expect([n, s].map(lenient).map((codec) => L.orThrow(L.decodeJson(codec, '7')))).toEqual([7, '7']))
