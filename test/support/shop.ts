import { afterAll, beforeAll, describe } from 'vitest'
import { hasPhp, startLiveShop, startShop, type Shop } from '../../examples/shop/upstream.js'

/** Runs the shop around the current suite: the real PHP, or outside CI its recording where PHP is absent. */
export function useShop() {
  let shop: Shop | undefined
  beforeAll(async () => {
    shop = await (process.env.CI ? startLiveShop() : startShop())
  })
  afterAll(() => shop?.stop())
  return () => shop!.url
}

/** A suite that a recording cannot serve. Without PHP it is skipped and says so; in CI it fails. */
export function describeWithLiveShop(name: string, body: (shopUrl: () => string) => void) {
  if (process.env.CI || hasPhp()) return describe(name, () => body(useShop()))
  console.warn(`Skipped, because PHP is absent: ${name}`)
  describe(name, (test) => test.skip('needs PHP'))
}
