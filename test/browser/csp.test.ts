import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { WORTH_COMPILING } from '../../src/compile/policy.js'
import { describeWithBrowser, launchChromium, serve } from '../support/browser.js'

const POLICY = "default-src 'none'; script-src 'self'"

const listOf = (item: (id: bigint, isSummer: boolean) => string) =>
  `[${Array.from({ length: 300 }, (_, index) => item(9007199254740993n + BigInt(index), index % 2 === 0))}]`

const text = listOf(
  (id, isSummer) =>
    `{"id":${id},"note":"café €","total":"0.10000000000000000001","is_paid":"1","at":"2024-0${isSummer ? 7 : 1}-01 12:00:00"}`,
)
const cleaned = listOf(
  (id, isSummer) =>
    `{"id":${id},"note":"café €","total":0.10000000000000000001,"isPaid":true,"at":"2024-0${isSummer ? '7-01T10' : '1-01T11'}:00:00.000Z"}`,
)

declare const outcome: { written: string[]; attempts: number; violations: string[] }

describeWithBrowser('the bundled library in Chromium', () => {
  let browser: Browser
  let script: string
  beforeAll(async () => {
    browser = await launchChromium()
    const entryPoints = [fileURLToPath(new URL('csp-page.ts', import.meta.url))]
    script = (await build({ entryPoints, bundle: true, minify: true, write: false })).outputFiles[0].text
  })
  afterAll(() => browser?.close())

  /** The page's own script does the work, because code that the test injects is exempt from the policy. */
  async function run({ policy = '', disabled = false }) {
    const job = {
      disabled,
      text,
      windows1252: [...Buffer.from(text.replaceAll('€', '\x80'), 'latin1')],
      utf16: [...Buffer.from(`\ufeff${text}`, 'utf16le')],
    }
    const html = `<!doctype html><meta charset="utf-8"><body>
      <script id="job" type="application/json">${JSON.stringify(job)}</script><script src="page.js"></script>`
    const site = await serve(
      { 'index.html': html, 'page.js': script },
      policy ? { 'content-security-policy': policy } : {},
    )
    // The browser's own zone must not matter.
    const page = await browser.newPage({ timezoneId: 'Pacific/Auckland' })
    onTestFinished(() => page.close().then(site.close))
    const errors: Error[] = []
    page.on('pageerror', (error) => errors.push(error))
    await page.goto(`${site.origin}/index.html`)
    expect(errors).toEqual([])
    if (policy)
      await expect.poll(() => page.evaluate(() => outcome.violations), { timeout: 30_000 }).toContain('data')
    const { written, attempts, violations } = await page.evaluate(() => outcome)
    expect(written).toEqual([cleaned, cleaned, cleaned, cleaned])
    return { attempts, violations: violations.filter((blocked) => blocked !== 'data') }
  }

  test('compiles without a policy, and reads text, windows-1252, UTF-16 and zoned dates', async () => {
    expect(text.length).toBeGreaterThan(WORTH_COMPILING)
    const { attempts, violations } = await run({})
    expect(attempts).toBeGreaterThan(1)
    expect(violations).toEqual([])
  })

  test('gives the same without unsafe-eval, after one attempt to compile', async () => {
    expect(await run({ policy: POLICY })).toEqual({ attempts: 1, violations: ['eval'] })
  })

  test('causes no report after disableCompilation()', async () => {
    expect(await run({ policy: POLICY, disabled: true })).toEqual({ attempts: 0, violations: [] })
  })
})
