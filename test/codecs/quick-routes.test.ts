// Each quick way through common input, against the slow and obvious one.
import fc from 'fast-check'
import * as L from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { writeShortNumber } from '../../src/compile/write/write-value.js'

const digits = (maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'000123456789'), minLength: 1, maxLength })
const decimals = (maxLength: number) =>
  fc
    .tuple(fc.constantFrom('', '-'), digits(maxLength), fc.option(digits(maxLength)))
    .map(([sign, whole, fraction]) => sign + whole + (fraction ? `.${fraction}` : ''))
const holds = <A>(values: fc.Arbitrary<A>, check: (value: A) => void) =>
  fc.assert(
    fc.property(values, (value) => void check(value)),
    { numRuns: 5000 },
  )

test('a plain decimal is the Decimal that the class would make of it', () =>
  holds(decimals(25), (text) => {
    const expected = new L.Decimal(text)
    expect(L.orThrow(L.decodeValue(L.jsonNumber, text))).toStrictEqual(
      expected.isZero() ? expected.abs() : expected,
    )
  }))

test('a short numeric string is the number that Number makes of it', () =>
  holds(decimals(8), (text) => expect(L.orThrow(L.decodeValue(L.lenientNumber, text))).toBe(Number(text))))

test('a number is written as String writes it', () =>
  holds(fc.oneof(decimals(5).map(Number), fc.double({ noNaN: true, noDefaultInfinity: true })), (value) =>
    expect(writeShortNumber(value)).toBe(Object.is(value, -0) ? '-0' : String(value)),
  ))

test('a literal is exact just where the double prints as another value', () =>
  holds(fc.tuple(decimals(12), fc.constantFrom('', '', 'e-9', 'E20')), ([digits, exponent]) => {
    const literal = digits.replace(/(?<=^-?)0+(?=\d)/, '') + exponent
    const isChanged = !new L.Decimal(literal).eq(String(Number(literal)))
    expect(L.orThrow(L.parseJson(literal))).toStrictEqual(
      isChanged ? new L.ExactNumber(literal) : Number(literal),
    )
  }))
