// Runs the fuzzer on the source. Without the alias, its codecs would come from a second copy, and never be compiled.
import { fileURLToPath } from 'node:url'
import { createJiti } from 'jiti'

const alias = { 'io-ts-lenient': fileURLToPath(new URL('../src/index.ts', import.meta.url)) }
await createJiti(import.meta.url, { alias }).import('../test/compile/fuzz.ts')
