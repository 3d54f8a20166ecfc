import { decodeJson, orThrow } from 'io-ts-lenient'
import { inferCodec } from 'io-ts-lenient/infer'
import { describe, expect, test } from 'vitest'
import { cleaned, load, prettified } from './support.js'

/** A key, the values that it held (`-` for none), its codec, and the cleaned values where they differ. */
type Row = [key: string, values: string[], codec: string, clean?: string[]]

const TEXT = 'lenientString'
const DATE_TIME = '{"date":"2020-01-02 03:04:05.000000","timezone_type":3,"timezone":"Europe/Paris"}'

const ROWS: Record<string, Row[]> = {
  'what only looks like something else': [
    ['coordinates', ['[1,2]', '[[1,2],[3,4],[5,6]]'], 'array(union([lenientInt, array(lenientInt)]))'],
    ['votes', ['{"17":5,"42":7}', '[3]'], 'anyJson'],
    ['x', ['{"5":5,"1":7}', '[4]'], 'anyJson', ['{"1":7,"5":5}', '[4]']],
    ['id', ['"1.10"', '"1.1"'], TEXT],
    ['password', ['"[123]"'], TEXT],
    ['sku', ['"2020-01-01T00:00:00+02:00"'], TEXT],
    ['was_price', ['1', '0'], 'lenientNumber'],
    ...['version_id', 'versionCode', 'mobile_num', 'billing_phone_1', 'PostalCd', 'pincode'].map(
      (key): Row => [key, ['"2210"'], TEXT],
    ),
    ['time_ns', ['1234567890'], 'lenientNumber'],
    ['state', ['"NO"', '"ON"'], TEXT],
    ['section', ['"3.10"', '"3.1"'], TEXT],
    ['comment', ['"yes"', '"no"', '"none"'], TEXT],
  ],
  numbers: [
    ['n', ['"5"', '"7"'], 'lenientInt', ['5', '7']],
    ['user_id', ['"5"', '6'], 'lenientInt', ['5', '6']],
    ['id', ['1', '"9007199254740993"'], 'quoted(lenientBigInt)', ['"1"', '"9007199254740993"']],
    ['id', ['1', '1.2312312312312313e+20'], 'lenientBigInt', ['1', '123123123123123130000']],
    ['n', ['1.5', '2'], 'lenientNumber'],
    ['n', ['"19.90"', '2'], 'jsonNumber', ['19.9', '2']],
    ['price', ['19.9'], 'jsonNumber'],
    ['rating', ['"7"'], 'lenientNumber', ['7']],
    ['n', ['0.10000000000000001'], 'jsonNumber'],
    ['n', ['0.5', '9007199254740993'], 'jsonNumber'],
    ['n', ['1e400'], 'jsonNumber', ['1e+400']],
    ['n', ['1e999999999', '1'], 'anyJson'],
    ['n', ['"1.0e999999999"'], TEXT],
    ['n', ['2', '"auto"'], 'union([lenientInt, lenientString])'],
  ],
  'digits that stay text': [
    ['n', ['"12"', '"007"'], TEXT],
    ['n', ['"007"', '12'], TEXT, ['"007"', '"12"']],
    ['n', ['"+4912345"'], TEXT],
    ['n', ['"12e45"'], TEXT],
    ['n', ['"1,234"'], TEXT],
    ...[
      'zip',
      'postcode',
      'postal_code',
      'billingZipCode',
      'phone',
      'phone_number',
      'SKU',
      'version',
      'isbn13',
    ].map((key): Row => [key, ['"12345"'], TEXT]),
    ['app_version', ['1.10', '2'], TEXT, ['"1.10"', '"2"']],
    ['version', ['5'], 'lenientInt'],
    ['sku', ['1042', '"A-1"'], TEXT, ['"1042"', '"A-1"']],
    ['title', ['"1984"'], TEXT],
    ['phone_count', ['"2"'], 'lenientInt', ['2']],
    ['conversion', ['"2"'], 'lenientInt', ['2']],
  ],
  labels: [
    ['id_str', ['"7"'], TEXT],
    ['jsonrpc', ['"2.0"'], TEXT],
    ['n', ['"3.10"', '"3.9"'], TEXT],
    ['ts', ['"1700000000.001200"'], TEXT],
    ['status_code', ['"200"', '404'], 'lenientInt', ['200', '404']],
    ['files_created', ['700000000'], 'lenientInt'],
    ['n', ['{"$numberInt":"5"}'], 'RootN'],
  ],
  booleans: [
    ['n', ['0', '1'], 'lenientInt'],
    ['issue', ['0', '1'], 'lenientInt'],
    ['is_new', ['0', '"1"'], 'jbool', ['false', 'true']],
    ['hasStock', ['"1"', '""'], 'jbool', ['true', 'false']],
    ['n', ['true', '0', '"1"'], 'jbool', ['true', 'false', 'true']],
    ['n', ['"yes"', '0'], 'jbool', ['true', 'false']],
    ['n', ['"Y"', '"N"'], 'jbool', ['true', 'false']],
    ['n', ['true', 'false', '""'], "nullable(jbool, { also: [''] })", ['true', 'false', 'null']],
    ['is_new', ['0', '1', '2'], 'lenientInt'],
    ['is_new', ['true', '2'], 'anyJson'],
    ['is_new', ['true', '0', '"auto"'], 'anyJson'],
    ['n', ['"yes"', '"no"', '"auto"'], TEXT],
    ['country', ['"NO"'], TEXT],
    ['sex', ['"f"'], TEXT],
  ],
  dates: [
    ['n', ['"2020-01-02T03:04:05+01:00"'], 'lenientDate', ['"2020-01-02T02:04:05.000Z"']],
    ['n', ['"2020-01-02 03:04:05"', '"2020-01-02T03:04:05Z"'], TEXT],
    ['n', ['"2020-01-02"'], TEXT],
    ['n', ['"2020-01-02T03:04:05.123456Z"'], TEXT],
    ['n', ['"2020-01-02T03:04:05.123000Z"'], 'lenientDate', ['"2020-01-02T03:04:05.123Z"']],
    ['n', ['"2020-01-02T03:04:05Z"', '"soon"'], TEXT],
    ['n', ['1577934245'], 'lenientInt'],
    ['cpu_time', ['1577934245'], 'lenientNumber'],
    ['created_at', ['"1577934245"', '0'], 'nullable(lenientDate)', ['"2020-01-02T03:04:05.000Z"', 'null']],
    ['created_at', ['1577934245.1234'], 'lenientNumber'],
    ['timestamp', ['1577934245123456789'], 'lenientBigInt'],
    ['date', ['"20200102"'], TEXT],
    ['n', [DATE_TIME], 'lenientDate', ['"2020-01-02T02:04:05.000Z"']],
  ],
  absence: [
    ['n', ['1', '-'], 'optional(lenientInt)'],
    ['n', ['1', '-', 'null'], 'optional(nullable(lenientInt))'],
    ['n', ['5', '""', '"N/A"', 'false', '[]'], 'nullable(lenientInt)', ['5', 'null', 'null', 'null', 'null']],
    ['n', ['"a"', 'false'], 'nullable(lenientString)', ['"a"', 'null']],
    ['n', ['"a"', '"None"', '""'], TEXT],
    ['n', ['null'], 'anyJson'],
    ['n', ['{"a":1}', '""'], 'nullable(RootN)', ['{"a":1}', 'null']],
  ],
  structure: [
    ['n', ['{"a":1}', '[]'], 'RootN', ['{"a":1}', '{}']],
    ['tags', ['["a"]', '{"0":"b","2":"c"}', '{}'], 'array(lenientString)', ['["a"]', '["b","c"]', '[]']],
    ['tags', ['{"0":"b","2":"c"}'], 'record(lenientString)'],
    ['tags', ['["a"]', '{"1042":"b"}'], 'anyJson'],
    ['tracks', ['[{"a":1}]', '{"a":"2"}'], 'oneOrMany(Track)', ['[{"a":1}]', '[{"a":2}]']],
    [
      'tags',
      ['["a"]', '"b"', '""'],
      "nullable(oneOrMany(lenientString), { also: [''] })",
      ['["a"]', '["b"]', 'null'],
    ],
    ['users', ['{"1042":{"a":"1"}}', '[]'], 'record(User)', ['{"1042":{"a":1}}', '{}']],
    [
      'n',
      ['{"123e4567-e89b-12d3-a456-426614174000":"1"}'],
      'record(lenientInt)',
      ['{"123e4567-e89b-12d3-a456-426614174000":1}'],
    ],
    ['pairs', ['{"BTCEUR":{"bid":1}}', '{"ETHUSD":{"bid":2}}'], 'record(Pair)'],
    ['n', ['[1,"a"]', '["2","b"]'], 'tuple([lenientInt, lenientString])', ['[1,"a"]', '[2,"b"]']],
    ['n', ['[1,"2"]', '["3",4]'], 'array(lenientInt)', ['[1,2]', '[3,4]']],
    ['n', ['[1,"a"]', '[2,"b","c"]'], 'array(union([lenientInt, lenientString]))'],
    ['artist', ['"a"', '{"name":"b"}'], 'union([lenientString, Artist])'],
    [
      'n',
      ['"[9007199254740993]"', '[1]'],
      'embeddedJson(array(lenientBigInt))',
      ['[9007199254740993]', '[1]'],
    ],
    ['n', ['"[1]"', '"[see above]"'], TEXT],
    ['n', ['"[]"', '"text"'], TEXT],
    ['items', ['["{\\"a\\":1}","text"]', '{"a":2}'], 'union([array(lenientString), Items])'],
    ['n', ['"{\\"a\\":1,\\"a\\":2}"'], TEXT],
  ],
}

describe.each(Object.entries(ROWS))('%s', (_, rows) => {
  test.each(rows)('%s: %j is %s', async (key, values, expression, clean = values) => {
    const record = (value: string) => (value === '-' ? '{}' : `{"${key}":${value}}`)
    const samples = values.map(record)
    for (const ordered of [samples, samples.toReversed()]) {
      const { codec, source } = orThrow(inferCodec(ordered))
      expect(source).toContain(`\n  ${key}: ${expression},\n`)
      expect(source).toBe(await prettified(source))
      for (const each of [codec, load(source).Root]) {
        expect(samples.map((sample) => cleaned(each, sample))).toEqual(clean.map(record))
      }
    }
  })
})

test('a date that stays text is offered its codec', () => {
  const { source } = orThrow(inferCodec(['{"at":"2020-01-02 03:04:05"}']))
  expect(source).toMatch(/\/\/ .*no zone.*lenientDate.*\n {2}at: lenientString/)
})

test('the content of a wrapper is judged by the name of the wrapper', () => {
  const sample = '{"zip":{"value":"12345"},"total":{"value":"12345"}}'
  const { codec } = orThrow(inferCodec([sample]))
  expect(orThrow(decodeJson(codec, sample))).toEqual({ zip: { value: '12345' }, total: { value: 12345 } })
})

test('the members of an object of versions or phones stay text', () => {
  const sample = '{"versions":{"node":"20.10"},"phone":{"number":"5550100"}}'
  expect(orThrow(decodeJson(orThrow(inferCodec([sample])).codec, sample))).toEqual(JSON.parse(sample))
})

test('the null that stands for a placeholder reads back as null', () => {
  const { codec } = orThrow(inferCodec(['{"x":""}', '{"x":[1,null]}', '{"x":5}']))
  expect(orThrow(decodeJson(codec, '{"x":null}'))).toEqual({ x: null })
})

test.each([
  [['"1,234.50"', '"7"'], "formatted(jsonNumber, { group: ',' })", [1234.5, 7]],
  [['"12 kg"', '"-"'], "nullable(formatted(lenientInt, { unit: 'kg' }), { also: ['-'] })", [12, null]],
  [['"03/04/2024"', '"13/04/2024"'], "plainDateOf({ order: 'dmy' })", ['2024-04-03', '2024-04-13']],
  [['"0000-00-00"', '"1923-02-10"'], 'nullable(plainDate)', [null, '1923-02-10']],
  [['"1"', '"NA"'], "nullable(lenientInt, { also: ['NA'] })", [1, null]],
])('%j is %s when thorough, and text with a comment otherwise', (values, expression, clean) => {
  const samples = values.map((value) => `{"n":${value}}`)
  const { codec, source } = orThrow(inferCodec(samples, { thorough: true }))
  expect(source).toContain(`\n  n: ${expression},\n`)
  for (const each of [codec, load(source).Root])
    expect(samples.map((sample) => JSON.parse(cleaned(each, sample)).n)).toEqual(clean)
  expect(orThrow(inferCodec(samples)).source).toMatch(/\/\/ .*To read them.*\n {2}n: lenientString/)
})

test('a comment says where a date would lose its offset', () => {
  const sourceOf = (date) => orThrow(inferCodec([`{"at":"${date}"}`])).source
  expect(sourceOf('2020-01-02T03:04:05+06:00')).toContain('keeps no offset')
  expect(sourceOf('2020-01-02T03:04:05+00:00')).not.toContain('offset')
})
