import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe } from 'vitest'

/** A path under the third-party data that may lie beside the checkout. */
export const sharedPath = (path: string) =>
  join(fileURLToPath(new URL('../../../shared', import.meta.url)), path)

/** A suite that needs `../shared`. Without it the suite is skipped, and says so. */
export function describeWithShared(name: string, body: () => void) {
  if (existsSync(sharedPath('data'))) return describe(name, body)
  console.warn(`Skipped, because ../shared is absent: ${name}`)
  describe(name, (test) => test.skip('needs ../shared'))
}
