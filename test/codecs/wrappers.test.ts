import {
  booleanOf,
  check,
  convert,
  Decimal,
  decodeJson,
  email,
  embeddedJson,
  encodeJson,
  formatted,
  jbool,
  jsonNumber,
  lenientBigInt,
  lenientInt,
  lenientNumber,
  lenientString,
  max,
  maxLength,
  min,
  minLength,
  nullable,
  orThrow,
  pattern,
  quoted,
  rule,
  struct,
  union,
  url,
} from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { each, refused, refusedAll, rules } from '../support/rules.js'

const broken = refused('check')

rules('embeddedJson', embeddedJson(struct({ id: lenientBigInt })), [
  ...each(['"{\\"id\\":9007199254740993}"', '{"id":9007199254740993}'], { id: 9007199254740993n }),
  ['"{oops"', refused('format')],
  ['"{\\"id\\":[]}"', refused('type', 'id')],
])
rules('embeddedJson of a string', embeddedJson(lenientString), [
  ['"plain"', 'plain'],
  ['"\\"[1]\\""', '[1]'],
  ['"\\"\\\\\\"a\\\\\\"\\""', '"a"'],
])
rules('min and max', check(lenientInt, min(18), max(99n)), [
  ['"18"', 18],
  ['99', 99],
  ...each(['17', '"100"'], broken),
])
rules('an exact bound', check(jsonNumber, max(0.1)), [
  ['0.1', new Decimal('0.1')],
  ['0.10000000000000000000000001', broken],
])
rules('a Decimal bound', check(lenientBigInt, min(new Decimal('9007199254740993'))), [
  ['9007199254740992', broken],
])
rules('lengths count code points', check(lenientString, minLength(1), maxLength(2)), [
  ['"😀😀"', '😀😀'],
  ...each(['""', '123'], broken),
])
rules(
  'every broken rule',
  check(
    lenientString,
    minLength(3),
    pattern(/^a/g),
    rule((text) => text !== 'b', 'no b'),
  ),
  [
    ['"abc"', 'abc'],
    ['"b"', refusedAll(broken, broken, broken)],
  ],
)
rules('email', check(lenientString, email()), [
  ...['a@example.com', "o'x+tag@mail.example.org", 'é@bücher.example'].flatMap((text) =>
    each([`"${text}"`], text),
  ),
  ...each(
    [
      '"a@host"',
      '"a..b@example.com"',
      '"a@b@example.com"',
      '"a@-x.com"',
      '"a b@example.com"',
      '"a@example.com\\n"',
    ],
    broken,
  ),
])
rules('url', check(lenientString, url()), [
  ['"https://bücher.example/a?b"', 'https://bücher.example/a?b'],
  ...each(
    [
      '"/a"',
      '"example.com"',
      '"javascript:alert(1)"',
      '"http:///a"',
      '"http://a b"',
      '"x://?a"',
      '"http://["',
    ],
    broken,
  ),
])

const Cents = convert(lenientString, {
  name: 'a price',
  is: (value): value is number => typeof value === 'number',
  decode(text) {
    if (text === 'throw') throw new Error('broke')
    return /^\d+c$/.test(text) ? { _tag: 'Right', right: parseInt(text) } : { _tag: 'Left', left: 'no c' }
  },
  encode: (cents) => `${cents}c`,
})
rules('convert', Cents, [
  ['"5c"', 5],
  ...each(['"5"', '"throw"'], refused('format')),
  ['null', refused('type')],
])

const european = formatted(lenientNumber, { group: '.' })

test.each([
  [lenientBigInt, 9007199254740993n, '"9007199254740993"'],
  [jbool, false, '"false"'],
  [nullable(lenientInt), null, 'null'],
  [booleanOf({ true: ['Y'], false: ['N'] }), true, '"Y"'],
  [european, 1.234, '"1,234"'],
  [union([european, jbool]), 1.234, '"1,234"'],
])('quoted writes what it reads back: %#', (inner, value, text) => {
  const codec = quoted(inner as never)
  expect(encodeJson(codec, value)).toBe(text)
  expect(orThrow(decodeJson(codec, text))).toBe(value)
})

test('embeddedJson leaves a number in a declared style to its codec', () => {
  const codec = embeddedJson(formatted(lenientNumber, { decimal: ',', group: '.' }))
  expect(decodeJson(codec, '"1.234"')).toMatchObject({ right: 1234 })
})

test('quoted leaves a boolean bare where booleanOf has no word for it', () => {
  const codec = quoted(booleanOf({ true: ['x'], false: [] }))
  expect([encodeJson(codec, true), encodeJson(codec, false)]).toEqual(['"x"', 'false'])
})
