import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const source = (path: string) => fileURLToPath(new URL(path, import.meta.url))

export default defineConfig({
  resolve: {
    alias: [
      { find: /^io-ts-lenient$/, replacement: source('src/index.ts') },
      { find: /^io-ts-lenient\/(http|infer)$/, replacement: source('src/$1/index.ts') },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    // Much of the suite waits for other processes.
    maxWorkers: '100%',
    // Loading the library anew for each file would take a fifth of the time.
    isolate: false,
    setupFiles: ['test/support/setup.ts'],
    // Generous, because no test measures speed and machines differ.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
