import * as t from 'io-ts'
import * as library from 'io-ts-lenient'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import {
  blocksIn,
  documentedBlocks,
  documentedExamples,
  examplesIn,
  root,
  runSample,
} from '../support/samples.js'

const entries = ['http', 'infer', 'adapt']
  .map((name) => join(root, 'src', name, 'index.ts'))
  .filter(existsSync)
const scope = Object.assign({ t }, library, ...(await Promise.all(entries.map((entry) => import(entry)))))

for (const sample of documentedBlocks()) test(`${sample.file}:${sample.line}`, () => runSample(sample))

for (const sample of documentedExamples()) {
  test(`${sample.file}:${sample.line}`, () => runSample(sample, scope))
}

describe('the runner', () => {
  const run = (code: string) => runSample({ file: 'README.md', line: 1, code })

  test('runs a module with imports, types and top-level await', () =>
    run(`import { jbool } from 'io-ts-lenient'
      import assert from 'node:assert'
      const one: number = await Promise.resolve(1)
      assert(one)
      jbool.is(one) // => false
      ;[one]
      // => [1]`))

  test.each([
    ['a wrong value', '1 + 1 // => 3', /strictly/],
    ['a wrong type', '1n // => 1', /strictly/],
    ['a wrong value on the next line', '1\n// => 2', /strictly/],
    ['a wrong value inside try', 'try {\n1 // => 2\n} catch {}', /strictly/],
    ['an arrow after a declaration', 'const a = 1 // => 1', /follows no expression/],
    ['an arrow that is not reached', 'if (false) {\n1 // => 1\n}', /never reached/],
    ['a name that is not imported', 'jbool', /not defined/],
    ['a syntax error', 'const = 1', SyntaxError],
  ])('fails on %s', (_, code, error) => expect(run(code)).rejects.toThrow(error))

  test('finds blocks and examples', () => {
    expect(blocksIn('a.md', '```sh\nls\n```\n```ts\none\n```\n')).toEqual([
      { file: 'a.md', line: 4, code: 'one\n' },
    ])
    expect(examplesIn('a.ts', '/**\n * @example\n * one\n * @see two\n */')[0].code.trim()).toBe('one')
  })
})
