import {
  anyJson,
  booleanOf,
  Decimal,
  decodeValue,
  enumOf,
  ExactNumber,
  formatted,
  jbool,
  jsonNumber,
  lenientBigInt,
  lenientInt,
  lenientNumber,
  lenientString,
  orThrow,
} from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { each, failureOf, refused, rules } from '../support/rules.js'

const NOT_SCALARS = ['null', '[]', '{}', '[1]']
const NOT_NUMERIC = [
  '""',
  '" "',
  '"0x1F"',
  '"0b1"',
  '"1_000"',
  '"NaN"',
  '"Infinity"',
  '"12abc"',
  '"1,234"',
  '"."',
  '"1e"',
  '"- 1"',
  '"1 2"',
  '"١٢"',
]
const nonNumbers = [
  ...each([...NOT_SCALARS, 'true', 'false'], refused('type')),
  ...each(NOT_NUMERIC, refused('format')),
]

rules('jbool', jbool, [
  ...each(
    [
      'true',
      '1',
      '"1"',
      '"True"',
      '"t"',
      '" yes "',
      '"Y"',
      '"on"',
      '"ENABLED"',
      '1.0',
      '-1',
      '"0.5"',
      '1e-999',
    ],
    true,
  ),
  ...each(
    ['false', '0', '"0"', '"False"', '"F"', '"no"', '"N"', '"off"', '"disabled"', '""', '-0', '"0.0"', '0e9'],
    false,
  ),
  ...each(NOT_SCALARS, refused('type')),
  ...each(['"parent"', '"truely"', '"null"'], refused('format')),
])

rules('booleanOf', booleanOf({ true: ['si', 1], false: ['no', 2] }), [
  ...each(['true', '" SI "', '1', '"1"', '1.0'], true),
  ...each(['false', '"No"', '2', '"2"'], false),
  ...each(['0', 'null'], refused('type')),
  ...each(['"yes"', '""'], refused('format')),
])

rules('jsonNumber', jsonNumber, [
  ...[
    '123',
    '19.90',
    '9007199254740993',
    '3.141592653589793238462643383279',
    '1e400',
    '-1.5E-7',
    '1e4299',
  ].flatMap((literal) => each([literal, `"${literal}"`], new Decimal(literal))),
  ...each(['" 5 "', '"+5"', '"005"', '"5."', '".5e1"'], new Decimal(5)),
  ...each(['-0', '"-0.00"', '0e999999999'], new Decimal(0)),
  ...nonNumbers,
  ['{"toStringTag":"[object Decimal]"}', refused('type')],
  ...each(['1e4300', '1e999999999', '"1e-999999999"', `1e${'9'.repeat(400)}`], refused('range')),
])

rules('lenientNumber', lenientNumber, [
  ...each(['1.5', '"1.5"', '" 1.50 "', '"+15e-1"'], 1.5),
  ...each(['-0', '"-0"'], -0),
  ['0.10000000000000001', 0.1],
  ['"3.141592653589793238462643383279"', Math.PI],
  ['9.2233720368547758E+18', 2 ** 63],
  ['"100000000000000000000000"', 1e23],
  ['1e-999', 0],
  ...nonNumbers,
  ...each(['1e999', '"-1e999"'], refused('range')),
  ...each(['9007199254740993', '"9007199254740993"'], refused('precision')),
])

rules('lenientInt', lenientInt, [
  ...each(['25', '"25"', '"25.00"', '2.5e1', '" +025 "', '"250e-1"'], 25),
  ...each(['-0', '"-0"', '"0.0"'], 0),
  ['"-9007199254740991"', -9007199254740991],
  ...nonNumbers,
  ...each(['2.5', '"2.5"', '1.000000000000000005', '1e-400', '"9007199254740990.1"'], refused('type')),
  ...each(['9007199254740992', '"-9007199254740993"', '1e400'], refused('precision')),
])

rules('lenientBigInt', lenientBigInt, [
  ...each(['5', '"5"', '"5.0"', '"005"'], 5n),
  ['"-9223372036854775809"', -9223372036854775809n],
  ['1294706395881547001', 1294706395881547001n],
  ['1.2312312312312313e+20', 123123123123123130000n],
  ...nonNumbers,
  ['9007199254740993.5', refused('type')],
  ['1e999999999', refused('range')],
])

rules('lenientString', lenientString, [
  ...['', ' a ', '007', 'null', 'café 😀'].flatMap((text) => each([`"${text}"`], text)),
  ...['204', '1.10', '1e3', '-0', '0.0000001', '8123456789012345679'].flatMap((text) => each([text], text)),
  ...each([...NOT_SCALARS, 'true', 'false'], refused('type')),
])

rules('enumOf', enumOf(['spring', 'Winter', 0, '007']), [
  ['" SPRING "', 'spring'],
  ['"winter"', 'Winter'],
  ...each(['0', '"0"', '0.0', '-0'], 0),
  ...each(['7', '"fall"', '""'], refused('format')),
  ...each([...NOT_SCALARS, 'false'], refused('type')),
])
rules('enumOf with a fallback', enumOf(['a'], { fallback: 'other' }), [
  ...each(['"b"', '5', '""'], 'other'),
  ['null', refused('type')],
])
rules('enumOf with values that differ in case', enumOf(['mb', 'MB']), [
  ['"MB"', 'MB'],
  ['"Mb"', refused('ambiguous')],
])

rules('formatted with a group mark', formatted(lenientInt, { group: ',' }), [
  ...each(['"41,205"', '"41205"', '41205', '"41,205.00"'], 41205),
  ...each(['"1,23"', '"0,123"', '"1,2345"', '",123"', '"1234,567"'], refused('format')),
  ['"1,234.5"', refused('type')],
])
rules('formatted with a decimal comma', formatted(jsonNumber, { decimal: ',', group: '.' }), [
  ...each(['"1.234,50"', '"1234,5"', '1234.5'], new Decimal('1234.5')),
  ['"1.234"', new Decimal(1234)],
  ['1.234', new Decimal('1.234')],
  ...each(['"1.5"', '"1,234.5"'], refused('format')),
])
rules(
  'formatted with spaces',
  formatted(lenientInt, { group: ' ' }),
  each(['"1 234"', '"1\u00a0234"', '"1\u202f234"'], 1234),
)
rules('formatted with a unit', formatted(lenientNumber, { unit: '$' }), [
  ...each(['"-$5"', '"$-5"', '"-5 $"', '"-5"'], -5),
  ...each(['"-$-5"', '"$5$"', '"5€"', '"$"'], refused('format')),
])

rules('anyJson', anyJson, [
  ['{"a":[1.0,null,"x",true]}', { a: [1, null, 'x', true] }],
  ...['9007199254740993', '0.10000000000000001', '1e400', '1e-400'].flatMap((text) =>
    each([text], new ExactNumber(text)),
  ),
])

test.each([lenientBigInt, lenientString, lenientInt, enumOf([1], { fallback: 0 })])(
  '$name refuses a number that is already rounded',
  (codec) => {
    expect(failureOf(decodeValue(codec, 2 ** 53))).toMatchObject({ issues: [{ code: 'precision' }] })
  },
)

test.each([jbool, jsonNumber, lenientNumber, lenientInt, lenientBigInt, lenientString, anyJson])(
  '$name refuses what JSON cannot hold',
  (codec) => {
    for (const value of [NaN, Infinity, undefined, Symbol('s'), () => 1, new Map(), new Decimal(NaN)]) {
      expect(decodeValue(codec, value)._tag).toBe('Left')
    }
  },
)

test('exact codecs accept their own decoded and encoded values', () => {
  const price = new Decimal('0.10000000000000000000000001')
  for (const input of [price, jsonNumber.encode(price)])
    expect(orThrow(decodeValue(jsonNumber, input))).toEqual(price)
  for (const input of [2n ** 70n, lenientBigInt.encode(2n ** 70n)])
    expect(orThrow(decodeValue(lenientBigInt, input))).toBe(2n ** 70n)
})

test.each([
  () => booleanOf({ true: ['Y'], false: ['y'] }),
  () => enumOf([]),
  () => enumOf([NaN]),
  () => formatted(lenientInt, { decimal: ',', group: ',' }),
  () => formatted(lenientInt, { group: '1' }),
  () => formatted(lenientInt, { unit: '' }),
  () => new ExactNumber('1,"admin":true'),
])('misuse throws when the codec is built: %s', (build) => expect(build).toThrow(TypeError))

test.each([
  ['de-CH', "'", '.'],
  ['sv-SE', ' ', ','],
  ['fr-FR', ' ', ','],
  ['de-DE', '.', ','],
  ['en-US', ',', '.'],
])('formatted reads what Intl writes for %s', (locale, group, decimal) => {
  const text = (-1234567.5).toLocaleString(locale)
  expect(orThrow(decodeValue(formatted(lenientNumber, { group, decimal }), text))).toBe(-1234567.5)
})
