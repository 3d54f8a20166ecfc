import { DuckDBInstance } from '@duckdb/node-api'
import fc from 'fast-check'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { gunzipSync, gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { readProjectFile } from '../support/samples.js'
import { BAD, folderWith, lines, MESSY, testWith } from './support.js'

async function duckDb(query: string, path: string) {
  const instance = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })
  const rows = (await (await instance.connect()).runAndReadAll(query, [path])).getRowObjectsJS()
  instance.closeSync()
  return rows
}

const marks = fc.constantFrom(...'",\t\r\n\0 \\\'=-#;aé😀\ufeff\u2028\x1b\x85')
const cell = fc.option(fc.string({ unit: marks, maxLength: 6 }))

describe.each([
  ['x.csv', ',', 'b "c",'],
  ['x.tsv', '\t', 'b\r\nc'],
  ['x.csv.gz', ',', 'b\nc'],
])('%s reads back', (name, delimiter, key) => {
  const record = fc.record({ a: cell, [key]: cell, d: cell }, { noNullPrototype: true })
  const records = fc.sample(record, { seed: 1, numRuns: 3000 })

  function written() {
    const folder = folderWith({ in: lines(...records.map((each) => JSON.stringify(each))) })
    expect(folder.run(`clean in --keep . --no-escape-formulas --out ${name}`).status).toBe(0)
    return folder
  }

  test('in DuckDB', async () => {
    const query = `select to_json(t) as row from read_csv($1, header = true, allow_quoted_nulls = false, delim = '${delimiter}', quote = '"', escape = '"') t`
    const rows = await duckDb(query, written().path(name))
    expect(rows.map(({ row }) => Object.values(JSON.parse(row)))).toEqual(records.map(Object.values))
  })

  testWith('python3', /^Python 3\.(1[1-9]|[2-9]\d)/, "in Python's csv", () => {
    const script = `import csv, gzip, json
file = ${name.endsWith('.gz') ? 'gzip.open' : 'open'}("${name}", "rt", newline="", encoding="utf-8")
print(json.dumps(list(csv.DictReader(file, delimiter="${delimiter}"))))`
    const rows = JSON.parse(written().shell(`python3 -c '${script}'`).stdout)
    const asText = (record) =>
      Object.fromEntries(Object.entries(record).map(([key, text]) => [key, text ?? '']))
    expect(rows).toEqual(records.map(asText))
  })
})

test('DuckDB finds the dialect and the types by itself', async () => {
  const folder = folderWith({
    in: lines(
      '{"tag":"#1","id":9007199254740993,"zip":"02134","price":"-10.50","paid":"yes","to":{"city":"A, B\\nC"}}',
      '{"tag":"x","id":7,"zip":"10001","price":2,"paid":false,"to":null,"late":["a"]}',
    ),
  })
  folder.run('clean in --out x.csv')
  expect(await duckDb('select * from read_csv($1)', folder.path('x.csv'))).toEqual([
    {
      tag: '#1',
      id: 9007199254740993n,
      zip: '02134',
      price: -10.5,
      paid: true,
      'to.city': 'A, B\nC',
      late: null,
    },
    { tag: 'x', id: 7n, zip: '10001', price: 2, paid: false, 'to.city': null, late: '["a"]' },
  ])
})

testWith('mlr', /^mlr 6/, "the manual's recipe for CSV input", () => {
  const page = readProjectFile('docs/tables.md')
  const [, input, command, output] = /```csv\n(sku[^`]*)```[^`]*```console\n\$ (mlr .*)\n([^`]*)```/.exec(
    page,
  )!
  const script = command.replace('io-ts-lenient', '"$NODE" "$BIN"')
  for (const content of [input, `\ufeff${input.replaceAll('\n', '\r\n')}`])
    expect(folderWith({ 'stock.csv': content }).shell(script)).toMatchObject({ status: 0, stdout: output })
})

test("the manual's first example", () => {
  const [, input, command, output] =
    /```jsonl\n([^`]*)```\s*```console\n\$ io-ts-lenient (.*)\n([^`]*)```/.exec(
      readProjectFile('docs/tables.md'),
    )!
  expect(folderWith({ 'orders.jsonl': input }).run(command).stdout).toBe(output.replaceAll('\n', '\r\n'))
})

test('a codec, a pipe and rejects', () => {
  const folder = folderWith()
  expect(folder.run('clean --codec product.ts --format tsv --rejects bad', lines(BAD, MESSY))).toMatchObject({
    status: 1,
    stdout: 'id\tprice\tin_stock\n9007199254740993\t19.90\ttrue\n',
  })
  expect(JSON.parse(folder.read('bad')).raw).toBe(BAD)
})

test('threads give the same table, with a column from the last record', () => {
  const records = Array.from({ length: 60_000 }, (_, id) => `{"id":${id},"n":"${id}é","l":[${id},1]}`)
  const folder = folderWith({ in: lines(...records, '{"last":true}') })
  const expected = records.map((_, id) => `${id},${id}é,${id},\r\n${id},${id}é,1,\r\n`).join('')
  for (const jobs of [1, 3]) {
    const run = folder.run(`clean in --format csv --explode l --jobs ${jobs}`)
    expect(run.stdout === `id,n,l,last\r\n${expected},,,true\r\n`).toBe(true)
    expect(run.stderr).toContain('60,001 records: 60,001 written as 120,001 rows, 0 rejected')
  }
})

test('--explode works for JSON, and warns of a path with no list', () => {
  const run = folderWith().run('clean --format json --explode l --explode n --quiet', '{"n":1,"l":[1,2]}')
  expect(JSON.parse(run.stdout)).toEqual([1, 2].map((l) => ({ n: 1, l })))
  expect(run.stderr).toMatch(/^warning: --explode \$\.n matches no list/)
})

testWith('script', /util-linux/, 'a table steers no terminal', () => {
  const folder = folderWith({ in: JSON.stringify({ '\x1b[1m': '\x1b[2m', l: ['\x9b'] }) })
  const { stdout } = folder.shell(
    `script -qec '"$NODE" "$BIN" clean in --quiet --format csv' /dev/null < /dev/null`,
  )
  expect(stdout.replaceAll('\r', '')).toBe('\\u001b[1m,l\n\\u001b[2m,"[""\\u009b""]"\n')
})

describe('--out-dir', () => {
  const FILES = { 'a.json': '[{"n":1}]', 'in/b.ndjson.gz': gzipSync('{"n":"2","m":true}'), c: '' }
  const NAMES = Object.keys(FILES).join(' ')

  test('keeps each name, and the format that it says', () => {
    const folder = folderWith(FILES)
    expect(folder.run(`clean ${NAMES} --out-dir new/out`)).toMatchObject({ status: 0, stdout: '' })
    expect([folder.read('new/out/a.json'), folder.read('new/out/c')]).toEqual(['[\n{"n":1}\n]\n', ''])
    expect(`${gunzipSync(readFileSync(folder.path('new/out/b.ndjson.gz')))}`).toBe('{"n":2,"m":true}\n')
  })

  test('gives tables their ending, and one header', () => {
    const folder = folderWith(FILES)
    folder.run(`clean ${NAMES} --out-dir . --format csv`)
    expect([folder.read('a.csv'), folder.read('c.csv')]).toEqual(['n,m\r\n1,\r\n', 'n,m\r\n'])
    expect(`${gunzipSync(readFileSync(folder.path('b.csv.gz')))}`).toBe('n,m\r\n2,true\r\n')
  })

  test.each([
    ['a.json in/a.json --out-dir out', /a\.json and in\/a\.json would both be written to out\/a\.json/],
    ['a.json a.jsonl --out-dir out --format csv', /would both be written to out\/a\.csv/],
    ['a.jsonl in/a.json --out-dir in', /is the same file as the input in\/a\.json/],
    ['a.json --out-dir out --rejects out/a.json', /is the same file as --out-dir/],
    ['- --out-dir out', /standard input has no name/],
    ['a.json --out-dir a.jsonl', /it is no folder/],
    ['a.json --out-dir out --out x', /cannot be used with/],
    ['a.json broken.json --out-dir out/deep --codec any.ts', /broken\.json:1/],
    ['a.json broken.json --out-dir out --codec any.ts --format csv', /broken\.json:1/],
  ])('%s is refused, and leaves nothing', (args, message) => {
    const folder = folderWith({
      'a.json': '1',
      'a.jsonl': '2',
      'in/a.json': '3',
      'broken.json': '[1,2,,3]',
      'any.ts': "export { anyJson as default } from 'io-ts-lenient'",
    })
    const before = folder.list()
    expect(folder.run(`clean ${args}`, '')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    })
    expect([folder.list(), readdirSync(folder.path('in'))]).toEqual([before, ['a.json']])
  })

  test.each(['jsonl', 'csv'])('takes more files than may be open at once, as %s', (format) => {
    const folder = folderWith(Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`in/${n}`, `${n}`])))
    const run = folder.shell(`ulimit -n 100; "$NODE" "$BIN" clean in/* --out-dir out --format ${format}`)
    expect([run.status, existsSync(folder.path(`out/199.${format}`))]).toEqual([0, true])
  })
})
