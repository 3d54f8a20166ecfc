import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { dateOf, decodeJson, encodeJson, lenientDate, orThrow } from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { describeWithShared, sharedPath } from '../../support/shared.js'
import { read } from './table.js'

const between = (from, to) =>
  fc.integer({ min: Date.parse(from), max: Date.parse(to) }).map((time) => new Date(time))
const modern = between('1900-01-01', '2100-01-01')
const anyDate = fc
  .oneof(fc.date({ noInvalidDate: true }), modern, between('-000002-01-01', '0101-01-01'))
  .filter((date) => !date.toISOString().startsWith('0001-01-01T00:00:00.000'))
const FULL = 'yyyy-MM-dd HH:mm:ss.SSS'
const roundTrip = (codec, date) => orThrow(decodeJson(codec, encodeJson(codec, date)))

test.each([
  {},
  { zone: 'Pacific/Apia', order: 'dmy' },
  { unit: 'ms' },
  { unit: 'us' },
  { unit: 'ns' },
  { format: FULL },
  { format: 'SSSssmmHHddMMyyyy', zone: '+14:00' },
  { format: FULL, zone: 'Etc/GMT+12' },
])('every date reads back under %j', (options) => {
  const codec = dateOf(options)
  const examples = [8.64e15, -8.64e15, 0, -1].map((time) => [new Date(time)])
  fc.assert(
    fc.property(anyDate, (date) => void expect(roundTrip(codec, date)).toEqual(date)),
    { examples, numRuns: 500 },
  )
})

test('in seconds, every date reads back as the start of its second', () => {
  const codec = dateOf({ unit: 's' })
  fc.assert(fc.property(anyDate, (date) => +roundTrip(codec, date) === +date - date.getUTCMilliseconds()))
})

test("JavaScript's own prints are read", () => {
  const prints = (date) => [
    date.toUTCString(),
    date.toString(),
    date.toLocaleString('en-US', { timeZone: 'UTC', dateStyle: 'full', timeStyle: 'long' }),
    date.toLocaleString('en-GB', { timeZone: 'UTC', dateStyle: 'medium', timeStyle: 'medium' }),
  ]
  fc.assert(
    fc.property(between('1980-01-01', '2100-01-01'), (date) => {
      date.setUTCMilliseconds(0)
      for (const text of prints(date)) expect(read(lenientDate, text), text).toBe(date.toISOString())
    }),
  )
})

test('zones agree with Intl, and a repeated time is the earlier one', () => {
  const zones = fc.constantFrom(...Intl.supportedValuesOf('timeZone'))
  fc.assert(
    fc.property(zones, fc.array(modern, { minLength: 10 }), (zone, dates) => {
      const clock = new Intl.DateTimeFormat('sv', { timeZone: zone, dateStyle: 'short', timeStyle: 'medium' })
      const codec = dateOf({ zone, format: 'yyyy-MM-dd HH:mm:ss' })
      for (const date of dates) {
        const text = clock.format(date)
        expect(codec.encode(date)).toBe(text)
        const decoded = new Date(read(dateOf({ zone }), text))
        expect(clock.format(decoded)).toBe(text)
        expect(+decoded).toBeLessThanOrEqual(+date)
      }
    }),
    { numRuns: 200 },
  )
})

test('a zone whose summer time lasted one week is followed hour by hour', () => {
  const zone = 'America/Boa_Vista'
  const clock = new Intl.DateTimeFormat('sv', { timeZone: zone, dateStyle: 'short', timeStyle: 'short' })
  const codec = dateOf({ zone, format: 'yyyy-MM-dd HH:mm' })
  const hours = Array.from({ length: 480 }, (_, hour) => new Date(Date.UTC(2000, 9, 1, hour)))
  expect(hours.map(codec.encode)).toEqual(hours.map(clock.format))
})

test('a space in front, which takes text off the quick route, changes nothing', () => {
  const spelled = fc
    .tuple(modern, fc.constantFrom('', 'Z', '.5', '.123456Z', '+05:30', '.12-08:00'), fc.nat(3))
    .map(([date, ending, form]) => {
      const iso = date.toISOString()
      return [iso.slice(0, 10), String(+date), String(+date).slice(0, 10), iso.slice(0, 19) + ending][form]
    })
  const damaged = fc
    .tuple(spelled, fc.nat(30), fc.constantFrom(...'0123569-+:./TZ x', ''))
    .map(([text, at, character]) => text.slice(0, at) + character + text.slice(at + 1))
  const codecs = fc.constantFrom(
    lenientDate,
    dateOf({ zone: 'America/Denver' }),
    dateOf({ unit: 's' }),
    dateOf({ unit: 'ms' }),
  )
  fc.assert(
    fc.property(
      codecs,
      fc.oneof(spelled, damaged),
      (codec, text) => read(codec, text) === read(codec, ` ${text}`),
    ),
    { numRuns: 5000 },
  )
})

test('any value gives a valid date or a failure', () => {
  const pieces = [
    '2023',
    '01',
    '7',
    '-',
    '/',
    ':',
    ' ',
    'T',
    'Z',
    '+',
    '.',
    'jan',
    'pm',
    'CST',
    '[',
    ']',
    'W',
    'e',
  ]
  const nearDates = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) => parts.join(''))
  const codec = dateOf({ order: 'dmy', zone: 'Asia/Shanghai' })
  fc.assert(
    fc.property(
      fc.oneof(
        fc.anything(),
        nearDates,
        nearDates.map((text) => `2023-01-02 10:00${text}`),
      ),
      (input) => {
        const result = codec.decode(input)
        return result._tag === 'Left' || codec.is(result.right)
      },
    ),
    { numRuns: 3000 },
  )
})

describeWithShared("dateparse's spellings", () => {
  test('each gives its instant', () => {
    const rows = JSON.parse(readFileSync(sharedPath('data/dates/dates.json'), 'utf8'))
    const results = rows.map(({ text, zone }) => [text, read(dateOf({ order: 'mdy', zone }), text)])
    expect(results).toEqual(rows.map(({ text, instant }) => [text, instant]))
  })
})
