import {
  anyJson,
  array,
  Decimal,
  encodeJson,
  jsonNumber,
  lenientBigInt,
  lenientNumber,
  stringifyJson,
  struct,
  tuple,
  union,
} from 'io-ts-lenient'
import { expect, test } from 'vitest'

test('exact numbers are written bare, and JSON.stringify loses no digit of them', () => {
  const codec = tuple([lenientBigInt, jsonNumber])
  const value: [bigint, Decimal] = [2n ** 64n, new Decimal('0.10000000000000001')]
  expect(encodeJson(codec, value)).toBe('[18446744073709551616,0.10000000000000001]')
  expect(stringifyJson(value)).toBe(encodeJson(codec, value))
  expect(JSON.stringify(codec.encode(value))).toBe('["18446744073709551616","0.10000000000000001"]')
})

test('toJSON, boxed values and gaps are written as JSON.stringify writes them', () => {
  const value = {
    a: new Date(0),
    b: { toJSON: (key: string) => key },
    c: [undefined, Object('x'), Object(1)],
    d: undefined,
  }
  expect(stringifyJson(value)).toBe(JSON.stringify(value))
})

test('what JSON cannot hold throws a TypeError that names the path', () => {
  const cycle = { a: [] as never[] }
  cycle.a.push(cycle as never)
  expect(() => stringifyJson(cycle)).toThrow(new TypeError('$.a[0]: a cycle cannot be written as JSON'))
  expect(() => encodeJson(union([anyJson, struct({ a: array(anyJson) })]), cycle)).toThrow(
    /^\$\.a\[0\]: a cycle/,
  )
  expect(() => encodeJson(array(lenientNumber), [1, NaN])).toThrow(/^\$\[1\]: NaN/)
  expect(() => encodeJson(struct({ a: jsonNumber }), { a: new Decimal(Infinity) })).toThrow(
    /^\$\.a: Infinity/,
  )
  expect(() => stringifyJson({ a: new Map() })).toThrow(/^\$\.a: a Map/)
})
