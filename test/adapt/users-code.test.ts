// Parts that JSON Schema cannot describe: what they are given, and how a union treats them.
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import fc from 'fast-check'
import { none, some } from 'fp-ts/lib/Option.js'
import { Ord as numberOrder } from 'fp-ts/lib/number.js'
import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { lenient } from 'io-ts-lenient/adapt'
import * as tt from 'io-ts-types'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { coercionsIn, issuesIn } from '../support/rules.js'

const read = (schema, text: string) => L.orThrow(L.decodeJson(lenient(schema), text))
const n = z.number()
const LONG = '19.899999999999999'

describe('a union', () => {
  test.each([
    [z.union([n, z.unknown()]), '"02134"', '02134'],
    [z.object({ a: z.union([n, z.any()]), b: n }), '{"a":"02134","b":"1"}', { a: '02134', b: 1 }],
    [z.union([z.object({ a: n }), z.unknown()]), '{"a":"1"}', { a: '1' }],
    [z.union([n, z.custom((value) => value === '007')]), '"007"', '007'],
    [z.union([n, z.string().regex(/^1e5$/i)]), '"1E5"', '1E5'],
    [z.union([z.object({ a: z.string() }), z.object({ a: n })]), `{"a":${LONG}}`, { a: 19.9 }],
    [z.union([z.object({ a: z.string() }), z.object({ a: z.literal(1) })]), '{"a":1.0}', { a: 1 }],
    [z.success(z.string()), '"1"', true],
    [t.union([t.number, t.unknown]), '"02134"', '02134'],
    [t.union([t.boolean, tt.NumberFromString]), '"1"', 1],
    [toStandardJsonSchema(v.union([v.number(), v.any()])), '"02134"', '02134'],
    [type('object'), '[]', []],
  ])('keeps the valid value of case %#', (schema, text, value) => expect(read(schema, text)).toEqual(value))

  test.each([
    [z.union([z.custom((value) => value === '007'), n])],
    [z.union([z.unknown().refine(Array.isArray), n])],
    [z.union([z.bigint(), n]).catch(0)],
    [z.union([z.email(), n])],
    [toStandardJsonSchema(v.union([v.pipe(v.unknown(), v.check(Array.isArray)), v.number()]))],
    [toStandardJsonSchema(v.union([v.pipe(v.string(), v.trim(), v.minLength(2)), v.number()]))],
    [toStandardJsonSchema(v.union([v.pipe(v.unknown(), v.transform(String), v.email()), v.number()]))],
    [type('bigint | number')],
    [t.union([tt.date, t.number])],
    [t.union([t.bigint, t.number])],
  ])('still mends what the other member of case %# refuses', (schema) => expect(read(schema, '"7"')).toBe(7))
})

describe('a double printed with 17 digits', () => {
  test('reaches any value and a preprocess as that double', () =>
    fc.assert(
      fc.property(fc.double({ noNaN: true, min: -1e15, max: 1e15 }), (double) => {
        const text = `{"a":[${double.toPrecision(17)}]}`
        const onlyNumbers = z.preprocess((items) => items.filter(Number.isFinite), z.array(n))
        for (const schema of [
          z.any(),
          z.object({ a: onlyNumbers }),
          z.looseObject({}),
          t.unknown,
          t.type({}),
        ])
          expect(read(schema, text)).toEqual(JSON.parse(text))
      }),
      { seed: 21 },
    ))

  test.each([
    '9007199254740993',
    '72057594037927936',
    '19.899999999999998',
    '0.12345678901234567890',
    '1e999',
  ])('%s is none, and stays exact', (literal) => {
    for (const schema of [z.any(), t.unknown])
      expect(read(schema, `[${literal},${LONG}]`)).toEqual([new L.ExactNumber(literal), 19.9])
  })

  const Price = L.struct({ p: L.lenientString })
  const renamed = new t.Type(
    'renamed',
    t.unknown.is,
    ({ q }, context) => Price.validate({ p: q }, context),
    t.identity,
  )
  test.each([
    [t.type({ p: L.lenientString, q: t.unknown }), `{"p":${LONG},"q":${LONG}}`, { p: LONG, q: 19.9 }],
    [t.array(L.jsonNumber), `[${LONG},19.9]`, [new L.Decimal(LONG), new L.Decimal('19.9')]],
    [t.intersection([Price, t.type({})]), `{"p":${LONG}}`, { p: LONG }],
    [tt.optionFromNullable(L.lenientString), LONG, some(LONG)],
    [tt.withMessage(L.lenientString, String), LONG, LONG],
    [renamed, `{"q":${LONG}}`, { p: LONG }],
  ])('keeps its digits for our codec in case %#', (schema, text, value) =>
    expect(read(schema, text)).toEqual(value),
  )
})

describe("io-ts-types' wrappers", () => {
  const Row = t.intersection([t.type({ inStock: t.boolean }), t.partial({ n: t.number })])
  const cents = tt.withValidate(t.number, (value, context) =>
    t.number.validate(typeof value === 'string' ? Math.round(Number(value) * 100) : value, context),
  )
  test.each([
    [tt.withFallback(t.number, 0), '"5"', 5],
    [tt.withFallback(t.number, 0), '"x"', 0],
    [tt.withFallback(t.number, 0), '"0"', 0],
    [tt.withFallback(t.number, 0, 'Count'), '"5"', 5],
    [tt.withFallback(t.Int, 0), '"5"', 5],
    [tt.withFallback(t.string, ''), '9007199254740993', '9007199254740993'],
    [tt.withFallback(t.array(t.boolean), []), '["1"]', [true]],
    [tt.withFallback(t.union([t.number, t.null]), 1), '""', null],
    [tt.withFallback(tt.optionFromNullable(t.number), none), '"5"', some(5)],
    [tt.withFallback(tt.nonEmptyArray(t.number), [0]), '["5"]', [5]],
    [tt.withMessage(t.type({ a: tt.withFallback(t.number, 0) }), String), '{"a":"5"}', { a: 5 }],
    [t.type({ inStock: tt.withFallback(t.boolean, false) }), '{"in_stock":1}', { inStock: true }],
    [t.type({ a: tt.withFallback(t.number, 0) }), '{}', { a: 0 }],
    [t.intersection([tt.withMessage(Row, String), t.type({})]), '{"inStock":1}', { inStock: true }],
    [tt.withMessage(tt.NonEmptyString, String), '7', '7'],
    [tt.fromNullable(t.number, 1), '"5"', 5],
    [tt.fromNullable(t.number, 1), '""', 1],
    [tt.fromNewtype(t.number), '"5"', 5],
    [tt.mapOutput(t.number, String), '"5"', 5],
    [tt.withEncode(t.type({ a: t.number }), String), '{"a":"5"}', { a: 5 }],
    [tt.mapOutput(t.union([t.number, t.null]), String), '"5"', 5],
    [tt.optionFromNullable(t.number), '"5"', some(5)],
    [tt.optionFromNullable(t.number), '""', none],
    [tt.optionFromNullable(t.string), '5', some('5')],
    [tt.optionFromNullable(Row), '{"in_stock":1,"n":"2"}', some({ inStock: true, n: 2 })],
    [tt.optionFromNullable(t.record(t.string, t.number)), '{"a":"5"}', some({ a: 5 })],
    [tt.optionFromNullable(t.union([t.number, t.boolean])), '"5"', some(5)],
    [tt.option(t.number), '{"_tag":"Some","value":"5"}', some(5)],
    [tt.nonEmptyArray(t.number), '{"0":"5"}', [5]],
    [
      tt.withFallback(
        tt.withMessage(t.number, (value) => `not ${value}`),
        0,
      ),
      '"5"',
      5,
    ],
    [tt.readonlyNonEmptyArray(Row), '[{"inStock":"0"}]', [{ inStock: false }]],
    [tt.setFromArray(t.number, numberOrder), '["5",6]', new Set([5, 6])],
    [tt.mapFromEntries(t.number, numberOrder, t.boolean), '[["5",1]]', new Map([[5, true]])],
    [cents, '"19.90"', 1990],
    [t.intersection([tt.withMessage(t.type({ a: cents }), String), t.type({})]), '{"a":"1"}', { a: 100 }],
  ])('case %# is mended like what it wraps', (schema, text, value) =>
    expect(read(schema, text)).toEqual(value),
  )

  test('the mending is logged', () =>
    expect(coercionsIn(lenient(t.type({ a: tt.withFallback(t.number, 0) })), '{"a":"5"}')).toEqual([
      [['a'], 'coerced', '5'],
    ]))

  test('a fallback does not hide a number that would lose digits', () =>
    expect(issuesIn(lenient(tt.withFallback(t.number, 0)), '9007199254740993')).toMatchObject([
      { code: 'precision' },
    ]))

  test.each([
    tt.DateFromISOString,
    tt.optionFromNullable(tt.DateFromISOString),
    tt.fromRefinement('own', t.string.is),
  ])('$name gets what was sent', (schema) => expect(issuesIn(lenient(schema), '5')).toHaveLength(1))

  test('a recursive codec may pass through one', () => {
    const List = t.recursion('List', () => t.type({ n: t.number, next: tt.optionFromNullable(List) }))
    expect(read(List, '{"n":"1","next":{"n":"2"}}')).toEqual({ n: 1, next: some({ n: 2, next: none }) })
  })
})
