// Node loads a bundle, and bundlers the modules. Within each, all the ways in must lead to one copy.
import { execFileSync } from 'node:child_process'
import { mkdirSync, symlinkSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { CLEAN, CODEC, folderWith, lines, MESSY } from './support.js'

const root = fileURLToPath(new URL('../..', import.meta.url))

function projectWith(files) {
  const folder = folderWith(files)
  mkdirSync(folder.path('node_modules'))
  symlinkSync(root, folder.path('node_modules/io-ts-lenient'))
  return folder
}

const MIXED = `
  const http = require('io-ts-lenient/http')
  import('io-ts-lenient').then(({ blob }) => console.log(blob === http.blob))`

test('Node gives the same codecs under import and require, from any entry', () => {
  const folder = projectWith({ 'main.cjs': MIXED })
  expect(execFileSync(process.execPath, [folder.path('main.cjs')], { encoding: 'utf8' })).toBe('true\n')
})

test.each(['node', 'browser'] as const)(
  'a bundler for %s gets the modules, which it can shake',
  (platform) => {
    const folder = projectWith({ 'main.cjs': MIXED })
    const options = { absWorkingDir: root, bundle: true, write: false, metafile: true, platform }
    const { metafile } = buildSync({ entryPoints: [folder.path('main.cjs')], ...options })
    const folders = Object.keys(metafile!.inputs).flatMap((file) => /^dist\/(\w+)/.exec(file)?.[1] ?? [])
    expect(new Set(folders)).toEqual(new Set(['codecs', 'src']))
  },
)

test.each([
  ['CommonJS', "export { Product } from './part.cjs'"],
  ['JavaScript behind an await', "export const { Product } = await import('./part.mjs')"],
])('the command reads with a codec that Node itself loads, from %s', (_, source) => {
  const folder = projectWith({
    'c.ts': source,
    'part.mjs': CODEC,
    'part.cjs': CODEC.replace(/import (.*) from (.*)/, 'const $1 = require($2)').replace(
      'export const ',
      'exports.',
    ),
  })
  const { stdout, stderr } = folder.run('clean --quiet --codec c.ts', lines(MESSY))
  expect([stderr, JSON.parse(stdout)]).toEqual(['', JSON.parse(CLEAN)])
  expect(stdout).toContain('9007199254740993')
})
