import { describe, expect, test } from 'vitest'
import { readProjectFile } from '../support/samples.js'
import { folderWith, lines } from './support'

const SALES = lines(
  '{"total":"1,234.50","qty":"2.0","zip":"02134"}',
  '{"total":"20.00","qty":3,"zip":"10001"}',
)

test('the summary and the report show each change, and what is left dirty', () => {
  const folder = folderWith({ in: SALES })
  const run = folder.run('clean in --report report.json --keep nowhere')
  expect(run).toMatchObject({ status: 0, stdout: SALES.replace('"2.0"', '2') })
  expect(run.stderr).toBe(
    lines(
      'warning: --keep $.nowhere matches nothing (a path starts at the record)',
      '',
      'Left dirty',
      '  $.total: numbers in a style of their own, such as "1,234.50"',
      '    to clean it: --thorough',
      '',
      'changed  rule     count  before  after',
      '$.qty    coerced      1  "2.0"   2',
      '',
      '2 records: 2 written, 0 rejected',
    ),
  )
  expect(JSON.parse(folder.read('report.json'))).toMatchObject({
    version: 1,
    coercions: [{ path: '$.qty', rule: 'coerced', count: 1, example: '2.0', after: 2 }],
    left: [
      { path: '$.total', reason: expect.stringContaining('"1,234.50"'), remedy: '--thorough', count: 2 },
    ],
  })
})

test('hundreds of places fit a screen, and the report has them all', () => {
  const record = (dirt) =>
    JSON.stringify(
      Object.fromEntries(
        Array.from({ length: 600 }, (_, at) => [
          `${'abc'[at % 3]} q${at.toString(36)}`,
          at % 2 ? '1' : dirt(at),
        ]),
      ),
    )
  const folder = folderWith({
    in: lines(
      record(() => '2'),
      record((at) => `x${at}`),
      ...Array(9).fill('{"a":oops}'),
    ),
  })
  const { stderr } = folder.run('clean in --report report.json')
  expect(stderr.split('\n').length).toBeLessThanOrEqual(24)
  expect(stderr).toMatch(/^in:3:6: [^]*guessed[^]*Left dirty/)
  const { coercions, left } = JSON.parse(folder.read('report.json'))
  expect([coercions.length, left.length]).toEqual([300, 300])
})

test('a file gives the same however it was saved', () => {
  const text = lines('{"name":"Zoë","n":"1.50"}', '{"name":"€","n":2}')
  const saved = {
    marked: `\ufeff${text}`,
    windows: `\r\n${text.replaceAll('\n', '\r\n\r\n')}`,
    utf16: Buffer.from(`\ufeff${text}`, 'utf16le'),
    bigEndian: Buffer.from(text, 'utf16le').swap16(),
  }
  const folder = folderWith({ ...saved, cp1252: Buffer.from(text.replace('€', '\x80'), 'latin1') })
  const expected = text.replace('"1.50"', '1.50')
  expect(folder.run(`clean ${Object.keys(saved).join(' ')}`).stdout).toBe(expected.repeat(4))
  expect(folder.run('clean cp1252 --encoding windows-1252').stdout).toBe(expected)
})

test.each([
  ['--as zip', /PATH=KIND/],
  ['--as zip=number', /text, int, decimal, bool, date, day or json/],
  ['--keep a[', /Give a path/],
  ['--keep zip --codec product.ts', /cannot be used with/],
  ['--at rows[*].missing', /expected a list, got nothing/],
])('%s is one line and exit 2, with nothing written', (flags, words) => {
  const folder = folderWith({ in: '{"rows":[{"zip":1}]}' })
  const run = folder.run(`clean in --out out ${flags}`)
  expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(words) })
  expect([run.stderr.split('\n').length, folder.list()]).toEqual([2, ['in', 'product.ts']])
})

test.each([
  ['people[*].prizes', '{"people":[{"prizes":[1]},{},{"prizes":null},{"prizes":[2,3]}]}'],
  ['[].rows', '{"a":{"rows":[1,2]},"b":{"rows":[3]}}'],
  ['data[*]', '{"data":{"x":[1],"y":[2,3]}}'],
])('--at %s', (path, input) =>
  expect(folderWith().run(`clean --at ${path}`, input).stdout).toBe(lines(1, 2, 3)),
)

test('infer takes the same flags', () => {
  const { stdout } = folderWith({ in: SALES }).run('infer in --thorough --keep qty --as zip=int --null 10001')
  expect(stdout).toContain("total: formatted(jsonNumber, { group: ',' }),")
  expect(stdout).toContain('qty: anyJson,')
  expect(stdout).toContain("zip: nullable(lenientInt, { also: ['10001'] }),")
})

describe('with a codec', () => {
  const codec = `import * as l from 'io-ts-lenient'
    export default l.struct({
      price: l.field(l.lenientNumber, { aliases: ['cost'] }), tax: l.lenientNumber, n: l.lenientInt,
      rates: l.oneOrMany(l.lenientNumber), exact: l.quoted(l.jsonNumber),
    })`
  const input = lines(
    '{"tax":3.0,"cost":"3.00","n":"3.0","rates":[3,"3.000"],"exact":1.10}',
    '{"price":1.50,"tax":0,"n":"06","rates":"2.0","exact":"0"}',
  )
  const output = lines(
    '{"price":3.00,"tax":3.0,"n":3,"rates":[3,3.000],"exact":"1.10"}',
    '{"price":1.50,"tax":0,"n":6,"rates":[2.0],"exact":"0"}',
  )

  test.each([
    ['l.lenientNumber', '{"a":0.1,"b":0.10000000000000000001,"b":0.1}', '{"a":0.1,"b":0.1}'],
    ['l.lenientNumber', '{"a":2.00,"B":2.0,"b":2}', '{"a":2.00,"b":2}'],
    ["l.wrapped(l.lenientNumber, 'value')", '{"a":1.5,"b":{"value":1.50}}', '{"a":1.5,"b":1.50}'],
    [
      'l.array(l.union([l.check(l.lenientNumber, l.min(0)), l.lenientString]))',
      '{"a":1.50,"b":[1.500,1.5]}',
      '{"a":1.50,"b":[1.500,1.5]}',
    ],
    ['l.quoted(l.lenientNumber)', '{"a":1,"b":1.50}', '{"a":1,"b":"1.50"}'],
    ['l.table(l.struct({ c: l.lenientNumber }))', '{"a":1,"b":[["c"],[1.50]]}', '{"a":1,"b":[{"c":1.50}]}'],
    ['l.field(l.lenientNumber, { omitEmpty: true })', '{"a":0,"b":"+0e0"}', '{"a":0}'],
  ])('equal numbers each keep their own digits under %s, cold and compiled: %s', (b, sent, written) => {
    const moduleWith = (a: string) =>
      `import * as l from 'io-ts-lenient'\nexport default l.struct({ a: ${a}, b: ${b} })`
    const folder = folderWith({
      'copied.ts': moduleWith('l.lenientNumber'),
      'decoded.ts': moduleWith("l.check(l.lenientNumber, l.rule(() => true, 'any'))"),
    })
    for (const file of ['copied.ts', 'decoded.ts']) {
      const { stdout } = folder.run(`clean --codec ${file} --quiet`, lines(sent).repeat(500))
      expect([...new Set(stdout.split('\n'))]).toEqual([written, ''])
    }
  })

  test('all records before one that cannot be written go out', () => {
    const module = `import * as l from 'io-ts-lenient'
      export default l.struct({ tags: l.delimited(l.lenientString, ',', { writeAs: 'text' }) })`
    const good = lines('{"tags":"a,b"}').repeat(3)
    const run = folderWith({ 'c.ts': module }).run('clean --codec c.ts', good + lines('{"tags":["a,b"]}'))
    expect(run).toMatchObject({ status: 2, stdout: good, stderr: expect.stringContaining('cannot encode') })
  })

  test('fractions keep their digits, and a lost zero is a warning even when quiet', () => {
    expect(folderWith({ 'c.ts': codec }).run('clean --codec c.ts --quiet', input)).toMatchObject({
      status: 0,
      stdout: output,
      stderr: expect.stringMatching(/^warning: \$\.n: .*leading zero of "06".*\n$/),
    })
    expect(
      folderWith().run('clean --codec product.ts --quiet', '{"id":"007","price":1,"in_stock":0}').stderr,
    ).toContain('$.id')
  })

  test('the report has what each example became', () => {
    const folder = folderWith({ 'c.ts': codec })
    folder.run('clean --codec c.ts --report report.json', input)
    expect(JSON.parse(folder.read('report.json')).coercions.slice(0, 4)).toMatchObject([
      { path: '$.cost', rule: 'loose_key', example: 'cost', after: 'price' },
      { path: '$.cost', rule: 'coerced', example: '3.00', after: 3 },
      { path: '$.n', example: '3.0', after: 3 },
      { path: '$.rates[*]', example: '3.000', after: 3 },
    ])
  })
})

test("the manual's first run is what the command prints", () => {
  const input = readProjectFile('examples/cleaning/export.jsonl')
  const { stdout, stderr } = folderWith().run('clean', input)
  expect(readProjectFile('docs/cleaning.md')).toContain(
    `${input}\`\`\`\n\n\`\`\`console\n$ io-ts-lenient clean export.jsonl\n${stdout}${stderr}\`\`\``,
  )
})
