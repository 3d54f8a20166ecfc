import * as L from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { each, refused, rules } from '../support/rules.js'

const { formatted, lenientNumber, stringOf, encodeJson, decodeJson } = L

rules('scale', formatted(lenientNumber, { scale: { '%': 0.01, k: 1e3, kB: 1024, EiB: 2 ** 60 } }), [
  ...each(['"57%"', '"57 %"', '0.57', '"0.57"'], 0.57),
  ['"-1.1k"', -1100],
  ['"1.5 kB"', 1536],
  ['"1 EiB"', refused('precision')],
  ...each(['"5 KB"', '"5%%"', '"%"', '"5k%"'], refused('format')),
])
rules('scale, to whole numbers', formatted(L.lenientBigInt, { scale: { EiB: 2 ** 60, Y: 1e24 } }), [
  ['"3 EiB"', 3n << 60n],
  ['"1.5Y"', 15n * 10n ** 23n],
])
rules('a trailing sign', formatted(lenientNumber, { negative: 'trailing', group: '.' }), [
  ...each(['"1.008,40-"', '"-1008,4"'], -1008.4),
  ...each(['"-8-"', '"(8)"', '"12,-"'], refused('format')),
])
rules('parentheses', formatted(lenientNumber, { negative: 'parentheses', unit: '$' }), [
  ...each(['"($8.40)"', '"$(8.40)"'], -8.4),
  ...each(['"(-8)"', '"(8"', '"8-"'], refused('format')),
])
rules('right-to-left text', formatted(lenientNumber, { group: ',', unit: '₪' }), [
  [JSON.stringify('\u200f\u200e-1,234.50\u00a0\u200f₪'), -1234.5],
])
rules('hex', formatted(L.lenientBigInt, { hex: true }), [
  ...each(['"0x1f"', '"0X1F"', '"31"'], 31n),
  ['"0xffffffffffffffff"', 2n ** 64n - 1n],
  ...each(['"1f"', '"0x"', '"0x1.8"'], refused('format')),
])
rules('nonFinite', formatted(lenientNumber, { nonFinite: true }), [
  ...each(['"+Inf"', '"Infinity"'], Infinity),
  ['"-inf"', -Infinity],
  ['"NaN"', NaN],
  ['"1e999"', refused('range')],
  ['"infinite"', refused('format')],
])

rules('entities', stringOf({ entities: true }), [
  ['"R&amp;D &#8217;&#x1F600;&nbsp;"', 'R&D ’😀\u00a0'],
  ['"&amp;amp;"', '&amp;'],
  ['"?a=1&copy=2 &nosuch; &#0; &#x110000;"', '?a=1&copy=2 &nosuch; &#0; &#x110000;'],
  ['1.10', '1.10'],
])
rules('mojibake', stringOf({ mojibake: true }), [
  ...each(['"cafÃ©"', '"cafÃƒÂ©"', '"café"'], 'café'),
  ['"itâ€™s"', 'it’s'],
  ['"5 kÎ©"', '5 kΩ'],
  ['"ÐšÐ¸ÐµÐ²"', 'Киев'],
  ...['NESCAFÉ®', '[OPCIÓ…]', 'MÔŽE', 'VÝŠKU', 'PÍŠE', '„Spaß“', 'Ã© and é', '日本Ã©'].map(
    (text): [string, string] => [`"${text}"`, text],
  ),
])
rules('trim', stringOf({ trim: true, mojibake: true }), [
  ['" a b\\n"', 'a b'],
  ['"voilÃ\u00a0"', 'voilà'],
])

rules('presenceFlag', L.struct({ minor: L.presenceFlag }), [
  ...each(['{"minor":""}', '{"minor":true}', '{"minor":"1"}'], { minor: true }),
  ...each(['{}', '{"minor":false}', '{"minor":0}'], { minor: false }),
  ['{"minor":"x"}', refused('format', 'minor')],
])

rules('aliases', L.enumOf(['LOW', 'HIGH'], { aliases: { 1: 'HIGH', urgent: 'HIGH', false: 'LOW' } }), [
  ...each(['1', '"1.0"', '" Urgent"', '"high"'], 'HIGH'),
  ['false', 'LOW'],
  ['2', refused('format')],
  ['true', refused('type')],
])

test('what is written', () => {
  expect(encodeJson(stringOf({ entities: true }), 'R&D &lt;')).toBe('"R&D &amp;lt;"')
  expect(encodeJson(formatted(lenientNumber, { nonFinite: true }), -Infinity)).toBe('"-Infinity"')
  expect(encodeJson(L.struct({ a: L.presenceFlag, b: L.presenceFlag }), { a: true, b: false })).toBe(
    '{"a":true}',
  )
})

test.each([
  () => formatted(lenientNumber, { scale: { '%': 0 } }),
  () => formatted(lenientNumber, { unit: '%', scale: { '%': 0.01 } }),
  () => formatted(L.lenientInt, { nonFinite: true }),
  () => stringOf({ html: true } as never),
  () => L.enumOf(['a'], { aliases: { b: 'c' as never } }),
  () => L.durationOf({} as never),
])('misuse throws when the codec is built: %s', (build) => expect(build).toThrow(TypeError))

// A quadratic grammar would take hours on each of these, and so run into the suite's time limit.
test.each(['1', '1,', '(', '0x', '&', '&#1', '&a', 'Ã', 'Ã©', ' ', 'P1', '1h', '1:', '{', '%', '-'])(
  'a megabyte of %j comes to an end',
  (piece) => {
    const input = JSON.stringify(`${piece.repeat(2 ** 20 / piece.length)}!`)
    const style = {
      group: ',',
      negative: 'parentheses',
      scale: { '%': 0.01 },
      hex: true,
      nonFinite: true,
    } as const
    for (const codec of [
      formatted(lenientNumber, style),
      lenientNumber,
      L.durationOf({ unit: 's' }),
      L.plainDate,
      L.delimited(L.lenientInt),
    ])
      expect(decodeJson(codec, input)._tag).toBe('Left')
    expect(decodeJson(stringOf({ entities: true, mojibake: true, trim: true }), input)._tag).toBe('Right')
  },
)
