// Joins tsc's modules into a few files for Node, which takes longer to find a module than to run it.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { isAbsolute, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'rolldown'

const dist = fileURLToPath(new URL('../dist', import.meta.url))
const folder = join(dist, 'node')

// One build for all, so that they share chunks: a codec is known only to the copy that made it.
const ENTRIES = {
  index: 'src/index.js',
  http: 'src/http/index.js',
  infer: 'src/infer/index.js',
  adapt: 'src/adapt/index.js',
  command: 'src/cli/command.js',
  // The pool looks for this name beside its own file.
  worker: 'src/cli/threads/worker.js',
  // For the tests and benchmarks that steer the compiler.
  policy: 'src/compile/policy.js',
}

// The main entry with all that it imports. Left to itself, the bundler would cut that into 40 chunks.
const library = { name: 'library', test: /dist[\\/]src[\\/]index\.js$/ }

const { output } = await build({
  cwd: dist,
  input: Object.fromEntries(Object.entries(ENTRIES).map(([name, path]) => [name, join(dist, path)])),
  external: (id) => !id.startsWith('.') && !isAbsolute(id),
  platform: 'node',
  tsconfig: false,
  preserveEntrySignatures: 'strict',
  write: false,
  output: { chunkFileNames: '[name]-[hash].js', comments: false, codeSplitting: { groups: [library] } },
})

// What is unchanged stays in place, since another process may be loading it.
mkdirSync(folder, { recursive: true })
for (const { fileName, code } of output) {
  const path = join(folder, fileName)
  if (!existsSync(path) || readFileSync(path, 'utf8') !== code) writeFileSync(path, code)
}
for (const name of readdirSync(folder))
  if (!output.some(({ fileName }) => fileName === name)) rmSync(join(folder, name))
