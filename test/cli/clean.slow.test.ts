import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { gunzipSync, gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { slowTest } from '../support/slow.js'
import { BAD, BIN, CLEAN, folderWith, lines, MESSY } from './support'

const parsed = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))

test('every record is written or rejected, and the report says what changed', () => {
  const latin1 = Buffer.from('{"id":"é"}', 'latin1')
  const source = Buffer.concat([Buffer.from(lines('{"id":', MESSY, '', BAD)), latin1])
  const folder = folderWith({ 'a.jsonl': source, 'b.json': `[\n  ${CLEAN}\n]` })
  const run = folder.run(
    'clean a.jsonl b.json --codec product.ts --out out.jsonl --rejects bad.jsonl --report report.json',
  )

  expect(run).toMatchObject({ status: 1, stdout: '' })
  expect(folder.read('out.jsonl')).toBe(lines(CLEAN, CLEAN))
  expect(readFileSync(folder.path('a.jsonl'))).toEqual(source)
  const issue = (path, code, words, line, column) => [
    { path, code, message: expect.stringContaining(words), line, column },
  ]
  expect(parsed(folder.read('bad.jsonl'))).toEqual([
    {
      file: 'a.jsonl',
      record: 0,
      line: 1,
      column: 1,
      issues: issue([], 'syntax', 'truncated', 1, 7),
      raw: '{"id":',
    },
    {
      file: 'a.jsonl',
      record: 2,
      line: 4,
      column: 1,
      issues: issue(['price'], 'format', '"12,50"', 4, 17),
      raw: BAD,
    },
    {
      file: 'a.jsonl',
      record: 3,
      line: 5,
      column: 1,
      issues: issue([], 'syntax', '--encoding', 5, 8),
      raw: '{"id":"\ufffd"}',
      rawBase64: latin1.toString('base64'),
    },
  ])
  expect(JSON.parse(folder.read('report.json'))).toEqual({
    version: 1,
    records: { read: 5, written: 2, rejected: 3 },
    files: [
      { file: 'a.jsonl', read: 4, written: 1, rejected: 3 },
      { file: 'b.json', read: 1, written: 1, rejected: 0 },
    ],
    coercions: [
      { path: '$.price', rule: 'coerced', count: 1, example: '19.90', after: 19.9 },
      { path: '$.in_stock', rule: 'coerced', count: 1, example: '1', after: true },
    ],
    left: [],
    warnings: [],
    codec: { file: 'product.ts', source: null },
  })
  expect(run.stderr).toMatch(/^\$\.price +coerced +1 +"19\.90" +19\.90$/m)
  expect(run.stderr).toContain('a.jsonl:4:17: $.price: expected a number')
  expect(run.stderr).toMatch(/5 records: 2 written, 3 rejected \(see bad.jsonl\)\n$/)
})

test('each kind of file gives its records', () => {
  const two = lines(MESSY, MESSY)
  const list = `[${MESSY},${MESSY}]`
  const files = {
    lines: two,
    list,
    pretty: `\n[\n  ${MESSY.replaceAll(',', ',\n')},\n  ${MESSY}\n]\n`,
    documents: two.replaceAll(',', ',\n  '),
    windows: `\ufeff${MESSY}\r\n\r\n${MESSY}`,
    utf16: Buffer.from(`\ufeff${list}\r\n`, 'utf16le'),
    zipped: gzipSync(list),
    members: Buffer.concat([gzipSync(lines(MESSY)), gzipSync(MESSY)]),
  }
  const run = folderWith({ ...files, empty: '', none: '[]' }).run(
    `clean ${Object.keys(files).join(' ')} empty none --codec product.ts --quiet`,
  )
  expect(run).toMatchObject({
    status: 0,
    stderr: '',
    stdout: lines(CLEAN, CLEAN).repeat(Object.keys(files).length),
  })
})

describe('records that are lists', () => {
  slowTest.each([
    ['[1,2]\n[3,4]\n', 'clean', '[1,2]\n[3,4]\n'],
    ['[1,\n[3,4]\n[5,6]\n', 'clean', '[3,4]\n[5,6]\n'],
    ['[[1,2],\n[3,4]]\n', 'clean', '[1,2]\n[3,4]\n'],
    ['[1,2]\n', 'clean', '1\n2\n'],
    ['Export of May\n[\n1,\n2\n]\n', 'clean', '1\n2\n'],
    ['null\n[1,2]\n', 'clean', 'null\n[1,2]\n'],
    ['[1,2]\n', 'clean --lines', '[1,2]\n'],
    ['[1,2]\n[3]\n', 'clean --at .', '1\n2\n3\n'],
    ['{"a.b":[{"c":[1]}]}\n{"a.b":[{"c":{"3":2}}]}', 'clean --at $["a.b"][0].c', '1\n2\n'],
  ])('%j with %s', (input, args, expected) => expect(folderWith().run(args, input).stdout).toBe(expected))
})

test('under a JSON Lines name, a lone list is a record, unless it lists objects', () => {
  const folder = folderWith({ 'a.jsonl': '[1,2]\n', 'b.jsonl': '[{"a":1},{"a":2}]' })
  expect(folder.run('clean a.jsonl b.jsonl').stdout).toBe(lines('[1,2]', '{"a":1}', '{"a":2}'))
})

test('without a codec, one is inferred from all of a gzipped pipe, and no field is dropped or added', () => {
  const early = '{"id":"9007199254740993","zip":"01234"}'
  const input = lines(...Array(20_000).fill(early), '{"id":2,"late":{"x":null}}')
  const folder = folderWith()
  const run = folder.run('clean --report report.json', gzipSync(input))
  expect(run.status).toBe(0)
  expect(run.stdout).toBe(input.replace('"id":2', '"id":"2"'))
  expect(JSON.parse(folder.read('report.json')).codec.source).toContain('lenientBigInt')
})

test('the name of --out sets the format, unless --format does', () => {
  const folder = folderWith({ in: '1\n2' })
  folder.run('clean in --out a.json.gz')
  folder.run('clean in --out b.json --format jsonl')
  expect(JSON.parse(gunzipSync(readFileSync(folder.path('a.json.gz'))))).toEqual([1, 2])
  expect(folder.read('b.json')).toBe('1\n2\n')
  expect(folder.run('clean --format json', '').stdout).toBe('[]\n')
})

test('--repair and --encoding mend what the message says they do', () => {
  const folder = folderWith({ in: Buffer.from('[{"s":"\x80",},]', 'latin1') })
  expect(folder.run('clean in').stderr).toContain('--encoding')
  expect(folder.run('clean in --encoding cp1252').stderr).toContain('--repair')
  expect(folder.run('clean in --encoding cp1252 --repair')).toMatchObject({
    status: 0,
    stdout: '{"s":"€"}\n',
  })
})

test('a truncated list keeps its whole records, and the cut one is a reject', () => {
  const folder = folderWith()
  const run = folder.run('clean --codec product.ts --rejects bad', `[${MESSY},{"id":12`)
  expect(run).toMatchObject({ status: 1, stdout: lines(CLEAN) })
  expect(parsed(folder.read('bad'))).toMatchObject([{ record: 1, raw: '{"id":12' }])
})

test('at a syntax error inside a list, standard output has the records before it', () => {
  const run = folderWith().run('clean --codec product.ts', `[${MESSY},oops,${MESSY}]`)
  expect(run).toMatchObject({ status: 2, stdout: lines(CLEAN) })
})

describe('the codec file', () => {
  const exact = "import { lenientBigInt } from 'io-ts-lenient'\n"
  const decoy = {
    'node_modules/io-ts-lenient/package.json': '{"type":"module","exports":"./index.js"}',
    'node_modules/io-ts-lenient/index.js': "throw new Error('another copy')",
  }
  slowTest.each([
    [
      'c.ts#B',
      {
        'c.ts': `${exact}import * as t from 'io-ts'\nimport { struct } from 'io-ts-lenient'\nexport const A = t.string, B = struct({ id: lenientBigInt })`,
      },
    ],
    [
      'c.ts',
      {
        'c.ts':
          "import { struct } from 'io-ts-lenient'\nimport 'fp-ts/Either'\nimport { id } from './id.mjs'\nexport const A = struct({ id }), B = id",
        'id.mjs': `${exact}export const id = lenientBigInt`,
      },
    ],
    [
      'c.mjs',
      {
        'c.mjs': `${exact}import { struct } from 'io-ts-lenient'\nsetInterval(() => {}, 1e3)\nexport default await struct({ id: lenientBigInt })`,
      },
    ],
    [
      'c.cjs',
      { 'c.cjs': "const l = require('io-ts-lenient')\nmodule.exports = l.struct({ id: l.lenientBigInt })" },
    ],
  ])('%s gets this copy of the library, and so is compiled', (flag, files) => {
    const policy = pathToFileURL(createRequire(BIN).resolve('#policy'))
    const spy = `import { compilation } from '${policy}'\nprocess.on('exit', () => console.error(String(compilation.served >= 1000)))`
    const folder = folderWith({ ...files, ...decoy, 'spy.mjs': spy, in: lines(MESSY).repeat(1000) })
    const run = folder.shell(`"$NODE" --import ./spy.mjs "$BIN" clean in --quiet --codec ${flag}`)
    expect(run).toMatchObject({
      stderr: 'true\n',
      status: 0,
      stdout: '{"id":9007199254740993}\n'.repeat(1000),
    })
  })
})
