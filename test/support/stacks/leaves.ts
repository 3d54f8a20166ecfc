import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { among, anyValue, decimal, integer, moment, text, whole, type Choose } from './texts.js'

export const Euros = L.formatted(L.lenientNumber, { group: '.', unit: '€' })

const word = among('true false "Yes" "si" "OK" "o\u212a" "a.b" "É" "😀" "[1]" "abc" 1 0')
const date = among(
  '"2023-01-02T03:04:05.000Z" "2023-01-02" 1700000000 "1700000000.5" 20140601 "0000-00-00" 0 {"date":"2023-01-02T03:04:05.000000","timezone_type":3,"timezone":"UTC"}',
)

/** A label, a codec, texts that it mostly accepts, and false where two values may share a written form. */
export const LEAVES: [string, t.Mixed, (choose: Choose) => string, readsBack?: boolean][] = [
  ['jbool', L.jbool, among('true false 0 1 "0" "1" "true" "No" 2 1.0 "" 10 -0')],
  ['lenientInt', L.lenientInt, integer],
  ['lenientNumber', L.lenientNumber, decimal],
  ['lenientString', L.lenientString, (choose) => (choose(5) ? text : decimal)(choose)],
  ['lenientBigInt', L.lenientBigInt, integer],
  ['jsonNumber', L.jsonNumber, decimal],
  ['lenientDate', L.lenientDate, date],
  ['lenientDate in ISO 8601', L.lenientDate, moment],
  [
    'int or string',
    L.union([L.lenientInt, L.lenientString, L.jbool]),
    (choose) => (choose(3) ? decimal : word)(choose),
    false,
  ],
  ['string or number', L.union([L.lenientString, L.lenientNumber]), decimal, false],
  ['number or decimal', L.union([L.jbool, L.lenientNumber, L.jsonNumber]), decimal, false],
  ['number or string', L.union([L.lenientNumber, L.lenientString]), decimal, false],
  ['enumOf', L.enumOf(['a', 'B', '"]);//', 'é', 1]), among('"a" "B" "b" "\\"]);//" "é" "\\u00e9" 1 "1"')],
  ['enumOf with a fallback', L.enumOf(['a'], { fallback: 'z' }), among('"a" "z" "q" 5')],
  ['formatted', L.formatted(L.lenientInt, { group: ',' }), among('"1,000" 5')],
  ['anyJson', L.anyJson, anyValue],
  ['t.number', t.number, (choose) => whole(choose)],
  ['check', L.check(L.lenientInt, L.min(0)), integer],
  ['dateOf', L.dateOf({ unit: 'ms' }), date],
  ['quoted(jsonNumber)', L.quoted(L.jsonNumber), decimal],
  ['quoted(jbool)', L.quoted(L.jbool), word],
  ['booleanOf', L.booleanOf({ true: ['si', 1], false: ['true', '0'] }), word],
  ['enumOf numbers', L.enumOf([1, 2.5, '-7']), among('1 2.50 "2.5" -7 "-7"')],
  ['enumOf words', L.enumOf(['ok', 'a.b']), word],
  ['pattern', L.check(L.lenientString, L.maxLength(3), L.pattern(/^[a-z\d]+$/)), word],
  ['wide pattern', L.check(L.lenientString, L.pattern(/^..$/)), word],
  ['t.string', t.string, word],
  ['Euros', Euros, among('"1.234,5€" "1.234" 1.234 "5"')],
  ['quoted(Euros)', L.quoted(Euros), among('"1.234,5€" 1.234 "5"')],
  [
    'scaled',
    L.formatted(L.jsonNumber, { scale: { '%': 0.01 }, negative: 'trailing', hex: true }),
    among('"57%" "8.40-" "0x1f" 0.5'),
  ],
  ['nonFinite', L.formatted(L.lenientNumber, { nonFinite: true }), among('"+Inf" "-Infinity" "NaN" 1.5')],
  [
    'stringOf',
    L.stringOf({ entities: true, mojibake: true, trim: true }),
    among('"R&amp;D" "&amp;lt;" "cafÃ©" "a\\t" 1.10'),
  ],
  ['aliases', L.enumOf(['a', 'b'], { aliases: { 1: 'b', true: 'a' } }), among('"a" "B" 1 "1" true')],
  ['presenceFlag', L.struct({ a: L.presenceFlag }), among('{} {"a":""} {"a":0} {"A":true} []')],
  ['listed booleans', L.booleanOf({ true: [0, 'si'], false: [1], writeAs: 'listed' }), word],
  [
    'listed aliases',
    L.enumOf(['a', 'b'], { aliases: { 1: 'b', true: 'a' }, writeAs: 'listed' }),
    among('"a" "B" 1 "1" true'),
  ],
  [
    'listed gaps',
    L.struct({
      v: L.constant('2.0'),
      a: L.optional(L.lenientInt, { also: [-1], writeAs: 'listed' }),
      b: L.nullable(L.jbool, { also: ['-'], writeAs: 'listed' }),
    }),
    among('{} {"v":2.0,"a":"-1","b":null} {"a":5,"b":"-"} {"v":"2.0","b":1}'),
  ],
  ['plainDate', L.plainDate, date],
  [
    'serial',
    L.dateOf({ unit: 'excel', objects: true }),
    among('45000 "45000.25" {"seconds":5} {"$date":1700000000005}'),
  ],
  ['durationOf', L.durationOf({ unit: 's' }), among('90 "PT1M" "1:02:05" "1.5h" "7"')],
  ['delimited text', L.delimited(L.lenientInt, '|', { writeAs: 'text' }), among('"1|2" [1,"2"] 5 ""')],
  ['checked delimited', L.check(L.delimited(L.lenientInt), L.minLength(2)), among('"1,2" [1,"2"] 5')],
  ['a default that breaks its check', L.withDefault(L.check(L.lenientInt, L.min(1)), 0), integer, false],
]
