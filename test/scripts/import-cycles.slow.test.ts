import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'

const script = fileURLToPath(new URL('../../scripts/import-cycles.mjs', import.meta.url))

function check(files: Record<string, string>) {
  const cwd = mkdtempSync(join(tmpdir(), 'cycles-'))
  onTestFinished(() => rmSync(cwd, { recursive: true }))
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text)
  const { status, stderr } = spawnSync(process.execPath, [script, '.'], { cwd, encoding: 'utf8' })
  return { status, stderr }
}

const FILES = { 'a.ts': "import './b.js'\nimport './c.js'", 'b.ts': "export * from './c.js'" }

test('two ways to one file are no cycle', () =>
  expect(check({ ...FILES, 'c.ts': '' })).toEqual({ status: 0, stderr: '' }))

test('a cycle that a type closes is named', () =>
  expect(check({ ...FILES, 'c.ts': "import type { A } from './a.js'" })).toEqual({
    status: 1,
    stderr: 'import cycle: a.ts → b.ts → c.ts → a.ts\n',
  }))
