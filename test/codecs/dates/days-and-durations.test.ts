import { dateOf, durationOf, encodeJson, nullable, plainDate, plainDateOf } from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { each, refused, rules } from '../../support/rules.js'

rules('plainDate', plainDate, [
  ...each(
    [
      '"1990-05-01"',
      '"1 May 1990"',
      '19900501',
      '"1990-05-01 23:59:59"',
      '"1990-05-01T00:00:00+06:00"',
      '641520000',
    ],
    '1990-05-01',
  ),
  ...each(['"1990-04-30T18:00:00Z"', '641520001', '"01/05/1990"'], refused('ambiguous')),
  ...each(['"1990-05"', '"1990-02-30"', '"0000-00-00"'], refused('format')),
])
rules('plainDateOf a zone', plainDateOf({ zone: 'Asia/Dhaka', order: 'dmy' }), [
  ...each(
    ['"1990-04-30T18:00:00Z"', '"01/05/1990"', '"1990-05-01+09:00"', '"1990-05-01 23:30"'],
    '1990-05-01',
  ),
])
rules('plainDateOf a format', plainDateOf({ format: 'ddMMyyyy' }), [['"01051990"', '1990-05-01']])
rules('plainDateOf serials', nullable(plainDateOf({ unit: 'excel' })), [
  ['45000.99', '2023-03-15'],
  ['0', null],
])

rules('serials', dateOf({ unit: 'excel', zone: 'Europe/Berlin' }), [
  ...each(['45000.5', '"45000.500000001"'], new Date('2023-03-15T12:00+01:00')),
  ['45100.333333333336', new Date('2023-06-23T08:00+02:00')],
  ['61', new Date('1900-03-01T00:00+01:00')],
  ['"2023-10-29T02:30:00+01:00"', new Date('2023-10-29T01:30Z')],
  ...each(['60', '-1', '1700000000'], refused('range')),
])

rules('instants in objects', dateOf({ objects: true }), [
  ...each(
    [
      '{"seconds":"1700000000","nanos":5999999}',
      '{"_seconds":1700000000,"_nanoseconds":5000000}',
      '{"$date":"2023-11-14T22:13:20.005Z"}',
      '{"$date":{"$numberLong":"1700000000005"}}',
      '{"$date":1700000000005}',
    ],
    new Date(1700000000005),
  ),
  ['{"seconds":-1,"nanos":500000000}', new Date(-500)],
  ['{"$date":{"$numberLong":"5"}}', new Date(5)],
  ...each(['{"seconds":1,"nanos":1000000000}', '{"seconds":1.5}'], refused('format')),
  ['{"minutes":1,"seconds":5}', refused('type')],
])

rules('durations', durationOf({ unit: 's' }), [
  ...each(['3725', '"3725"', '"PT1H2M5S"', '"1:02:05"', '"1h2m5s"', '"P0Y0M0DT3725S"'], 3725),
  ...each(['"1.02:03:04"', '"1d2h3m4s"', '"1 day, 2:03:04"', '"P1DT2H3M4S"'], 93784),
  ['"1w2d03:00:00"', 788400],
  ['"0.1s200ms"', 0.3],
  ...each(['"-1 day, 23:59:59"', '"-PT1S"', '"-00:00:01"'], -1),
  ['"2:05"', refused('ambiguous')],
  ...each(
    ['"P1M"', '"P1Y"', '"1y"', '"P"', '"PT"', '""', '"1:60:00"', '"1m2d"', '"1s x"', '"-"'],
    refused('format'),
  ),
  ...each(['"3 04:05:06"', '"3:4:05:06"', '"3:04:05:06.0000000"', '"6s5m76h"'], 273906),
  ['"-1 23:59:58.5"', -1.5],
  ['"-1:0:00:01"', -86401],
  ...each(['"01:02:03:04"', '"10:00:05:12"', '"1:24:00:00"', '"3 04:05"', '"3 25:00:00"'], refused('format')),
  ['true', refused('type')],
])
rules('minutes and seconds', durationOf({ unit: 'ms', clock: 'm:ss' }), [['"2:05.5"', 125500]])
rules('hours and minutes', durationOf({ unit: 'h', clock: 'h:mm' }), [['"2:30"', 2.5]])

test('what is written', () => {
  expect(encodeJson(dateOf({ unit: 'excel' }), new Date('2023-03-15T12:00Z'))).toBe('45000.5')
  expect(encodeJson(plainDateOf({ format: 'dd.MM.yyyy' }), '1990-05-01')).toBe('"01.05.1990"')
  expect(() => encodeJson(plainDate, '1990-02-30')).toThrow(TypeError)
})
