import { Ajv } from 'ajv'
import addFormats from 'ajv-formats'
import { dateOf, decodeJson, encodeJson, lenientDate, nullable, quoted } from 'io-ts-lenient'
import { describe, expect, test } from 'vitest'
import { php, table } from './table.js'

// prettier-ignore
describe('order', () => {
  describe('dmy', () => table(dateOf({ order: 'dmy' }), [
    ['2023-02-01', '01/02/2023', '1.2.23', '1 Feb 23', 'Feb 1, 23', '2023-02-01'],
    ['1969-02-01', '01/02/69'],
    ['2068-02-01', '01/02/68'],
    ['format', '03/31/2014', 'Oct 7 10:11:12', '7 Oct 10:11:12', 'Oct 7 10 pm', '01/02/023'],
  ]))
  describe('mdy', () => table(dateOf({ order: 'mdy' }), [['2023-01-02', '01/02/2023'], ['format', '31/03/2014']]))
})

// prettier-ignore
describe('zone', () => {
  const zones = {
    'Europe/Berlin': [
      ['2023-01-01T23:00Z', '2023-01-02', '20230102'],
      ['2023-07-01T10:00Z', '2023-07-01 12:00:00', '2023-07-01T10:00:00Z', 1688205600],
      ['2023-03-26T00:59:59.999Z', '2023-03-26 01:59:59.999'],
      ['2023-03-26T01:00Z', '2023-03-26 02:00:00', '2023-03-26 03:00:00'],
      ['2023-03-26T01:30Z', '2023-03-26 02:30:00'],
      ['2023-10-29T00:30Z', '2023-10-29 02:30:00', '2023-10-29 02:30 CEST'],
      ['2023-10-29T01:30Z', '2023-10-29 02:30 CET'],
      ['2023-10-29T02:00Z', '2023-10-29 03:00:00'],
      ['1880-01-01T11:06:32Z', '1880-01-01 12:00:00'],
      ['ambiguous', '2023-01-02 10:00 IST', '2023-01-02 10:00 BST']],
    'America/New_York': [
      ['2023-03-12T07:30Z', '2023-03-12 02:30'], ['2023-11-05T05:30Z', '2023-11-05 01:30'], ['ambiguous', '2023-01-02 10:00 CST']],
    'America/Sao_Paulo': [['2018-11-04T03:00Z', '2018-11-04']],
    'Australia/Lord_Howe': [['2023-09-30T15:45Z', '2023-10-01 02:15'], ['2023-04-01T14:45Z', '2023-04-02 01:45']],
    'Pacific/Apia': [['2011-12-30T22:00Z', '2011-12-30 12:00', '2011-12-31 12:00']],
    'America/Chicago': [['2023-01-02T16:00Z', '2023-01-02 10:00 CST'], ['2023-07-02T16:00Z', '2023-07-02 10:00 CST']],
    'Asia/Shanghai': [['2023-01-02T02:00Z', '2023-01-02 10:00 CST', php('2023-01-02 10:00:00', 2, 'CST')]],
    'Asia/Taipei': [['2023-01-02T02:00Z', '2023-01-02 10:00 CST']],
    'America/Havana': [['2023-01-02T15:00Z', '2023-01-02 10:00 CST'], ['2023-07-02T14:00Z', '2023-07-02 10:00 CDT']],
    'Asia/Manila': [['2023-01-02T02:00Z', '2023-01-02 10:00 PST']],
    'Asia/Kolkata': [['2023-01-02T04:30Z', '2023-01-02 10:00 IST']],
    'Asia/Jerusalem': [['2023-01-02T08:00Z', '2023-01-02 10:00 IST']],
    'Europe/Dublin': [['2023-07-02T09:00Z', '2023-07-02 10:00 IST']],
    'Europe/London': [['2023-07-02T09:00Z', '2023-07-02 10:00 BST']],
    'Asia/Dhaka': [['2023-07-02T04:00Z', '2023-07-02 10:00 BST']],
    'America/Halifax': [['2023-01-02T14:00Z', '2023-01-02 10:00 AST']],
    'Asia/Riyadh': [['2023-01-02T07:00Z', '2023-01-02 10:00 AST']],
    '-03:30': [['2023-01-02T13:30Z', '2023-01-02 10:00:00']],
  }
  describe.each(Object.keys(zones))('%s', (zone) => table(dateOf({ zone }), zones[zone]))
})

// prettier-ignore
describe('unit', () => {
  describe('s', () => table(nullable(dateOf({ unit: 's' })), [
    ['1970-01-01', 0, '0', '1e-999999999'], ['1969-12-31', -86400], ['1970-08-22T02:36:41Z', 20140601], ['2023-01-02', '2023-01-02'],
    ['range', 8640000000001], [null, '0000-00-00'],
  ]))
  describe('ms', () => table(dateOf({ unit: 'ms' }), [['1970-01-20T16:13:20Z', 1700000000, '1700000000']]))
  describe('us', () => table(dateOf({ unit: 'us' }), [['1970-01-01T00:00:00.001Z', 1999], ['1969-12-31T23:59:59.999Z', -1]]))
  describe('ns', () => table(dateOf({ unit: 'ns' }), [['1990-01-01', '631152000000000000']]))
})

// prettier-ignore
describe('format', () => {
  describe('day first', () => table(nullable(dateOf({ format: 'dd-MM-yyyy' })), [
    ['2023-02-01', '01-02-2023', ' 01-02-2023 ', '2023-02-01', 1675209600], ['format', '03-31-2014'], [null, '00-00-0000', 0],
  ]))
  describe('digits only', () => table(dateOf({ format: 'yyyyMMddHH' }), [['2023-02-01T10:00Z', 2023020110, '2023020110']]))
  describe('with words', () => table(dateOf({ format: "yyyy年MM月dd日 (HH 'o''clock')", zone: 'Asia/Tokyo' }), [
    ['2023-02-01T01:00Z', "2023年02月01日 (10 o'clock)"],
  ]))
})

describe('encoding', () => {
  const date = new Date('2023-11-14T22:13:20.987Z')
  const forms = [
    [{}, '"2023-11-14T22:13:20.987Z"'],
    [{ zone: 'Asia/Tokyo' }, '"2023-11-14T22:13:20.987Z"'],
    [{ unit: 's' }, '1700000000'],
    [{ unit: 'ms' }, '1700000000987'],
    [{ unit: 'us' }, '1700000000987000'],
    [{ unit: 'ns' }, '1700000000987000000'],
    [{ format: 'dd.MM.yyyy HH:mm', zone: 'Asia/Tokyo', unit: 's' }, '"15.11.2023 07:13"'],
    [{ format: 'yyyy-MM-ddTHH:mm:ssZ' }, '"2023-11-14T22:13:20Z"'],
    [{ format: 'yyyy-MM-dd HH:mm +01:00', zone: '+01:00' }, '"2023-11-14 23:13 +01:00"'],
  ]

  test.each(forms)('%j writes %s, and logs only other forms', (options, json) => {
    const codec = dateOf(options)
    const rulesFor = (text) => {
      const rules = []
      decodeJson(codec, text, { onCoercion: ({ rule }) => rules.push(rule) })
      return rules
    }
    expect(encodeJson(codec, date)).toBe(json)
    expect(rulesFor(json)).toEqual([])
    expect(rulesFor('"1700000000"')).toEqual(['coerced'])
    expect(rulesFor('"2023-11-14 22:13:20"')).toEqual(['coerced'])
  })

  test('whole seconds are those in which the date falls', () => {
    expect(encodeJson(dateOf({ unit: 's' }), new Date(-1))).toBe('-1')
    expect(encodeJson(quoted(dateOf({ unit: 's' })), date)).toBe('"1700000000"')
  })
})

test.each([
  [{ zone: 'Mars/Olympus' }, /zone/],
  [{ zone: 'BST' }, /zone/],
  [{ zone: '' }, /zone/],
  [{ zone: null }, /zone/],
  [{ timeZone: 'Europe/Berlin' }, /timeZone/],
  [{ unit: 'seconds' }, /unit/],
  [{ order: 'ymd' }, /order/],
  [{ format: 'YYYY-MM-DD' }, /YYYY/],
  [{ format: 'HH:mm' }, /format needs/],
  [{ format: 'yyyy-mm-dd' }, /format needs/],
  [{ format: 'yyyy-MM-MM' }, /format needs/],
  [{ format: '' }, /format needs/],
  [{ format: "yyyy 'at" }, /quote/],
  [{ format: "yyyy-MM-dd'T'HH:mm'Z'", zone: 'Europe/London' }, /time zone/],
  [{ format: 'yyyy-MM-dd HH:mm+01:00' }, /time zone/],
  ['dmy', /options/],
])('dateOf(%j) throws', (options, message) => {
  expect(() => dateOf(options)).toThrow(message)
})

test('the JSON Schemas admit what is read and what it becomes', () => {
  const ajv = addFormats(new Ajv())
  const { input, output } = lenientDate['~standard'].jsonSchema
  const admits = (schema, values) =>
    values.map((value) => ajv.validate(schema({ target: 'draft-07' }), value))
  expect(admits(input, ['2 Jan 2023', 1.7e9, php('2023-01-02', 3, 'UTC'), null, {}])).toEqual([
    true,
    true,
    true,
    false,
    false,
  ])
  expect(admits(output, [new Date(0).toJSON(), new Date(-8.64e15).toJSON(), '2 Jan 2023'])).toEqual([
    true,
    true,
    false,
  ])
})
