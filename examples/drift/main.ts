// Generate, record, drift, regenerate: npx jiti examples/drift/main.ts
import { spawnSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { coercionLog } from 'io-ts-lenient'
import { createClient, tolerantEndpoints, type ClientOptions, type Endpoint } from 'io-ts-lenient/http'
import { recorder } from './recorder.js'
import { startLibrary } from './upstream.js'

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url))
const [COMMAND, DOCUMENT, OUT] = [
  '../../dist/src/cli/main.js',
  'openapi.yaml',
  '../../dist/drift-example/',
].map(here)

/** As `npx io-ts-lenient …` in the folder for the outputs. Exit code 1 only says that there is drift. */
function command(...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
    cwd: OUT,
    encoding: 'utf8',
  })
  if (status !== 0 && status !== 1) throw new Error(stderr)
  return stdout
}

async function generate(name: string, ...flags: string[]): Promise<{ getBook: Endpoint }> {
  writeFileSync(OUT + name, command('infer', '--from', 'openapi', DOCUMENT, ...flags))
  return (await import(OUT + name)).endpoints
}

async function showBooks(heading: string, options: ClientOptions, endpoints: { getBook: Endpoint }) {
  console.log(`\n${heading}`)
  const api = createClient(options, endpoints)
  for (const id of [1, 2, 3]) {
    const result = await api.getBook({ params: { id } })
    console.log(result._tag === 'Right' ? JSON.stringify(result.right) : `book ${id}: ${result.left._tag}`)
  }
}

mkdirSync(OUT, { recursive: true })
const { url: baseUrl, stop } = await startLibrary()
try {
  const endpoints = await generate('api.ts')
  const { fetch, har } = recorder()
  await showBooks(
    '1. The client that the document gives, with its traffic recorded',
    { baseUrl, fetch },
    endpoints,
  )
  writeFileSync(`${OUT}traffic.har`, har())

  const { onCoercion, summary } = coercionLog()
  await showBooks('2. The same client, tolerant', { baseUrl, onCoercion }, tolerantEndpoints(endpoints))
  for (const { rule, path } of summary({ only: 'drift' })) console.log(`${rule} at ${path}`)

  console.log('\n3. io-ts-lenient drift openapi.yaml traffic.har --out overlay.yaml')
  process.stdout.write(command('drift', DOCUMENT, 'traffic.har', '--out', 'overlay.yaml'))

  const corrected = await generate('corrected-api.ts', '--overlay', 'overlay.yaml')
  await showBooks('4. The strict client, generated again under the overlay', { baseUrl }, corrected)
} finally {
  stop()
}
