import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { callTo } from '../../codecs/core/call.js'
import { defineWrapper } from '../../codecs/core/codec.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import { FRACTION_CODECS, keepingDigits } from '../../src/clean/codec/kept-digits.js'

const { jsonNumber: exact, lenientNumber: near } = FRACTION_CODECS
const Pair = L.struct({ a: near, b: near })
const boxed = (codec) =>
  L.convert(codec, {
    name: 'box',
    is: Array.isArray,
    decode: (value) => t.success([value]),
    encode: ([value]) => value,
  })
const isPlain = L.rule(({ a, b }) => a === 2.5 && b === 2.5, 'a rule must see numbers')

function atMostTen(codec) {
  const inner = nodeOf(codec)
  return defineWrapper(inner, {
    call: callTo({ atMostTen }, [codec]),
    read(input, reading) {
      const value = inner.read(input, reading)
      return typeof value === 'number' && value > 10 ? 10 : value
    },
  })
}

test.each([
  ['keys that are indexes', L.record(near), '{"2024":2.500,"2023":2.5}', '{"2023":2.5,"2024":2.500}'],
  ['fields in another order', Pair, '{"b":"2.50","a":2.5}', '{"a":2.5,"b":2.50}'],
  [
    'a default of the same value',
    L.struct({ a: L.withDefault(near, 2.5), b: near }),
    '{"b":2.50}',
    '{"a":2.5,"b":2.50}',
  ],
  ['a skipped item', L.array(L.check(near, L.min(1)), { invalid: 'skip' }), '[0.50,2.5,2.50]', '[2.5,2.50]'],
  ['quotes', L.array(L.quoted(near)), '[2.50,"2.5"]', '["2.50","2.5"]'],
  ['delimited text', L.delimited(near, ',', { writeAs: 'text' }), '"2.5,2.50"', '"2.5,2.50"'],
  [
    'pairs',
    L.pairs(Pair, { key: 'k', value: 'v' }),
    '[{"k":"b","v":2.50},{"k":"a","v":2.5}]',
    '{"a":2.5,"b":2.50}',
  ],
  ['a style', L.array(L.formatted(exact, { decimal: ',' })), '["2,50","2,5"]', '[2.50,2.5]'],
  ['a rule of the user', L.check(Pair, isPlain), '{"a":2.50,"b":2.5}', '{"a":2.50,"b":2.5}'],
  ['a conversion', L.array(boxed(near)), '[2.50,2.5]', '[2.50,2.5]'],
  ['two spellings behind a conversion', boxed(Pair), '{"a":2.500,"b":2.50}', '{"a":2.500,"b":2.50}'],
  [
    'a default behind a conversion',
    boxed(L.struct({ a: near, b: L.withDefault(near, 2.5) })),
    '{"a":2.50}',
    '{"a":2.50,"b":2.5}',
  ],
  [
    'a brand',
    t.brand(L.array(near), (list) => list[0] === 0.1, 'B'),
    '[0.100000000000000000001,0.100000000000000000002]',
    '[0.100000000000000000001,0.100000000000000000002]',
  ],
  ['a wrapper that looks at its value', L.array(atMostTen(near)), '[99.50,2.50]', '[10,2.50]'],
  [
    'an intersection with a record',
    t.intersection([t.type({ a: near }), t.UnknownRecord]),
    '{"a":2.50}',
    '{"a":2.50}',
  ],
  ['two spellings in a foreign codec', t.unknown.pipe(Pair), '{"a":2.500,"b":2.50}', '{"a":2.5,"b":2.5}'],
  ['Decimals behind a conversion', boxed(L.array(exact)), '[2.500,2.50]', '[2.500,2.50]'],
  ['a foreign codec', L.array(t.unknown.pipe(near)), '[2.50,2.5]', '[2.50,2.5]'],
  ["io-ts's objects", t.strict({ a: near, b: near }), '{"a":2.50,"b":2.5}', '{"a":2.50,"b":2.5}'],
  ["io-ts's union", L.array(t.union([t.partial({ a: exact }), near])), '[2.50,2.5]', '[2.50,2.5]'],
  [
    "io-ts's intersection",
    t.intersection([t.type({ a: near }), t.type({ b: near })]),
    '{"a":2.50,"b":2.5}',
    '{"a":2.50,"b":2.5}',
  ],
  ['an intersection of numbers', t.intersection([near, t.number]), '2.50', '2.5'],
  ['whole numbers', L.struct({ a: L.lenientInt, b: near }), '{"a":"2.00","b":"2.00"}', '{"a":2,"b":2.00}'],
])('digits stay in their place with %s', (_, declared, sent, written) => {
  const codec = keepingDigits(declared)
  expect(L.encodeJson(codec, L.orThrow(L.decodeJson(codec, sent)))).toBe(written)
})
