// Bundles what a small user imports, and fails where that is over its budget or brings in too much.
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import * as esbuild from 'esbuild'
import * as vite from 'vite'

const CODECS = ['struct', 'jbool', 'lenientInt', 'lenientString']
// The budgets are set by esbuild, which keeps io-ts's unused classes and minifies less.
const BUNDLES = [
  { names: CODECS, budget: 10_000 },
  { names: [...CODECS, 'decodeJson'], budget: 26_000 },
]
const UNWANTED = /node_modules\/(decimal\.js|entities|commander|jiti)\//

const root = fileURLToPath(new URL('..', import.meta.url))
const entry = fileURLToPath(import.meta.resolve('io-ts-lenient'))

/** Each gives the minified code, and the files that have a part in it. */
const bundlers = {
  async Vite(contents) {
    const { output } = await vite.build({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins: [
        {
          name: 'user',
          resolveId: (id) => (id === 'user' ? id : null),
          load: (id) => (id === 'user' ? contents : null),
        },
      ],
      build: { write: false, rolldownOptions: { input: 'user', preserveEntrySignatures: 'strict' } },
    })
    const [{ code, modules }] = output
    return { code, files: Object.keys(modules).filter((file) => modules[file].renderedLength > 0) }
  },
  async esbuild(contents) {
    const options = { bundle: true, minify: true, format: 'esm', write: false, metafile: true }
    const { outputFiles, metafile } = await esbuild.build({
      stdin: { contents, resolveDir: root },
      ...options,
    })
    const [{ inputs }] = Object.values(metafile.outputs)
    return {
      code: outputFiles[0].text,
      files: Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
    }
  },
}

const adapted = await bundlers.esbuild(
  `export * from ${JSON.stringify(fileURLToPath(import.meta.resolve('io-ts-lenient/adapt')))}`,
)
console.log(`lenient with esbuild: ${gzipSync(adapted.code, { level: 9 }).length} bytes`)
if (adapted.files.some((file) => /node_modules\/yaml\/|write-module|source\/printer/.test(file))) {
  console.error('It brings in the source writer or yaml.')
  process.exitCode = 1
}

for (const { names, budget } of BUNDLES) {
  for (const bundler of Object.keys(bundlers)) {
    const { code, files } = await bundlers[bundler](`export { ${names} } from ${JSON.stringify(entry)}`)
    const size = gzipSync(code, { level: 9 }).length
    const unwanted = files.filter((file) => UNWANTED.test(file))
    console.log(`${names.join(', ')} with ${bundler}: ${size} of ${budget} bytes`)
    if (size > budget) console.error('That is too large.')
    if (unwanted.length > 0) console.error(`It brings in ${unwanted.join(', ')}.`)
    if (size > budget || unwanted.length > 0) process.exitCode = 1
  }
}
