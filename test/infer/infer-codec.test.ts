import { decodeJson, orThrow } from 'io-ts-lenient'
import { inferCodec } from 'io-ts-lenient/infer'
import { describe, expect, test } from 'vitest'
import { buildCodec } from '../../src/plan/build.js'
import { createInference } from '../../src/infer/inference.js'
import { slowTest } from '../support/slow.js'
import { cleaned, load, prettified, typeErrors } from './support.js'

const infer = (samples: unknown[], options = {}) =>
  orThrow(
    inferCodec(
      samples.map((sample) => JSON.stringify(sample)),
      options,
    ),
  )

const range = <A>(length: number, make: (index: number) => A) =>
  Array.from({ length }, (_, index) => make(index))
const listing = (...children: unknown[]) => ({ kind: 'Listing', data: { after: null, children } })
const comment = (replies: unknown) => ({ kind: 't1', data: { body: 'text', score: 1, replies } })
const ODD_KEYS = [
  '__proto__',
  'constructor',
  'toString',
  '',
  "it's",
  'a"b',
  'a\\',
  'a\nb',
  '\u2028',
  '\u001b[0m',
  '\ud800',
  '*/',
  '${x}',
  'größe',
  '日本',
  '1st',
]

const SAMPLES = {
  oddKeys: [Object.fromEntries(ODD_KEYS.map((key, index) => [key, { [`k${index}`]: 1 }])), {}],
  oddValues: [{ a: '\n@ts-expect-error \u2028throw 1 */\u001b' }, { a: 1 }],
  oddNames: [
    Object.fromEntries(
      ['date', 'decimal', 'json_value', 'root', 't', 'struct', 'class', 'object', 'record'].map((key) => [
        key,
        { [`${key}_x`]: 'a' },
      ]),
    ),
  ],
  longKeys: [
    Object.fromEntries(
      range(30, (index) => [
        `${'k'.repeat(68 + index)}`,
        [
          [1, 'a'],
          [2, null],
          [3, 'b'],
        ],
      ]),
    ),
    {},
  ],
  thread: [listing(comment(listing(comment(''))), comment(''))],
  tree: [{ name: 'a', children: [{ name: 'b' }, { name: 'c', children: [{ name: 'd', children: [] }] }] }],
  chain: [{ n: 1.5, next: { n: 2, next: null } }],
}

describe('the source', () => {
  test('has named, shared codecs, types and comments', () => {
    const address = (zip) => ({ street: 'a', zip })
    const { source } = infer(
      [
        {
          id: '7',
          billing_address: address('01234'),
          shipping_address: address('05555'),
          lines: [{ qty: 1 }],
        },
        { id: 8, billing_address: address('01234'), shipping_address: false, lines: { qty: 2 } },
      ],
      { name: 'Order' },
    )
    expect(source).toBe(`import type * as t from 'io-ts'
import { lenientInt, lenientString, nullable, oneOrMany, struct } from 'io-ts-lenient'

export const Address = struct({
  street: lenientString,
  // Kept as text: a number would not keep the spelling of "01234".
  zip: lenientString,
})
export type Address = t.TypeOf<typeof Address>

export const Line = struct({
  qty: lenientInt,
})
export type Line = t.TypeOf<typeof Line>

export const Order = struct({
  // Sent with and without quotes.
  id: lenientInt,
  billing_address: Address,
  // No value is sent as false.
  shipping_address: nullable(Address),
  // A list, or its only item.
  lines: oneOrMany(Line),
})
export type Order = t.TypeOf<typeof Order>
`)
  })

  test.each(Object.entries(SAMPLES))(
    'for %s is formatted, printable and loses nothing',
    async (_, samples) => {
      const { codec, source } = infer(samples)
      expect(source).toBe(await prettified(source))
      expect(source).not.toMatch(/[^\P{C}\n]|\u2028/u)
      for (const text of samples.map((sample) => JSON.stringify(sample))) {
        const clean = text.replaceAll('"replies":""', '"replies":null')
        expect([cleaned(codec, text), cleaned(load(source).Root, text)]).toEqual([clean, clean])
      }
    },
  )

  slowTest('passes tsc --strict', () => {
    expect(typeErrors(Object.values(SAMPLES).map((samples) => infer(samples).source))).toEqual([])
  })

  test.each([
    ['product list', 'ProductList'],
    ['class', 'Class'],
    ['Date', 'DateType'],
    ['3d', 'Type3D'],
    ["x'; throw 1 //", 'XThrow1'],
  ])('turns the name %j into %s', (name, identifier) => {
    expect(Object.keys(load(infer([{ a: 1 }], { name }).source))).toEqual([identifier])
  })

  test('has one type for like objects under one key', () => {
    const { source } = infer([
      { author: { id: 1, name: 'a' }, post: { author: { id: 2, name: 'b', bio: 'c' } } },
    ])
    expect(Object.keys(load(source))).toEqual(['Author', 'Post', 'Root'])
  })
})

test('recursive data is read deeper than any sample went', () => {
  const { codec } = infer(SAMPLES.thread)
  const deep = range(9, () => 0).reduce((inner) => listing(comment(inner)), null as unknown)
  expect(cleaned(codec, JSON.stringify(deep))).toBe(JSON.stringify(deep))
})

test('a recursive module has the codec of a whole sample as its default export', () => {
  const exports = load(infer(SAMPLES.thread).source)
  expect(exports.default).toBe(exports.Root)
})

test('a place seen only as [] takes a list or an object', () => {
  const { codec } = infer([{ tags: [] }, { tags: [] }])
  for (const text of ['{"tags":[]}', '{"tags":[1]}', '{"tags":{"a":1}}'])
    expect(cleaned(codec, text)).toBe(text)
  expect(decodeJson(codec, '{"tags":1}')._tag).toBe('Left')
})

test('keys that match loosely stay apart', () => {
  const { codec } = infer([{ user_id: 1 }, { userId: 'a' }])
  expect(cleaned(codec, '{"userId":"a","user_id":1}')).toBe('{"user_id":1,"userId":"a"}')
})

describe('options and failures', () => {
  test('a broken sample is named', () => {
    expect(inferCodec(['{}', '{"a":'])).toMatchObject({
      left: { _tag: 'SyntaxFailure', message: expect.stringMatching(/^samples\[1\]: /) },
    })
  })

  test('samples are read with the options', () => {
    const rules: string[] = []
    orThrow(inferCodec(['{"a":"1",}'], { repair: true, onCoercion: ({ rule }) => rules.push(rule) }))
    expect(rules).toEqual(['repair', 'coerced'])
    expect(inferCodec(['[[1]]'], { maxDepth: 1 })).toMatchObject({ left: { limit: 'maxDepth' } })
  })

  test('no samples give a codec that takes anything', () => {
    expect(infer([]).source).toContain('export const Root = anyJson')
  })

  test('a failed sample leaves no trace', () => {
    const inference = createInference({ purpose: 'source', duplicates: 'reject' })
    const tags = ['{"a":1}', '{"b":"x","a":', '{"c":1,"c":2}'].map((sample) => inference.add(sample)?._tag)
    expect(tags).toEqual([undefined, 'SyntaxFailure', 'DecodeFailure'])
    expect(inference.finish().source).toBe(infer([{ a: 1 }]).source)
  })
})

describe.each(['source', 'clean'] as const)('beyond the bounds, for %s', (purpose) => {
  const word = (index: number) =>
    [...index.toString(20)].map((digit) => 'ghijklmnopqrstuvwxyz'[parseInt(digit, 20)]).join('')
  const nested = (depth: number, open: (level: number) => string, close: string) =>
    `${range(depth, open).join('')}1${close.repeat(depth)}`
  const wide = (count: number, value: (index: number) => unknown) =>
    Object.fromEntries(range(count, (index) => [word(index), value(index)]))

  slowTest.each([
    ['lists in lists', [nested(512, () => '[', ']')], 1e4],
    ['one key in itself', [nested(512, () => '{"a":', '}')], 2e3],
    ['a chain', [nested(512, () => '{"n":1,"next":', '}')], 2e3],
    ['other keys at each level', [nested(512, (level) => `{"${word(level)}":`, '}')], 2e4],
    ['ids', range(20_000, (index) => `{"users":{"u_${1000 + index}":{"n":1}}}`), 2e3],
    ['names as keys', range(20_000, (index) => `{"${word(index)}":1}`), 2e3],
    ['unlike keys', [JSON.stringify(wide(3000, (index) => (index % 2 ? 1 : 'a')))], 1e5],
    [
      'too many places',
      [JSON.stringify(wide(70, (outer) => (outer ? wide(900, (index) => (index % 2 ? 1 : 'a')) : 1)))],
      1e5,
    ],
    ['a long key', [JSON.stringify({ a: 1, ['k'.repeat(1e5)]: 'b' })], 2e3],
  ])('%s are kept, and the source stays small', (_, samples, size) => {
    const inference = createInference({ purpose })
    for (const sample of samples) inference.add(sample)
    const { root, source } = inference.finish()
    const codec = buildCodec(root)
    expect(source.length).toBeLessThan(size)
    expect(samples.filter((sample) => cleaned(codec, sample) !== sample)).toEqual([])
  })

  test('JSON in a string that is too deep to unpack stays text', () => {
    const inference = createInference({ purpose, maxDepth: 3 })
    inference.add('{"a":"[[[1]]]"}')
    expect(
      orThrow(decodeJson(buildCodec(inference.finish().root), '{"a":"[[[1]]]"}', { maxDepth: 3 })),
    ).toEqual({
      a: '[[[1]]]',
    })
  })
})
