import { readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { nativeSource } from './test/support/native-source.ts'

const source = (path: string) => fileURLToPath(new URL(path, import.meta.url))

/** These wait for a browser, for the TypeScript compiler, for many child processes or for thousands of calls. */
const SLOW = ['test/browser/**/*.test.ts', 'test/**/*.slow.test.ts']

/** The files that have a `slowTest` or `scaledRuns`. */
const PARTLY_SLOW = readdirSync(source('test'), { recursive: true, encoding: 'utf8' })
  .map((name) => `test/${name.replaceAll('\\', '/')}`)
  .filter(
    (path) =>
      path.endsWith('.ts') &&
      /from '[./]*(support\/|\.\/)slow(\.js)?'/.test(readFileSync(source(path), 'utf8')),
  )

for (const path of PARTLY_SLOW) {
  // The tests behind a helper would not be found, and so would never run in full.
  if (!path.endsWith('.test.ts')) throw new Error(`${path}: only a test file may import support/slow.js`)
}

/** Generated code can change the outcome of these. The others use it only in passing, or in another process. */
const READERS = [
  'test/{adapt,codecs,json,stream,log,failure,docs}/**/*.test.ts',
  'test/examples/upstreams.test.ts',
]

/** Those of `apps` need real applications, such as MediaWiki. */
const BY_MODE: Partial<Record<string, string[]>> = {
  slow: [...SLOW, ...PARTLY_SLOW],
  apps: ['test/apps/*.app.ts'],
}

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
    provide: { isFullRun: mode === 'slow' || Boolean(process.env.COMPILE) },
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
