import { linkSync, symlinkSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { folderWith, lines, MESSY } from './support'

const FILES = {
  'table.csv': 'a,b\n1,2\n',
  'in.jsonl': lines(MESSY),
  'old.jsonl': 'old\n',
  'broken.json': '[\n{"a":1},\n{"a":oops},\n{"a":3}\n]',
  'cut.gz': gzipSync(lines(MESSY, MESSY)).subarray(0, -12),
  'lists.json': '[\n1\n]\n[\n2\n]',
  'other.ts': "export { default } from './other.cjs'",
  'other.cjs':
    "module.exports = { __esModule: true, default: { _tag: 'LenientType', is() {}, validate() {}, encode() {}, decode: String.bind() } }",
  'none.ts': 'export const a = 1',
  'two.ts': "export { jbool as A, lenientInt as B } from 'io-ts-lenient'",
  'typo.ts': 'export const = 1',
}

test.each([
  ['clean in.jsonl gone.json --out old.jsonl', 'cannot read gone.json: no such file or directory'],
  ['clean lists.json', '--lines makes each list a record'],
  ['clean in.jsonl --codec other.ts', 'another copy of io-ts-lenient'],
  ['clean .', 'it is a folder'],
  ['clean cut.gz --out old.jsonl', 'cannot gunzip cut.gz: unexpected end of file'],
  ['clean broken.json --codec two.ts#A --out old.jsonl --rejects bad', 'broken.json:3:6: expected a value'],
  [
    'clean in.jsonl --at data --out old.jsonl',
    'in.jsonl:1:1: $.data: expected a list, got nothing ($ has "id"',
  ],
  ['clean in.jsonl --out nowhere/out', 'cannot write nowhere/out: no such file or directory'],
  ['clean in.jsonl --out symlink', '--out symlink is the same file as the input in.jsonl'],
  ['clean in.jsonl --rejects hardlink', '--rejects hardlink is the same file as the input in.jsonl'],
  ['clean in.jsonl --codec product.ts --report product.ts', 'the same file as the input product.ts'],
  ['clean in.jsonl --out ./new --report dangling', '--report dangling is the same file as --out ./new'],
  ['clean in.jsonl --rejects -', 'the same file as standard output'],
  ['clean in.jsonl --codec none.ts', 'none.ts exports no codec'],
  ['clean in.jsonl --codec two.ts', 'several codecs (A, B)'],
  ['clean in.jsonl --codec two.ts#C', 'no codec named C (it has A, B)'],
  ['check in.jsonl --codec typo.ts', 'cannot load typo.ts'],
  ['clean in.jsonl --encoding klingon', 'windows-1252'],
  ['clean in.jsonl --reject x', 'Did you mean --rejects?'],
  ['clean table.csv --out old.jsonl', 'the input is not JSON: table.csv:1:1'],
  ['infer -', 'there is no record'],
])('%s', (args, cause) => {
  const folder = folderWith(FILES)
  symlinkSync('in.jsonl', folder.path('symlink'))
  symlinkSync('new', folder.path('dangling'))
  linkSync(folder.path('in.jsonl'), folder.path('hardlink'))
  const before = folder.list()
  const run = folder.run(args, '')
  expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/^io-ts-lenient: .*\n$/) })
  expect(run.stderr).toContain(cause)
  expect(folder.list()).toEqual(before)
  expect(folder.read('old.jsonl') + folder.read('in.jsonl')).toBe(FILES['old.jsonl'] + FILES['in.jsonl'])
})
