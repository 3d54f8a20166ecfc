import * as t from 'io-ts'
import { decodeJson, decodeValue, ExactNumber, lenientDate, nullable, orThrow } from 'io-ts-lenient'
import { describe, expect, test } from 'vitest'
import { outcome, php, read, table } from './table.js'

// prettier-ignore
describe('days', () => table(lenientDate, [
  ['2023-02-19',
    '2023-02-19', ' 2023-02-19\n', '2023/2/19', '2023.02.19', '20230219', 20230219, '2023-050', '2023-W07-7', '2023W077',
    '19-02-2023', '19.2.2023', '19. 2. 2023', '02/19/2023', '2023-Feb-19', '19FEB2023', '19-Feb-2023', 'Feb. 19, 2023',
    'Sunday, February 19th, 2023', '19th of February 2023', 'Monday 19 February 2023', '2023-02-19Z'],
  ['2023-02-01', '2023-02'],
  ['2023-03-03', '03/03/2023'],
  ['2000-02-29', '2000-02-29'],
  ['2021-01-03', '2020-W53-7'],
  ['2018-12-31', '2019-W01'],
  ['0099-01-02', '0099-01-02', '2 Jan 0099'],
  ['9999-12-31', '99991231'],
  ['2023-02-19T08:00Z', '2023-02-19-08:00'],
  ['ambiguous', '01/02/2023', '1.2.2023', '19/02/23', '7 oct 70'],
  ['format',
    '2023-02-29', '1900-02-29', '2023-04-31', '2023-13-01', '2023-00-10', '2023-01-00', '31/31/2023', '2023-366', '2023-W53-1',
    '2023-02/19', '2023-02-190', '-000000-01-01', '19 Febr 2023', 'Feb 19', 'May 2023', '2023-02-19-08', '2023-02-19-0830',
    '', ' ', 'item 1', 'foo 1', 'yesterday', '1.2.3', '10:30', '٢٠٢٣-٠٢-١٩'],
  ['type', null, true, false, [], {}, ['2023-02-19']],
]))

// prettier-ignore
describe('times and zones', () => table(lenientDate, [
  ['2006-01-02T15:04:05Z',
    '2006-01-02T15:04:05Z', '2006-01-02t15:04:05z', '2006-01-02 15:04:05', '20060102T150405Z', '20060102150405', 20060102150405,
    '20060102_150405', '2006:01:02 15:04:05', '2006-01-02T20:49:05+05:45', '2006-01-02T08:04:05−07:00', '2006-01-02 16:04:05+01',
    '2006-01-02 15:57:33+00:53:28', 'Mon, 02 Jan 2006 15:04:05 GMT', 'Monday, 02-Jan-06 15:04:05 GMT', 'Mon Jan  2 15:04:05 2006',
    'Mon Jan 2 08:04:05 MST 2006', 'Mon, 2 Jan 2006 16:04:05 +0100 (CET)', '2006-01-02 08:04:05 -0700 MST m=+0.000012',
    'Mon Jan 02 2006 16:04:05 GMT+0100 (Central European Standard Time)', '02/Jan/2006:08:04:05 -0700',
    'January 2, 2006 at 3:04:05\u202fPM', 'Jan 2, 2006, 3:04:05 p.m. UTC', '2006-01-02 15:04:05 PM', '2006-01-02 10:04:05 UTC-5',
    '2006-01-02 16:04:05 Europe/Paris', '2006-01-02T16:04:05[Europe/Paris]', '2006-01-02T16:04:05+01:00[Europe/Paris]',
    '2006-01-02T15:04:05Z[Europe/Paris]', '2006-01-02 10:04:05 Etc/GMT+5', '2006-01-02 23:04:05 +0800 CST', '2006-01-02 15:04:05 +0000 PST'],
  ['2006-01-02T00:00Z', '2006-01-02 12:00 AM', '2006-01-02 12am', '2006-01-02 00:00 am', '2006-01-02T00'],
  ['2006-01-02T12:30Z', '2006-01-02 12:30 PM', '2006-01-02T1230'],
  ['2006-01-02T15:04:05.999Z', '2006-01-02T15:04:05.999999999Z', '2006-01-02 15:04:05,9999'],
  ['2006-01-02T15:04:05.500Z', '2006-01-02T15:04:05.5Z'],
  ['2012-06-01T08:00Z', '2012-06-01 12:00 MSK'],
  ['2020-06-01T09:00Z', '2020-06-01 12:00 MSK'],
  ['+275760-09-13T00:00Z', '+275760-09-13T00:00:00.000Z'],
  ['range', '+275760-09-13T00:00:00.001Z', '-271821-04-19T23:59:59.999Z'],
  ['ambiguous', '2023-01-02 10:00 IST', '2023-07-02 10:00 BST', 'Wed Nov 15 06:13:20 CST 2023'],
  ['format',
    '2023-01-02T24:00:00Z', '2016-12-31T23:59:60Z', '2023-01-02 10:60', '2023-01-02 13:00 AM', '2023-01-02 0:30 PM', '2023-01-02 10',
    '2023-01-02T', '2023-01-02T10:00:00.Z', '2023-01-02T10:30.5', '2023-01-02T10:00:00+24:00', '2023-01-02T10:00:00+01:60',
    '2023-01-02T10:00:00 01:00', '2023-01-02T10:00:00Z+01:00', '2023-01-02 10:00 +0100 +0200', '2023-01-02 10:00 +530',
    '2023-01-02 10:00 XYZ', '2023-01-02 10:00 EST+5', '2023-01-02 10:00 Mars/Olympus', '2023-01-02 10:00[BST]',
    '0044-03-15 12:00:00+00 BC', '0044-03-15 12:00:00+00 BCE', '2023-01-02 10:00 +0100 PM', '2023-01-02 10:00:00 and later'],
]))

// prettier-ignore
describe('Unix time', () => {
  table(lenientDate, [
    ['2023-11-14T22:13:20Z',
      1700000000, '1700000000', ' 1700000000 ', '1.7e9', 1700000000000, '1700000000000', 1700000000000000, '1700000000000000000',
      '/Date(1700000000000)/', '/Date(1700000000000-0500)/'],
    ['1973-03-03T09:46:40Z', 100000000],
    ['1966-10-31T14:13:20Z', -100000000, '/Date(-100000000000)/'],
    ['2013-11-27T19:17:21.777Z', 1385579841.7774, 1385579841.777],
    ['2023-11-14T22:13:20.999Z', '1700000000.99999999999', '1700000000999999999'],
    ['1966-10-31T14:13:19.999Z', '-100000000.0001'],
    ['ambiguous', 42, 2023, 0.5, 86400101, 20231301, 17000000000, 170000000000, '638355968000000000'],
    ['range', '1e999999999', '/Date(9000000000000000)/'],
  ])

  test('digits that a double would round up stay as they were sent', () => {
    expect(outcome(decodeJson(lenientDate, '1700000000999999999'))).toBe('2023-11-14T22:13:20.999Z')
    expect(read(lenientDate, 1700000000999999999n)).toBe('2023-11-14T22:13:20.999Z')
    expect(read(lenientDate, new ExactNumber('1700000000.9999999999'))).toBe('2023-11-14T22:13:20.999Z')
  })
})

// prettier-ignore
describe("PHP's DateTime", () => table(lenientDate, [
  ['2023-07-02T01:04:05.500Z',
    php('2023-07-02 03:04:05.500000', 3, 'Europe/Paris'), php('2023-07-02 03:04:05.500000', '1', '+02:00'),
    php('2023-07-02 01:04:05.500000', 3, 'UTC'), php('2023-07-02 01:04:05.500000', 2, 'Z'),
    php('2023-07-02 02:04:05.500000', 2, 'CET'), php('2023-07-02 03:04:05.500000', 3, 'CET')],
  ['ambiguous', php('2023-07-02 03:04:05.000000', 2, 'IST')],
  ['format',
    php('2023-07-02 03:04:05', 3, 'Mars/Olympus'), php('2023-07-02 03:04:05', 1, ''), php('2023-07-02 03:04:05Z', 3, 'Asia/Tokyo')],
  ['type', { date: '2023-07-02' }, php(1700000000, 3, 'UTC')],
]))

// prettier-ignore
describe('unset dates', () => {
  const unset = [
    0, '0', '0.0', '00000000', '0000-00-00', '0000-00-00 00:00:00', '0000-00-00T00:00:00Z', '00/00/0000', '0001-01-01T00:00:00',
    '0001-01-01T00:00:00.0000000+01:00', '0001-01-01 00:00:00 +0000 UTC', '/Date(-62135596800000)/',
    php('-0001-11-30 00:00:00.000000', 3, 'UTC')]
  describe('alone', () => table(lenientDate, [['format', ...unset]]))
  describe('under nullable', () => table(nullable(lenientDate), [
    [null, ...unset],
    ['format', '2023-02-30', '2023-00-00'],
    ['0001-01-01T00:00:00.001Z', '0001-01-01T00:00:00.001Z'],
  ]))
})

test('a Date is itself, unless it is invalid', () => {
  const date = new Date(5)
  expect(orThrow(decodeValue(lenientDate, date))).toBe(date)
  expect([new Date(NaN), NaN, Infinity].map((value) => read(lenientDate, value))).toEqual([
    'type',
    'type',
    'type',
  ])
  expect(read(lenientDate, undefined)).toBe('missing')
  expect(lenientDate.is(new Date(NaN))).toBe(false)
  expect(() => lenientDate.encode(new Date(NaN))).toThrow(TypeError)
})

test("it sees a number's digits inside io-ts's combinators", () => {
  const decoded = orThrow(decodeJson(t.type({ at: lenientDate }), '{"at":1700000000999999999}'))
  expect(decoded).toEqual({ at: new Date(1700000000999) })
})

test.each([
  ['01/02/2023', 'order'],
  [86400, 'unit'],
  ['2023-01-02 10:00 IST', 'zone'],
  ['2023年1月2日', 'format'],
  ['0000-00-00', 'nullable'],
])('the message for %s names %s', (input, remedy) => {
  expect(decodeValue(lenientDate, input).left.issues[0].message).toMatch(
    new RegExp(`^expected a date, .*\\(.*${remedy}`),
  )
})

test('a megabyte that is almost a date is refused', () => {
  const long = (text) => text.repeat(1_000_000)
  const inputs = [
    `2023-01-02T03:04:05.${long('1')}x`,
    `2023-01-02${long(' ')}x`,
    long('1'),
    php(long('1'), 3, 'UTC'),
  ]
  expect(inputs.map((input) => read(lenientDate, input))).toEqual(inputs.map(() => 'format'))
  expect(outcome(decodeJson(lenientDate, '1e999999999'))).toBe('range')
})
