import { decodeJson, orThrow } from 'io-ts-lenient'
import { inferCodec } from 'io-ts-lenient/infer'
import { describe, expect, test } from 'vitest'
import { parseAs, parseNullAt } from '../../src/cli/path.js'
import { reportOf } from '../../src/cli/report.js'
import { SCREEN, summaryOf } from '../../src/cli/summary.js'
import { styleFor } from '../../src/cli/text.js'
import { createInference } from '../../src/infer/inference.js'
import { clean } from './support.js'

const SAFE = '--safe'
const column = (key: string, values: string) => values.split(' | ').map((value) => `{"${key}":${value}}`)
const wordsOf = (remedy: string) => remedy.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''))

test.each([
  ['n', '12 | "13"', '12 | 13'],
  ['n', '12 | "" | "N/A"', '12 | null | null'],
  ['on', 'true | "1" | 0', 'true | true | false'],
  ['on', '"yes" | 0', 'true | false'],
  ['paid', '"1" | false | 0', 'true | false | false'],
  ['published', '1 | false', 'true | false'],
  ['meta', '[] | {"a":1}', '{} | {"a":1}'],
  ['tags', '"a" | ["b"]', '["a"] | ["b"]'],
  ['zip', '"02134" | 10001', '"02134" | "10001"'],
  ['title', '"Dune" | 1984', '"Dune" | "1984"'],
  ['size', '"{\\"a\\":1}" | {"a":2}', '{"a":1} | {"a":2}'],
  ['created', '1700000000 | "2023-11-14T22:13:20Z"', '"2023-11-14T22:13:20.000Z" | "2023-11-14T22:13:20Z"'],
])('%s: %s proves %s', (key, values, cleaned) => {
  for (const flags of [[], [SAFE]]) {
    const { records, changes, left } = clean(column(key, values), ...flags)
    expect(records).toEqual(column(key, cleaned))
    expect([...changes.filter(({ isGuess }) => isGuess), ...left]).toEqual([])
  }
})

describe.each([
  ['n', '"1" | "2" | ""', '1 | 2 | null'],
  ['price', '"10.00" | "2.5"', '10.00 | 2.5'],
  ['n', '5 | false', '5 | null'],
  ['on', '"true" | "false"', 'true | false'],
  ['is_new', '1 | 0', 'true | false'],
  ['created', '1700000000 | 0', '"2023-11-14T22:13:20.000Z" | null'],
  ['at', '"Tue, 01 May 1990 00:00:00 +0600"', '"1990-05-01T00:00:00.000+06:00"'],
  ['at', '"2020-01-02T03:04:05Z" | ""', '"2020-01-02T03:04:05Z" | null'],
  ['body', '"{\\"a\\":1}"', '{"a":1}'],
  ['port', '"http" | "ssh" | 80', '"http" | "ssh" | "80"'],
  ['id_str', '7', '"7"'],
  ['n', '"9007199254740993" | ""', '"9007199254740993" | null'],
])('%s: %s', (key, values, cleaned) => {
  const records = column(key, values)

  test(`is guessed to be ${cleaned}, and --keep takes that back`, () => {
    const { records: guessed, changes } = clean(records)
    expect(guessed).toEqual(column(key, cleaned))
    expect(changes.map(({ isGuess }) => isGuess)).toEqual(changes.map(() => true))
    expect(clean(records, '--keep', changes[0].path).records).toEqual(records)
  })

  test('is left by --safe, with a remedy that makes the same change', () => {
    const { records: kept, left } = clean(records, SAFE)
    expect(kept).toEqual(records)
    expect(left).toMatchObject([{ path: `$.${key}`, reason: expect.stringContaining('is right if') }])
    expect(clean(records, SAFE, ...wordsOf(left[0].remedy))).toMatchObject({
      records: column(key, cleaned),
      left: [],
    })
  })
})

test.each([
  [[], '"1" | "2" | "auto"', '1 | 2 | null'],
  [[], '1 | 2 | "a=b"', '1 | 2 | null'],
  [[], '{"a":1} | false', '{"a":1} | null'],
  [[], '"cover.png" | false', '"cover.png" | null'],
  [[SAFE], '"1" | "2" | "auto"', '1 | 2 | null'],
  [[SAFE], '"1.5" | "-"', '1.5 | null'],
  [[SAFE], '1 | "-"', '1 | null'],
  [[SAFE], '"yes" | "no" | "unknown"', 'true | false | null'],
  [[SAFE, '--thorough'], '"1" | "NA"', '1 | null'],
])('under %j, the remedy for %s gives %s and touches no other place', (flags, values, cleaned) => {
  const others = '"a":"auto","b":"-","c":"unknown","d":false,"e":"NA"'
  const records = (list) => list.split(' | ').map((value) => `{"n":${value},${others}}`)
  const { left } = clean(records(values), ...flags)
  expect(left).toMatchObject([{ path: '$.n' }])
  expect(clean(records(values), ...flags, ...wordsOf(left[0].remedy))).toMatchObject({
    records: records(cleaned),
    left: [],
  })
})

test.each([
  '{"place":["225","Vancouver, WA"]}',
  '{"meta":[{"key":"a","value":"1"},{"key":"b","value":"new"}]}',
])('no null is offered for the real value in %s', (record) =>
  expect(clean([record]).left).toMatchObject([{ remedy: '--codec' }]),
)

test('--safe offers no --thorough, which it overrides', () => {
  const records = column('n', '"1,234.50" | "2.00"')
  expect(clean(records, SAFE, '--thorough')).toMatchObject({ records, left: [{ remedy: '--codec' }] })
})

test('--safe lists only the values that a guess would change', () => {
  expect(clean(column('at', '"2020-01-02T03:04:05Z"'), SAFE).left).toEqual([])
  expect(clean(column('at', '"2020-01-02T03:04:05Z" | "1 May 1990 00:00 +0600"'), SAFE).left).toMatchObject([
    { count: 1 },
  ])
})

test('what the user declares is no guess', () => {
  const record = '{"a":"1","b":"gone","c":"x","at":"2020-01-02T03:04:05+01:00"}'
  const flags = ['--as', 'a=int', '--null', 'gone', '--null-at', 'c=x', '--utc']
  for (const { records, changes } of [clean([record], ...flags), clean([record], SAFE, ...flags)]) {
    expect(records).toEqual(['{"a":1,"b":null,"c":null,"at":"2020-01-02T02:04:05.000Z"}'])
    expect(changes.filter(({ isGuess }) => isGuess)).toEqual([])
  }
})

test('--null-at holds for one key of a map, and takes a path or a word with =', () => {
  const rates = (first) => `{"rates":{"2020-01-01":${first},"2020-01-02":"x"}}`
  expect(clean([rates('"x"')], '--null-at', 'rates["2020-01-01"]=x').records).toEqual([rates('null')])
  expect(parseNullAt('["a=b"].c=d=e')).toEqual([{ path: ['a=b', 'c'], as: 'null', word: 'd=e' }])
  expect(parseNullAt('a=')).toMatchObject([{ word: '' }])
  expect(() => parseNullAt('a')).toThrow('PATH=WORD')
})

test.each([
  '{"Id":"56","Balance":12.5,"Lines":2}',
  '{"id":"7","title":"Tea"}',
  '{"parent":"13","depth":2,"width":3}',
  '{"account":"123456789012","zone_uuid":"12","housenumber":"4"}',
  '{"owner":"123456789012"}',
  '{"$id":"1","mate":{"$ref":"2"},"displayText":"12","statusText":"true","version_latest":"1.3"}',
  '{"birthDate":"1975"}',
  '{"item_no":"3.1","ruleText":"{\\"a\\":1}"}',
  '{"findingId":"201","open":true}',
  '{"engine":"4.27","enabled":true}',
  '{"rate":8.34,"rateFormatted":"8.3400"}',
  '{"installed":{"lz4":["1"],"curl":["7.88.1-2"],"npth":["1.6-1"],"pam":["1.3.1"]}}',
  '{"requires":{"once":"^1.3.0","wrappy":"1","glob":"~7.1","rimraf":">=2.6.0"}}',
  '{"debug":"true","headless":false,"cache":true}',
  '{"headers":{"Content-Length":"12","X-Debug":"true"},"env":[{"name":"A","value":"1"},{"name":"B","value":"2"}]}',
  '{"apiVersion":"apps/v1","kind":"Deployment","spec":{"limits":{"cpu":"1"},"ready":"True","config":"{\\"a\\":1}"}}',
  '{"entry":[{"resource":{"resourceType":"Claim","total":"12"}}]}',
  '{"$schema":"https://example.com/app.json","timeout":"30"}',
  '{"$schema":"http://json-schema.org/draft-07/schema#","anyOf":[{"default":"1"},{"default":2},{"default":""}]}',
])('%s stays as it is', (record) => {
  expect(clean([record]).records).toEqual([record])
})

test.each([
  ['{"id":"7","open":true,"line":"24"}', '{"id":"7","open":true,"line":24}'],
  ['{"a":1,"b":2,"c":3,"flow":"-30","wind":["0","489"]}', '{"a":1,"b":2,"c":3,"flow":-30,"wind":[0,489]}'],
  ['{"price":8.5,"price_tax":"1.70"}', '{"price":8.5,"price_tax":1.70}'],
  ['{"total":3,"total_due":"1.70"}', '{"total":3,"total_due":1.70}'],
  ['{"max_keys":"100","max_key":"100"}', '{"max_keys":100,"max_key":"100"}'],
  ...['10.0.0.1', '14.07.2020', '1.234.567'].map((text) => {
    const others = `{"a":"${text}","b":"${text}","c":"${text}","stock":`
    return [`${others}"3"}`, `${others}3}`]
  }),
  ['{"id":"7","stock":"3"}', '{"id":7,"stock":3}'],
  [
    '{"id":7,"shop":8,"rank":9,"price":"10","frames":"27"}',
    '{"id":7,"shop":8,"rank":9,"price":10,"frames":27}',
  ],
  ['{"kind":"tea","apiVersion":"2.1","stock":"3"}', '{"kind":"tea","apiVersion":"2.1","stock":3}'],
  ['{"resourceType":"AWS::S3::Bucket","size":"3"}', '{"resourceType":"AWS::S3::Bucket","size":3}'],
])('%s is still guessed', (record, cleaned) => {
  expect(clean([record]).records).toEqual([cleaned])
})

test.each(['{"join":["",["a",{"ref":"b"}]]}', '{"join":["",{"split":"a"}]}', '{"rows":[[1,"",3],[2,"",4]]}'])(
  'a position that only ever has "" is no gap in %s',
  (record) => {
    for (const flags of [[], [SAFE]]) expect(clean([record], ...flags).records).toEqual([record])
  },
)

test.each([
  ['{"rows":[[1,"",3],[2,5,4]]}', '{"rows":[[1,null,3],[2,5,4]]}'],
  ['{"row":[1,"",3]}', '{"row":[1,null,3]}'],
])('"" among numbers is still a gap in %s', (record, cleaned) => {
  expect(clean([record], SAFE).records).toEqual([cleaned])
})

describe('below a map', () => {
  const NAMES = ['show', 'list', 'create', 'search']
  const IDS = ['cus_1001', 'cus_1002', 'cus_1003', 'cus_1004']
  const mapOf = (keys: string[], one: string, other: string) =>
    `{${keys.map((key, at) => `"${key}":{"status":200,"data":${at % 2 ? other : one}}`)}}`

  describe.each([
    ['{"id":1}', '[{"id":2}]', '[{"id":1}]'],
    ['{}', '"Forbidden"', 'null'],
  ])('%s beside %s', (one, other, cleaned) => {
    test('stays under different names, and is listed', () => {
      const records = [mapOf(NAMES, one, other)]
      for (const flags of [[], [SAFE]])
        expect(clean(records, ...flags)).toMatchObject({ records, left: [{ path: '$.*.data' }] })
    })

    test(`becomes ${cleaned} under ids`, () => {
      expect(clean([mapOf(IDS, one, other)], SAFE).records).toEqual([mapOf(IDS, cleaned, other)])
    })
  })

  test('a quoted number beside a bare one is proven under names too', () => {
    expect(clean([mapOf(NAMES, '"1"', '2')], SAFE).records).toEqual([mapOf(NAMES, '1', '2')])
  })
})

test('--safe lists numbers beside stray text, as the default does', () => {
  const records = column('n', '"null" | "x" | 3')
  const { left } = clean(records, SAFE)
  expect(left).toMatchObject([{ path: '$.n' }])
  expect(clean(records, SAFE, ...wordsOf(left[0].remedy)).records).toEqual(column('n', 'null | null | 3'))
})

test('a path through an item that came without its list matches', () => {
  const declarations = ['d[*].size.cm=int', 'd[*].size.mm=int', 'e[*].size.cm=int'].flatMap((each) =>
    parseAs(each),
  )
  const inference = createInference({ purpose: 'clean', declarations })
  inference.add('{"d":{"id":1,"size":{"cm":"5"}},"e":{"size":{"cm":"5"}}}')
  inference.add('{"d":[{"id":2}]}')
  expect(inference.finish().unmatched).toEqual(declarations.slice(1))
})

test('digits of one length in many records are a code', () => {
  const records = Array.from({ length: 12 }, (_, at) => `{"tract":"${401100 + at}","people":"${at * 40}"}`)
  expect(clean(records).records[3]).toBe('{"tract":"401103","people":120}')
})

test.each([
  ['cache', '{"ttl":5} | false'],
  ['browser', '"./shim.js" | false'],
  ['count', '0 | 1 | false'],
])('the false in %s: %s stays, and is listed', (key, values) => {
  const records = column(key, values)
  expect(clean(records)).toMatchObject({ records, left: [{ path: `$.${key}`, count: 1 }] })
})

test('false is guessed to be no value where the input has the habits of PHP', () => {
  expect(clean(['{"stock":"3","image":false}', '{"stock":"4","image":{"src":"a"}}'])).toMatchObject({
    records: ['{"stock":3,"image":null}', expect.anything()],
    changes: [{}, { path: '$.image', isGuess: true }],
  })
})

test.each(['{"id":1} | "me"', '[{"a":1}] | "none of them"', '[1] | {"a":1}'])(
  '%s is listed as dirty',
  (values) => {
    expect(clean(column('owner', values)).left).toMatchObject([{ path: '$.owner', remedy: '--codec' }])
  },
)

test.each(['"100m" | "250m"', '"5 g" | "20 g"'])('--thorough keeps the letter of %s', (values) => {
  const records = column('n', values)
  expect(clean(records, '--thorough')).toMatchObject({ records, left: [{ remedy: '--codec' }] })
})

test('the summary has the guesses first, each with its flag, and fits a screen', () => {
  const record = (quote, n) =>
    `{"n":${n},"w":"1,5 kg",${Array.from({ length: 30 }, (_, at) => `"a${at}":"2","b${at}":${quote}2${quote}`)}}`
  const summary = summaryOf(clean([record('"', 1), record('', '"x"')]), [], styleFor({} as never), SCREEN)
  expect(summary).toMatch(/^guessed .*--safe.*\n\$\.a0 .* --keep '\$\.a0'\n[^]*Left dirty[^]*\nchanged /)
  expect(summary.split('\n').length - 1).toBeLessThanOrEqual(SCREEN)
})

test('the report has one row for a path and a rule, which is a guess if any of its changes is', () => {
  const findings = clean(['{"a":"","b":"3"}', '{"a":false,"b":4}', '{"a":5}'])
  expect(JSON.parse(reportOf({ file: undefined, source: undefined }, [], findings)).coercions).toEqual([
    { path: '$.a', rule: 'absent', count: 2, example: false, after: null, guess: true },
    { path: '$.b', rule: 'coerced', count: 1, example: '3', after: 3 },
  ])
})

describe('inferCodec', () => {
  const read = (samples, options?) =>
    orThrow(decodeJson(orThrow(inferCodec(samples, options)).codec, samples[0]))

  test('with safe, converts only what a place proves', () => {
    const first = {
      a: '1',
      on: 'true',
      is_new: 1,
      created: 1700000000,
      body: '[1]',
      cache: false,
      at: '2020-01-02T03:04:05Z',
    }
    const samples = [
      { ...first, b: '2' },
      { ...first, b: 3, cache: 5 },
    ].map((each) => JSON.stringify(each))
    expect(read(samples, { safe: true })).toEqual({ ...first, b: 2 })
  })

  test('keeps the quotes that a typed producer chose, and still reads its dates', () => {
    expect(read(['{"Id":"56","Balance":12.5,"Lines":2}'])).toMatchObject({ Id: '56' })
    expect(read(['{"apiVersion":"v1","kind":"Pod","port":"80","at":"2020-01-02T03:04:05Z"}'])).toMatchObject({
      port: '80',
      at: new Date('2020-01-02T03:04:05Z'),
    })
    expect(read(['{"schemaVersion":2,"timeout":"30"}'])).toMatchObject({ timeout: 30 })
    expect(read(['{"id":"7"}'])).toEqual({ id: 7 })
  })
})
