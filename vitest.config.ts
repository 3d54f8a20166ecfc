import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { nativeSource } from './test/support/native-source.ts'

const source = (path: string) => fileURLToPath(new URL(path, import.meta.url))

/** These wait for a browser, for the TypeScript compiler or for thousands of calls. */
const SLOW = ['test/browser/**/*.test.ts', 'test/**/*.slow.test.ts']

/** Generated code can change the outcome of these. The others use it only in passing, or in another process. */
const READERS = [
  'test/{adapt,codecs,json,stream,log,failure,docs}/**/*.test.ts',
  'test/examples/upstreams.test.ts',
]

/** Those of `apps` need MediaWiki and WordPress. */
const BY_MODE: Partial<Record<string, string[]>> = { slow: SLOW, apps: ['test/apps/*.app.ts'] }

export default defineConfig(({ mode }) => ({
  plugins: [nativeSource()],
  resolve: {
    alias: [
      { find: /^io-ts-lenient$/, replacement: source('src/index.ts') },
      { find: /^io-ts-lenient\/(http|infer|adapt)$/, replacement: source('src/$1/index.ts') },
    ],
  },
  test: {
    include: BY_MODE[mode] ?? (process.env.COMPILE ? READERS : ['test/**/*.test.ts']),
    exclude: mode === 'slow' ? [] : SLOW,
    // Much of the suite waits for other processes.
    maxWorkers: '100%',
    // Loading the library anew for each file would take a fifth of the time.
    isolate: false,
    // The properties make much garbage, and a larger young generation is collected less often.
    execArgv: ['--min-semi-space-size=64', '--max-semi-space-size=64'],
    setupFiles: ['test/support/setup.ts'],
    // Generous, because no test measures speed and machines differ.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}))
