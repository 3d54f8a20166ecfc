import { spawn, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished, test } from 'vitest'

export const BIN = fileURLToPath(new URL('../../dist/src/cli/main.js', import.meta.url))

export const CODEC = `
import { field, jbool, jsonNumber, lenientBigInt, struct } from 'io-ts-lenient'
export const Product = struct({ id: lenientBigInt, price: jsonNumber, inStock: field(jbool, { key: 'in_stock' }) })
`
export const MESSY = '{"id":9007199254740993,"price":"19.90","in_stock":"1"}'
export const CLEAN = '{"id":9007199254740993,"price":19.90,"in_stock":true}'
export const BAD = '{"id":1,"price":"12,50","in_stock":0}'

export const lines = (...records) => records.map((record) => `${record}\n`).join('')

/** A temporary folder, far from any node_modules, that holds `files` and product.ts. */
export function folderWith(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'lenient-cli-'))
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }))
  const path = (name) => join(cwd, name)
  for (const [name, content] of Object.entries({ 'product.ts': CODEC, ...files })) {
    mkdirSync(dirname(path(name)), { recursive: true })
    writeFileSync(path(name), content)
  }
  const options = { cwd, encoding: 'utf8', maxBuffer: 1 << 26 }
  const env = { ...process.env, NODE: process.execPath, BIN, NO_COLOR: '', TERM: 'xterm' }
  return {
    path,
    read: (name) => readFileSync(path(name), 'utf8'),
    list: () => readdirSync(cwd).sort(),
    run: (args, input?) => spawnSync(process.execPath, [BIN, ...args.split(' ')], { ...options, input }),
    start: (args) => spawn(process.execPath, [BIN, ...args.split(' ')], { cwd }),
    /** In the script, `"$NODE" "$BIN"` runs the command. */
    shell: (script) => spawnSync('bash', ['-c', script], { ...options, env }),
  }
}

/** A test that needs a program. Without it the test is skipped and says so, except in CI. */
export function testWith(program, versionPattern, name, body) {
  const { stdout } = spawnSync(program, ['--version'], { encoding: 'utf8' })
  if (process.env.CI || versionPattern.test(stdout ?? '')) return test(name, body)
  console.warn(`Skipped, because ${program} is not installed: ${name}`)
  test.skip(name, body)
}
