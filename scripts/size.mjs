// Bundles what a small user imports, and fails where that is over its budget or brings in too much.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import * as esbuild from 'esbuild'
import * as vite from 'vite'

const root = fileURLToPath(new URL('..', import.meta.url))
// Inside the package, so that the bundlers find it by its name and through its `exports`.
const folder = join(root, 'dist/size')
mkdirSync(folder, { recursive: true })

const importing = (names, entry = '') => ({
  label: names.join(', '),
  source: `export { ${names} } from 'io-ts-lenient${entry}'`,
})

function generatedCall() {
  const document = join(root, '../shared/data/vendors/gitea.json')
  const label = 'one call of a generated client'
  if (!existsSync(document)) return { label }
  const flags = ['--from', 'openapi', '--only', 'repoGet', '--out', join(folder, 'api.ts')]
  execFileSync(process.execPath, [join(root, 'dist/src/cli/main.js'), 'infer', document, ...flags])
  return {
    label,
    source: `import { createClient } from 'io-ts-lenient/http'
      import { endpoints } from './api.ts'
      export const { repoGet } = createClient({ baseUrl: '/api/v1' }, endpoints)`,
  }
}

const CODECS = ['struct', 'jbool', 'lenientInt', 'lenientString']
// The budgets are set by esbuild, which keeps io-ts's unused classes and minifies less.
// A bundle that misses its `target` has a budget that only keeps it from growing.
const BUNDLES = [
  { ...importing(CODECS), budget: 10_000 },
  { ...importing([...CODECS, 'decodeJson']), budget: 26_000 },
  { ...importing(['createClient'], '/http'), budget: 55_500, target: 40_000 },
  { ...generatedCall(), budget: 71_000, target: 50_000 },
]
const UNWANTED = /node_modules\/(decimal\.js|entities|commander|jiti)\//

/** Each gives the minified code, and the files that have a part in it. */
const bundlers = {
  async Vite(input) {
    const { output } = await vite.build({
      root,
      configFile: false,
      logLevel: 'silent',
      build: { write: false, rolldownOptions: { input, preserveEntrySignatures: 'strict' } },
    })
    const [{ code, modules }] = output
    return { code, files: Object.keys(modules).filter((file) => modules[file].renderedLength > 0) }
  },
  async esbuild(input) {
    const options = { bundle: true, minify: true, format: 'esm', write: false, metafile: true }
    const { outputFiles, metafile } = await esbuild.build({ entryPoints: [input], ...options })
    const [{ inputs }] = Object.values(metafile.outputs)
    return {
      code: outputFiles[0].text,
      files: Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
    }
  },
}

async function bundled(bundler, source) {
  const input = join(folder, 'main.js')
  writeFileSync(input, source)
  const { code, files } = await bundlers[bundler](input)
  return { size: gzipSync(code, { level: 9 }).length, files }
}

const adapted = await bundled('esbuild', "export * from 'io-ts-lenient/adapt'")
console.log(`lenient with esbuild: ${adapted.size} bytes`)
if (adapted.files.some((file) => /node_modules\/yaml\/|write-module|source\/printer/.test(file))) {
  console.error('It brings in the source writer or yaml.')
  process.exitCode = 1
}

for (const { label, source, budget, target = budget } of BUNDLES) {
  if (!source) console.log(`${label}: skipped, because ../shared is absent`)
  for (const bundler of source ? Object.keys(bundlers) : []) {
    const { size, files } = await bundled(bundler, source)
    const unwanted = files.filter((file) => UNWANTED.test(file))
    const missed = size > target && target < budget ? ` (misses its target of ${target})` : ''
    console.log(`${label} with ${bundler}: ${size} of ${budget} bytes${missed}`)
    if (size > budget) console.error('That is too large.')
    if (unwanted.length > 0) console.error(`It brings in ${unwanted.join(', ')}.`)
    if (size > budget || unwanted.length > 0) process.exitCode = 1
  }
}
