import { describe, expect, test } from 'vitest'
import { clean } from './support.js'

const SAME = undefined
const T = '--thorough'

/** A key, its values with ` | ` between them, what they become, and flags. */
const ROWS: Record<string, [key: string, values: string, cleaned: string | undefined, ...flags: string[]][]> =
  {
    numbers: [
      ['price', '"10.00" | "19.99" | 7.50 | 13.0', '10.00 | 19.99 | 7.50 | 13.0'],
      ['price', '"10.00" | 3', '10.00 | 3'],
      ['total', '"10.00" | 3', '10.00 | 3'],
      ['qty', '"25.00" | 3 | 4.0', '25 | 3 | 4.0'],
      ['n', '"25.00" | "3.00"', '25.00 | 3.00'],
      ['n', '".5" | " 7 " | "5." | "-1.0E-5"', '0.5 | 7 | 5 | -1.0E-5'],
      ['n', '"5" | "" | "N/A" | false | []', '5 | null | null | null | null'],
      ['count', '0 | 2 | false', '0 | 2 | null'],
      ['tags', '"a" | "[\\"b\\"]" | ["c"]', SAME],
      ['n', '1e2 | -0 | 1E+400 | 0.10', SAME],
      ['lat', '"40.712775999999998"', '40.712775999999998'],
    ],
    'what the next program would round': [
      ['id', '"9007199254740993" | 5 | ""', '"9007199254740993" | "5" | null'],
      ['id', '9007199254740993 | "5"', '9007199254740993 | 5'],
      ['n', '"9400111899223100012345"', SAME],
      ['amount', '"0.123456789012345678" | "2"', SAME],
      ['id_str', '"7" | 8', '"7" | "8"'],
    ],
    labels: [
      ['n', '"3.10" | "3.1"', SAME],
      ['n', '"3.10" | "3.9" | "4"', SAME],
      ['n', '"3.10" | "3.9" | 2', '3.10 | 3.9 | 2'],
      ['weight', '"3.10" | "3.9"', '3.10 | 3.9'],
      ['n', '"3.0" | "3.25"', '3.0 | 3.25'],
      ['n', '"19.90" | "0"', '19.90 | 0'],
      ['python', '"3.10" | "3.11"', SAME],
      ['version', '1.0 | 13.1', SAME],
      ['version', '1.10 | 2', '"1.10" | "2"'],
      ['jsonrpc', '"2.0"', SAME],
      ['card_bin', '"424242"', SAME],
      ['countryCode', '"958"', SAME],
      ['thread', '"1700000000.001200" | "1700000001.000000"', SAME],
      ['created_at', '"1700000000001200"', SAME],
      ['n', '"007" | 12', '"007" | "12"'],
    ],
    dates: [
      ['at', '"1990-05-01T00:00:00+06:00" | "1990-05-01t00:00:00.5z"', SAME],
      [
        'at',
        '"Tue, 01 May 1990 00:00:00 +0600" | "1990-05-01 00:00:00 EST"',
        '"1990-05-01T00:00:00.000+06:00" | "1990-05-01T00:00:00.000-05:00"',
      ],
      ['dob', '"19900101" | "19851231"', '"1990-01-01" | "1985-12-31"', T],
      ['at', '"/Date(1700000000000+0100)/"', '"2023-11-14T23:13:20.000+01:00"'],
      [
        'at',
        '"1990-05-01T00:00:00+06:00" | "1 May 1990 00:00 +0600"',
        '"1990-04-30T18:00:00.000Z" | "1990-04-30T18:00:00.000Z"',
        '--utc',
      ],
      ['at', '"2020-01-02T03:04:05.123456+01:00"', SAME],
      ['at', '"2020-01-02T03:04:05.123456+01:00"', '"2020-01-02T02:04:05.123456Z"', '--utc'],
      ['at', '"2020-01-02 03:04:05" | "2020-01-02"', SAME, '--utc'],
      ['at', '"2020-01-02T03:04:05Z" | "0001-01-01T00:00:00Z"', '"2020-01-02T03:04:05Z" | null'],
      ['created', '1700000000 | 0', '"2023-11-14T22:13:20.000Z" | null'],
      ['rows_updated', '1700000000', SAME],
    ],
    structure: [
      ['n', '{"b":1,"10":2,"2":"3"} | {"2":4,"b":5}', '{"b":1,"10":2,"2":3} | {"2":4,"b":5}'],
      ['n', '{"a":"1","a":"2"}', '{"a":1,"a":2}'],
      ['n', '{"a":"007","a":"2"}', SAME],
      ['n', String.raw`"\u00e9\/" | {"\u0061":1}`, SAME],
      ['tags', '["a"] | {"0":"b","2":"c"} | {}', '["a"] | ["b","c"] | []'],
      ['tags', '["a"] | "b" | ""', '["a"] | ["b"] | null'],
      ['n', '{"a":"1"} | []', '{"a":1} | {}'],
      ['tracks', '[{"a":1}] | {"a":"2"}', '[{"a":1}] | [{"a":2}]'],
      ['n', '[1,"a"] | ["2","b"]', '[1,"a"] | [2,"b"]'],
      ['n', String.raw`"{\"b\": \"1.50\", \"a\": 1.0}"`, '{"b":1.50,"a":1.0}'],
      [
        'n',
        '{"$numberInt":"5"} | {"$date":"2020-01-02T03:04:05+0100"} | {"$oid":"123456789012345678901234"}',
        SAME,
      ],
      ['n', '{"$numberDouble":"NaN"}', SAME, '--null', 'NaN'],
      ['n', '{"N":"5"} | {"S":"x"}', SAME],
      ['n', '{"de":{"n":"020"},"fr":{"n":"784"}}', SAME],
      ['n', '{"name":"Serial","_00":"8250","_01":"Generic"}', SAME],
    ],
    'names and values': [
      ['a', '[{"name":"state","value":"open"},{"name":"tags","value":["x"]}]', SAME],
      ['a', '[{"name":"on","value":true},{"name":"level","value":"1"}]', SAME],
      [
        'a',
        '[{"Key":"size","Value":"4"},{"Key":"note","Value":""}]',
        '[{"Key":"size","Value":4},{"Key":"note","Value":""}]',
      ],
      ['a', '[{"code":"a","value":5},{"code":"b","value":"x"},{"code":"c","value":"y"}]', SAME],
      ['a', '[{"id":1,"value":"open"},{"id":2,"value":false}]', SAME],
      ['a', '[{"what":"state","is":"open"},{"what":"tags","is":["x"]}]', SAME],
      ['a', '[["state","open"],["tags",["x"]]]', SAME],
      [
        'a',
        '[{"name":"t","value":"1"},{"name":"t","value":""}]',
        '[{"name":"t","value":1},{"name":"t","value":null}]',
      ],
    ],
    thorough: [
      ['n', '"1,234.50" | "20.00"', '1234.50 | 20.00', T],
      ['n', '"1.234,50 €" | "7,25 €"', '1234.50 | 7.25', T],
      ['n', '"$1,234,567" | "-$5" | 7.5', '1234567 | -5 | 7.5', T],
      ['n', '"1 234,5" | "-"', '1234.5 | null', T],
      ['n', '"45%" | "7.5 %"', '45 | 7.5', T],
      ...[
        '"1,234" | "5,678"',
        '"$5.00" | "€5.00"',
        '"45%" | 0.45',
        '"5k" | "7k"',
        '"1,5" | "2.5"',
        '"192.168.100.200"',
        '"NA" | "NO" | "DE"',
        '"-" | "--"',
      ].map((values) => ['n', values, SAME, T] as never),
      ['phone', '"555 123 456"', SAME, T],
      ['n', '"1" | "-" | "#N/A" | ""', '1 | null | null | null', T],
      ['n', '"03/04/2024" | "04/13/2024"', '"2024-03-04" | "2024-04-13"', T],
      ['n', '"03/04/2024 10:00" | "13/04/2024 10:00"', '"2024-04-03T10:00:00" | "2024-04-13T10:00:00"', T],
      ['n', '"Jun 12 1998" | "NA"', '"1998-06-12" | null', T],
      ['n', '"2020-01-02 03:04:05" | "0000-00-00 00:00:00" | ""', '"2020-01-02 03:04:05" | null | null', T],
      ['date', '"20200102"', '"2020-01-02"', T],
      ['created', '1700000000 | "-"', '"2023-11-14T22:13:20.000Z" | null', T],
      ...[
        '"03/04/2024" | "05/04/2024"',
        '"13/04/2024" | "04/13/2024"',
        '"03/04/24" | "13/04/24"',
        '"2024-05" | "2024-06"',
      ].map((values) => ['n', values, SAME, T] as never),
    ],
    declared: [
      ['n', '{"a":"1","b":[""]}', SAME, '--keep', 'n', '--null', '', '--as', 'n.a=int'],
      ['n', '{"17":"1","18":"2"}', '{"17":"1","18":2}', '--keep', '$.n["17"]'],
      ['n', '2134 | 1.10 | null', '"2134" | "1.10" | null', '--as', 'n=text'],
      ['n', '"007" | "25.00" | "" | "9007199254740993"', '7 | 25 | null | 9007199254740993', '--as', 'n=int'],
      ['n', '"+03.10" | 1.0', '3.10 | 1.0', '--as', 'n=decimal'],
      ['n', '"1" | "off" | true', 'true | false | true', '--as', '$.n=bool'],
      [
        'n',
        '"2020-01-02 03:04:05" | 1700000000.0012',
        '"2020-01-02T03:04:05.000Z" | "2023-11-14T22:13:20.0012Z"',
        '--as',
        'n=date',
      ],
      ['n', '"1990-05-01T00:00:00+06:00" | 19900501', '"1990-05-01" | "1990-05-01"', '--as', 'n=day'],
      [
        'n',
        String.raw`"{\"a\": \"1\", \"b\": \"2\"}" | "1.0" | ""`,
        '{"a":"1","b":2} | 1.0 | null',
        '--as',
        'n=json',
        '--as',
        'n.b=int',
      ],
      ['n', '[{"on":1}] | {"on":0}', '[{"on":true}] | [{"on":false}]', '--as', 'n[].on=bool'],
      ['n', '{"a":{"on":1},"b":{"on":0}}', '{"a":{"on":true},"b":{"on":false}}', '--as', 'n.*.on=bool'],
      ['n', '"1" | "gone" | ["gone"]', '[1] | null | [null]', '--null', 'gone'],
      [
        'n',
        '{"id":1,"n":{"id":2,"n":{"id":3}}}',
        '{"id":1,"n":{"id":"2","n":{"id":3}}}',
        '--as',
        'n.n.id=text',
      ],
    ],
    repairs: [['n', '[1.0,/* c */NaN,] | ["a\tb"]', String.raw`[1.0,null] | ["a\tb"]`, '--repair']],
  }

describe.each(Object.entries(ROWS))('%s', (_, rows) => {
  test.each(rows)('%s: %s gives %s', (key, values, cleaned = values, ...flags) => {
    const records = (list: string) => list.split(' | ').map((value) => `{"${key}":${value}}`)
    expect(clean(records(values), ...flags).records).toEqual(records(cleaned))
    expect(clean(records(values).toReversed(), ...flags).records).toEqual(records(cleaned).toReversed())
    expect(clean(records(cleaned), ...flags)).toMatchObject({ records: records(cleaned), changes: [] })
    if (flags[0] === T) expect(clean(records(values)).records).toEqual(records(values))
  })
})

test.each([
  ['"1" | "2" | "oops"', "--null-at '$.n=oops'", '1 | 2 | null'],
  ['"1,234.50" | "2.00" | "tbd"', "--null-at '$.n=tbd' --thorough", '1234.50 | 2.00 | null'],
  ['"1" | "-"', '--thorough', '1 | null'],
  ['"13/04/2024"', '--thorough', '"2024-04-13"'],
  ['"3.10" | "3.1"', "--as '$.n=decimal'", '3.10 | 3.1'],
  ['"yes" | "no" | "unknown"', "--null-at '$.n=unknown'", 'true | false | null'],
  ['"+1.25" | "-0.30"', "--as '$.n=decimal'", '1.25 | -0.30'],
  [
    '{"date":"2020-01-02 03:04:05.000000","timezone_type":3,"timezone":"Europe/Paris"}',
    "--as '$.n=date'",
    '"2020-01-02T03:04:05.000+01:00"',
  ],
  ['1 | "auto"', "--null-at '$.n=auto'", '1 | null'],
  ['"2020-01-02 03:04:05"', "--as '$.n=date'", '"2020-01-02T03:04:05.000Z"'],
])('%s is left dirty, and %s cleans it', (values, remedy, cleaned) => {
  const records = (list: string) => list.split(' | ').map((value) => `{"n":${value}}`)
  expect(clean(records(values)).left).toMatchObject([{ path: '$.n', remedy }])
  expect(clean(records(values), ...remedy.replaceAll("'", '').split(' '))).toMatchObject({
    records: records(cleaned),
    left: [],
  })
})

test.each([
  ['{"n":"1,234"}', /decimal or a group/],
  ['{"n":"03/04/2024"}', /day or month/],
  ['{"n":["(12.00)","15.00"]}', /may be a sign/],
  ['{"sizes":["36,38","40,42"]}', /lists of two/],
  ['{"n":["<1","12","15"]}', /beside "<1"/],
  ['{"n":"1.234","price":"12,99"}', /point may be a group mark/],
  ['{"n":1,"n":2}', /more than once/],
  ['{"n":[true,2]}', /a boolean or a number/],
])('no flag cleans %s, and the reason is given', (record, reason) => {
  expect(clean([record], T).left).toMatchObject([
    { reason: expect.stringMatching(reason), remedy: '--codec' },
  ])
})

test('a value that does not fit its declaration rejects its record, which then counts for nothing', () => {
  const { records, rejects, changes } = clean(
    ['{"a":"1","n":["x"]}', '{"a":"2","n":[3]}'],
    '--as',
    'n[*]=int',
  )
  expect(records).toEqual(['{"a":2,"n":[3]}'])
  expect(rejects).toMatchObject([
    { record: 0, failure: { issues: [{ path: ['n', 0], code: 'format', line: 1, column: 15 }] } },
  ])
  expect(changes).toEqual([
    { path: '$.a', rule: 'coerced', isGuess: true, count: 1, before: '"2"', after: '2' },
  ])
})
