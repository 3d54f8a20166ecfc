import fc from 'fast-check'
import { orThrow, parseJson } from 'io-ts-lenient'
import { expect, test } from 'vitest'

const piece = fc.oneof(
  fc.constantFrom(
    ...'\\n \\/ \\" \\u00e9 \\u20ac \\ufeff \\ud83d \\ude00 \\u0000 é € \ufeff \ufffd 😀'.split(' '),
  ),
  fc.nat(60).map((length) => 'a'.repeat(length)),
  fc.integer({ min: 1990, max: 2060 }).map((length) => 'b'.repeat(length)),
)

test('a long string with escapes and wide characters is what JSON.parse reads', () =>
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), (pieces) => {
      const text = `"${pieces.join('')}"`
      for (const input of [text, Buffer.from(text)]) expect(orThrow(parseJson(input))).toBe(JSON.parse(text))
    }),
    { numRuns: 500 },
  ))
