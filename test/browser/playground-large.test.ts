import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { describeWithBrowser } from '../support/browser.js'
import {
  clipboardOf,
  copy,
  marksOf,
  paste,
  selectionOf,
  settled,
  textOf,
  usePlayground,
} from './playground.js'

const recordsOf = (count: number) =>
  Array.from({ length: count }, (_, n) => `{"count":"${n}","note":"${'some text '.repeat(18)}"}`)

/** The main thread stays free because what it draws is bounded. */
async function expectLittleDrawn(page: Page) {
  expect((await page.inputValue('#input')).length).toBeLessThanOrEqual(16_000)
  expect((await textOf(page, 'body')).length).toBeLessThan(100_000)
  expect(await textOf(page, '#part')).toMatch(/^Showing characters [\d,]+–[\d,]+ of 5,\d{3},\d{3}\.$/)
}

describeWithBrowser('the playground on large input', () => {
  const open = usePlayground()
  const records = recordsOf(25_000)

  test('draws a part of 5 MB on one line, says so, and copies the whole result', async () => {
    const { page } = await open()
    await paste(page, `[${records}]`)
    await expectLittleDrawn(page)
    expect(await textOf(page, '#summary')).toBe('25,000 coercions · 25,000 guessed')
    expect(await page.innerText('#output-note')).toMatch(/^Showing the first/)
    const counts = JSON.parse(await copy(page, 'output')).map(({ count }: { count: number }) => count)
    expect(counts).toEqual([...records.keys()])

    await page.click('#next')
    expect(await textOf(page, '#part')).toContain('16,001–32,000')
    const marks = await marksOf(page)
    expect(marks.length).toBeGreaterThan(50)
    for (const mark of marks.slice(1, -1)) expect(mark).toMatch(/^1 guess "\d+"$/)
  })

  test('goes to an error deep in 5 MB of JSON Lines, where it can be mended', async () => {
    const { page } = await open()
    const buffer = Buffer.from(records.with(20_000, '{"count":x"20000"}').join('\n'))
    await page.click('#clear')
    await page.setInputFiles('#file', { name: 'big.jsonl', mimeType: 'text/plain', buffer })
    await page.click('#problems button:has-text("Line 20,001, column 10")', { timeout: 100_000 })
    await expectLittleDrawn(page)
    expect(await marksOf(page)).toContain('20001 error x')
    expect((await selectionOf(page)).ahead).toMatch(/^x"20000"/)

    await page.keyboard.press('Delete')
    await settled(page)
    expect(await textOf(page, '#summary')).toBe('25,000 records · 25,000 coercions · 25,000 guessed')
    expect(await marksOf(page)).toContain('20001 guess "20000"')
  })

  test('drops a stale job, worker and all', async () => {
    const { page } = await open()
    const stopped = page.workers()[0].waitForEvent('close')
    const shown = await page.evaluateHandle((text) => {
      const summaries: string[] = []
      const summary = document.getElementById('summary')!
      new MutationObserver(() => summaries.push(summary.textContent!)).observe(summary, { childList: true })
      const event = new InputEvent('beforeinput', { data: text, cancelable: true })
      document.getElementById('input')!.dispatchEvent(event)
      document.getElementById('sample')!.click()
      return summaries
    }, records.join('\n'))
    await stopped
    await settled(page)
    expect(await shown.jsonValue()).toEqual([
      expect.stringMatching(/^\d\d? coercions · 2 guessed · 1 place left dirty$/),
    ])
    expect(await textOf(page, '#kept')).toBe('9007199254740993')
  })

  test('takes "select all" to mean the whole input, not the part that is shown', async () => {
    const { page } = await open()
    const text = recordsOf(400).join('\n')
    await paste(page, text)
    await page.evaluate(() => navigator.clipboard.writeText(''))
    await page.keyboard.press('ControlOrMeta+a')
    await page.keyboard.press('ControlOrMeta+c')
    expect(await clipboardOf(page)).toBe(text)
    await paste(page, '{"count":"1"}')
    expect(await textOf(page, '#output')).toBe('{\n  "count": 1\n}\n')
    expect(await page.isVisible('#pager')).toBe(false)
  })
})
