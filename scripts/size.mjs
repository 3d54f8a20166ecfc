// Bundles what a small user imports, and fails where that is over its budget or brings in too much.
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

const CODECS = ['struct', 'jbool', 'lenientInt', 'lenientString']
const BUNDLES = [
  { names: CODECS, budget: 9000 },
  { names: [...CODECS, 'decodeJson'], budget: 20000 },
]
const UNWANTED = /node_modules\/(decimal\.js|ky|commander|jiti)\//

for (const { names, budget } of BUNDLES) {
  const { outputFiles, metafile } = await build({
    stdin: {
      contents: `export { ${names} } from 'io-ts-lenient'`,
      resolveDir: fileURLToPath(new URL('..', import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  })
  const size = gzipSync(outputFiles[0].contents, { level: 9 }).length
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
    ([, input]) => input.bytesInOutput > 0,
  )
  const unwanted = inputs.map(([path]) => path).filter((path) => UNWANTED.test(path))
  console.log(`${names.join(', ')}: ${size} of ${budget} bytes`)
  if (size > budget || unwanted.length > 0) {
    process.exitCode = 1
    console.error(
      unwanted.length > 0 ? `It brings in ${unwanted}.` : 'It is too large. Minified bytes by file:',
    )
    for (const [path, { bytesInOutput }] of inputs) console.error(String(bytesInOutput).padStart(7), path)
  }
}
