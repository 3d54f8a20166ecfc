import * as L from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { failureOf } from '../support/rules.js'

const {
  array,
  dateOf,
  formatted,
  jbool,
  lenientDate,
  lenientInt: int,
  lenientNumber: number,
  lenientString: text,
} = L
const { decodeJson, nullable, orThrow, struct, wrapped } = L
const Item = struct({ id: int })
const day = new Date('2023-02-01')
const Constructed = L.transform(text, (sent) => {
  const [year, month, date] = sent.match(/\d+/g)!.map(Number)
  return new Date(Date.UTC(year, month, date))
})

/** A codec, what it refuses, its hint, the codec that follows the hint, and the right value. */
test.each([
  [number, '"12,50"', /decimal mark with formatted/, formatted(number, { decimal: ',' }), 12.5],
  [number, '"1.234,50"', /if it is one number.*formatted/, formatted(number, { group: '.' }), 1234.5],
  [number, '"45%"', /if it is one number.*formatted/, formatted(number, { scale: { '%': 0.01 } }), 0.45],
  [number, '"8.40-"', /if it is one number.*formatted/, formatted(number, { negative: 'trailing' }), -8.4],
  [int, '"0x1f"', /if it is one number.*formatted/, formatted(int, { hex: true }), 31],
  [number, '"+Inf"', /nonFinite/, formatted(number, { nonFinite: true }), Infinity],
  [number, '"NaN"', /if it means "no value".*also/, nullable(number, { also: ['NaN'] }), null],
  [nullable(int), '"-"', /if it means "no value".*also/, nullable(int, { also: ['-'] }), null],
  [int, '"#N/A"', /if it means "no value".*also/, nullable(int, { also: ['#N/A'] }), null],
  [text, 'false', /if it means "no value".*nullable/, nullable(text), null],
  [int, '9007199254740993', /lenientBigInt/, L.lenientBigInt, 9007199254740993n],
  [
    number,
    '9007199254740993',
    /lenientBigInt or jsonNumber/,
    L.jsonNumber,
    new L.Decimal('9007199254740993'),
  ],
  [number, '1e999', /jsonNumber/, L.jsonNumber, new L.Decimal('1e999')],
  [int, '{"value":12}', /if .*wrapped/, wrapped(int, 'value'), 12],
  [text, '["a"]', /if .*single/, L.single(text), 'a'],
  [jbool, '"si"', /if it means true or false.*booleanOf/, L.booleanOf({ true: ['si'], false: ['no'] }), true],
  [array(int), '{"results":[1]}', /if .*"results".*wrapped/, wrapped(array(int), 'results'), [1]],
  [array(int), '{"0":5,"count":1}', /if .*ignore: \["count"\]/, array(int, { ignore: ['count'] }), [5]],
  [array(Item), '{"a7":{"id":7}}', /if .*valuesOf/, L.valuesOf(Item), [{ id: 7 }]],
  [array(Item), '{"id":7}', /if .*oneOrMany/, L.oneOrMany(Item), [{ id: 7 }]],
  [array(int), '"1,2"', /if .*delimited/, L.delimited(int), [1, 2]],
  [array(int), '"[1]"', /if .*embeddedJson/, L.embeddedJson(array(int)), [1]],
  [array(int), 'false', /if .*withDefault/, L.withDefault(array(int), []), []],
  [L.delimited(int), '"[1,2]"', /if .*embeddedJson/, L.embeddedJson(array(int)), [1, 2]],
  [L.table(Item), '[[7]]', /if .*columns/, L.table(Item, { columns: ['id'] }), [{ id: 7 }]],
  [
    struct({ stateId: int }),
    '{"State ID":7}',
    /if "State ID" is meant.*field/,
    struct({ stateId: L.field(int, { key: 'State ID' }) }),
    { stateId: 7 },
  ],
  [
    struct({ aB: int }),
    '{"a_b":1,"a-b":2}',
    /field/,
    struct({ aB: L.field(int, { key: 'a-b' }) }),
    { aB: 2 },
  ],
  [lenientDate, '44958', /'excel' if/, dateOf({ unit: 'excel' }), day],
  [lenientDate, '86400', /unit.* if it is a Unix time/, dateOf({ unit: 's' }), new Date(86400e3)],
  [lenientDate, '"01/02/2023"', /'dmy' .* if the day comes first/, dateOf({ order: 'dmy' }), day],
  [lenientDate, '"2023年02月01日"', /if .*format/, dateOf({ format: 'yyyy年MM月dd日' }), day],
  [lenientDate, '"Date(2023,1,1)"', /counts from 0.*transform/, Constructed, day],
  [lenientDate, '"2023-02-01 05:30 IST"', /zone/, dateOf({ zone: 'Asia/Kolkata' }), day],
  [lenientDate, '"0000-00-00"', /nullable/, nullable(lenientDate), null],
  [lenientDate, '{"_seconds":1675209600}', /if .*objects: true/, dateOf({ objects: true }), day],
  [lenientDate, '{"iso":"2023-02-01"}', /if .*wrapped/, wrapped(lenientDate, 'iso'), day],
  [
    L.plainDate,
    '"2023-01-31T23:00Z"',
    /plainDateOf\(\{ zone/,
    L.plainDateOf({ zone: 'Europe/Paris' }),
    '2023-02-01',
  ],
  [L.durationOf({ unit: 's' }), '"2:05"', /'m:ss' if/, L.durationOf({ unit: 's', clock: 'm:ss' }), 125],
])('hint %# is kept', (codec, input, hint, followed, value) => {
  expect(failureOf(decodeJson(codec, input)).message).toMatch(hint)
  expect(orThrow(decodeJson(followed, input))).toStrictEqual(value)
})

test.each([
  [number, '"cheap"'],
  [number, '1e9999'],
  [int, '[1,2]'],
  [int, '{}'],
  [struct({ id: int, ID2: int }), '{"id2":1}'],
  [struct({ a: L.field(struct({ stateId: int }), { secret: true }) }), '{"a":{"State ID":7}}'],
])('case %# has no remedy that is sure enough, and gets no hint', (codec, input) =>
  expect(failureOf(decodeJson(codec, input)).message).not.toContain('('),
)

test('a number that is rounded already is not sent to lenientBigInt alone', () =>
  expect(failureOf(L.decodeValue(int, 2 ** 60)).message).toMatch(/lenientBigInt.*decodeJson/))
