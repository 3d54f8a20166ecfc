// Drives the built playground.
import type { Browser, BrowserContextOptions, Page } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { buildPlayground, launchChromium, serve } from '../support/browser.js'

/** The page must work from any sub-path. */
const FOLDER = 'some/sub-path/'

export const settled = (page: Page) => page.waitForSelector('main[aria-busy=false]')

export const textOf = async (page: Page, selector: string) => (await page.textContent(selector))!

export const clipboardOf = (page: Page) => page.evaluate(() => navigator.clipboard.readText())

export const marksOf = (page: Page) =>
  page.$$eval('#backdrop mark', (marks) =>
    marks.map(
      (mark) => `${mark.closest<HTMLElement>('.line')!.dataset.number} ${mark.className} ${mark.textContent}`,
    ),
  )

export const selectionOf = (page: Page) =>
  page.$eval('textarea', ({ value, selectionStart, selectionEnd }) => ({
    selected: value.slice(selectionStart, selectionEnd),
    ahead: value.slice(selectionStart, selectionStart + 20),
  }))

/** Replaces the input through the real clipboard. */
export async function paste(page: Page, text: string) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text)
  await page.focus('#input')
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.press('ControlOrMeta+v')
  await settled(page)
}

export async function copy(page: Page, pane: 'output' | 'codec') {
  await page.click(`#copy-${pane}`)
  await page.waitForSelector(`#copy-${pane}:text-is("Copied")`)
  return clipboardOf(page)
}

/** Call inside a suite. A test fails when its page logs an error that it did not take from `errors`. */
export function usePlayground() {
  let browser: Browser
  let site: Awaited<ReturnType<typeof serve>>
  beforeAll(async () => {
    browser = await launchChromium()
    site = await serve(await buildPlayground(FOLDER))
  })
  afterAll(async () => {
    await browser?.close()
    await site?.close()
  })

  return async function open(options: BrowserContextOptions = {}) {
    const context = await browser.newContext({
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    })
    const page = await context.newPage()
    const errors: string[] = []
    page.on('pageerror', ({ message }) => errors.push(message))
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
    onTestFinished(async () => {
      await context.close()
      expect(errors).toEqual([])
    })
    await page.goto(`${site.origin}/${FOLDER}index.html`)
    await settled(page)
    return { page, errors, site }
  }
}
