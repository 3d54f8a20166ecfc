// The module that people commit and read: its bundles, its named types, and keeping it fresh.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import * as esbuild from 'esbuild'
import { orThrow } from 'io-ts-lenient'
import { expect, onTestFinished, test } from 'vitest'
import { codecFromSchema } from '../support/from-schema.js'
import { folderWith } from '../cli/support.js'
import { slowTest } from '../support/slow.js'
import { prettified, typeErrors } from './support.js'

const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) })
const integer = { type: 'integer' }
const get = (operationId, schema) => ({
  get: { operationId, responses: { 200: { content: { 'application/json': { schema } } } } },
})
const API = JSON.stringify({
  openapi: '3.1.0',
  components: {
    schemas: {
      Used: object({ wanted: { type: 'array', items: ref('Part') } }),
      Part: object({ alsoWanted: integer }),
      Idle: object({
        idleList: { type: 'array', items: { enum: ['idleWord'] } },
        idleText: { type: 'string', pattern: 'idle\\e' },
        idleBig: { ...integer, format: 'int64', minimum: -(2 ** 62), multipleOf: 2 },
        idleDecimal: { type: 'number', format: 'decimal', minimum: 'MINIMUM' },
        ['__proto__']: ref('Used'),
      }),
      IdleTree: { properties: { idleChild: ref('IdleTree') } },
      CallOf: integer,
      GetUsedCall: integer,
    },
  },
  paths: {
    '/idle/{id}': get('get-used', ref('Used')),
    '/idle': get('inline', object({ idleField: integer })),
    '/idle/count': get('数', integer),
  },
}).replace('"MINIMUM"', '0.12345678901234567890123')
const sourceOf = (tolerant = false) => orThrow(codecFromSchema(API, { from: 'openapi', tolerant })).source

const alias = {
  'io-ts-lenient/http': fileURLToPath(new URL('../../dist/src/http/index.js', import.meta.url)),
  'io-ts-lenient': fileURLToPath(new URL('../../dist/src/index.js', import.meta.url)),
}
const BUNDLERS = {
  async esbuild(entry) {
    const options = { bundle: true, write: false, format: 'esm', alias } as const
    return (await esbuild.build({ entryPoints: [entry], ...options })).outputFiles[0].text
  },
  async Vite(input) {
    const { build } = await import('vite')
    const rolldownOptions = { input, preserveEntrySignatures: 'strict' } as const
    const { output } = await build({
      configFile: false,
      logLevel: 'silent',
      resolve: { alias },
      build: { write: false, minify: false, rolldownOptions },
    })
    return output[0].code
  },
}

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  slowTest(
    `${name} leaves out the codecs that are not imported, and the library's code for them`,
    async () => {
      const folder = mkdtempSync(join(tmpdir(), 'module-'))
      onTestFinished(() => rmSync(folder, { recursive: true }))
      writeFileSync(join(folder, 'main.ts'), "export { Used } from './api.ts'")
      for (const tolerant of [false, true]) {
        writeFileSync(join(folder, 'api.ts'), sourceOf(tolerant))
        const code = await bundle(join(folder, 'main.ts'))
        expect(code.match(/\bidle\w*|function (?:enumOf|recursive|tolerant)\b|DecimalError/g)).toBeNull()
        const { Used } = await import(`data:text/javascript,${encodeURIComponent(code)}`)
        expect(Used.decode({ wanted: [{ alsoWanted: '1' }] }).right).toEqual({ wanted: [{ alsoWanted: 1 }] })
      }
    },
  )
}

test.each([false, true])('a codec is a plain call (tolerant: %s)', async (tolerant) => {
  const source = sourceOf(tolerant)
  expect(source).toContain('export const Part = struct({\n  alsoWanted: lenientInt,\n})\n')
  expect(source).toBe(await prettified(source))
})

slowTest('each operation has a type for its call and its response', () => {
  const uses = (field) => `
    import { createClient } from 'io-ts-lenient/http'
    const client = createClient({ baseUrl: '' }, endpoints)
    type Same<A, B> = [A, B] extends [B, A] ? true : false
    type Given<F extends () => unknown> = Extract<Awaited<ReturnType<F>>, { _tag: 'Right' }> extends { right: infer A } ? A : never
    export const call: GetUsedCall2 = { params: { id: 1 }, timeoutMs: 5 }
    export const used = () => client['get-used'](call)
    // @ts-expect-error
    export const lacking: GetUsedCall2 = {}
    export const same: [Same<GetUsedResponse, Given<typeof used>>, Same<InlineResponse, Given<typeof client.inline>>, Same<InlineResponse['idleField'], ${field}>] = [true, true, true]
    export const count: [OperationCall, OperationResponse] = [{}, 1]`
  expect(typeErrors([sourceOf() + uses('number'), sourceOf(true) + uses('number | undefined')])).toEqual([])
})

slowTest('--out writes the module, and --check only compares', () => {
  const folder = folderWith({ 'api.json': API, 'a.jsonl': '{"a":1}\n' })
  const infer = (flags) => folder.shell(`"$NODE" "$BIN" infer ${flags}`)
  const stored = () => folder.shell('cat api.ts').stdout
  const flags = '--from openapi api.json --out api.ts'
  expect(infer(`${flags} --check`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('does not exist'),
  })
  expect(folder.shell('ls -A').stdout).not.toContain('api.ts')
  expect(infer(flags)).toMatchObject({ status: 0, stdout: '' })
  expect(infer(`${flags} --check`)).toMatchObject({ status: 0, stdout: '' })
  expect(infer(`${flags} --int64 number --check`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is stale from line'),
  })
  expect(infer('--from openapi a.jsonl --out api.ts').status).toBe(2)
  expect(stored()).toBe(sourceOf())
  expect(infer('a.jsonl --out api.ts').status).toBe(0)
  folder.shell("sed -i 's/$/\\r/' api.ts")
  expect(infer('a.jsonl --out api.ts --check').status).toBe(0)
  for (const misuse of ['--check', '--out a.jsonl', '--int64 number'])
    expect(infer(`a.jsonl ${misuse}`).status).toBe(2)
})
