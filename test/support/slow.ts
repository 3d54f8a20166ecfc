// For a quick test file with a slow part. `npm run test:slow` runs each test file that imports this, in full.
import { inject, test } from 'vitest'

declare module 'vitest' {
  interface ProvidedContext {
    isFullRun: boolean
  }
}

/** A test that `npm test` skips. */
export const slowTest = test.runIf(inject('isFullRun'))

/** The number of runs of a costly property, of which `npm test` makes the first fifth. */
export const scaledRuns = (full: number) => (inject('isFullRun') ? full : Math.ceil(full / 5))
