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

async function drop(page: Page, name: string, bytes: Uint8Array) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([new Uint8Array(bytes)], name))
      return transfer
    },
    [name, [...bytes]] as const,
  )
  await page.dispatchEvent('h1', 'drop', { dataTransfer })
}

const shows = (page: Page, selector: string, text: string) =>
  expect.poll(() => textOf(page, selector), { timeout: 30_000 }).toContain(text)

describeWithBrowser('the playground', () => {
  const open = usePlayground()

  test('opens on a sample with an id that JSON.parse changes, and copies both results', async () => {
    const { page } = await open()
    expect(await textOf(page, '#rounded')).toBe(
      String(JSON.parse(await page.inputValue('#input')).products[0].id),
    )
    expect(await textOf(page, '#rounded')).toBe('9007199254740992')
    expect(await textOf(page, '#kept')).toBe('9007199254740993')
    expect(await marksOf(page)).toEqual(
      expect.arrayContaining(['5 exact 9007199254740993', '7 coerced "19.90"', '12 coerced \\"24\\"']),
    )
    expect(await copy(page, 'codec')).toContain('id: lenientBigInt')
    expect(await clipboardOf(page)).toBe(await textOf(page, '#codec'))
    expect(await copy(page, 'output')).toContain('"id": 9007199254740993,')
  })

  test('shows what is left dirty, which Thorough cleans', async () => {
    const { page } = await open()
    expect(await textOf(page, '#left')).toMatch(/^\$\.products\[\*\]\.weight .*Switch on Thorough/)
    expect(await marksOf(page)).toContain('8 dirty "1,25 kg"')
    await page.check('#thorough')
    await shows(page, '#output', '"weight": 1.25,')
    expect(await page.isVisible('#left-pane')).toBe(false)
    expect(await textOf(page, '#codec')).toContain("formatted(jsonNumber, { decimal: ',', unit: 'kg' })")
  })

  test('follows typing, and keeps the last result out of the clipboard while the JSON is broken', async () => {
    const { page } = await open()
    await page.click('#clear')
    await page.keyboard.type('{"count": "7"}')
    await settled(page)
    expect(await textOf(page, '#output')).toBe('{\n  "count": 7\n}\n')
    expect(await textOf(page, '#codec')).toContain('count: lenientInt')
    expect(await marksOf(page)).toEqual(['1 guess "7"'])

    await page.keyboard.press('Backspace')
    await settled(page)
    expect(await textOf(page, '#problems')).toMatch(/^Line 1, column 14 .*truncated/)
    expect(await page.isDisabled('#copy-output')).toBe(true)

    await page.keyboard.press('ControlOrMeta+z')
    await settled(page)
    expect(await textOf(page, '#problems')).toBe('')
  })

  test('shows an error at its line, goes there, and offers the repair', async () => {
    const { page } = await open()
    await paste(page, '{\r\n  "😀": "1",\r\n  "b": NaN\r\n}')
    expect(await textOf(page, '#problems')).toMatch(/^Line 3, column 8 .*\(Repair makes it null\)$/)
    expect(await marksOf(page)).toEqual(['3 error N'])
    expect(await textOf(page, '#output')).toBe('')
    await page.click('#problems button')
    expect((await selectionOf(page)).ahead).toBe('NaN\n}')

    await page.check('#repair')
    await settled(page)
    expect(await marksOf(page)).toContain('3 dropped NaN')
    expect(await textOf(page, '#output')).toContain('"b": null')
  })

  test('draws each mark under its own characters, also in a line that wraps', async () => {
    const { page } = await open()
    const items = Array.from(
      { length: 12 },
      (_, n) => `{"note":"${'a 😀 漢, '.repeat(n % 4)}",\t"count":"${7 ** n}"}`,
    )
    await paste(page, `[${items}]`)
    const underMarks = await page.$$eval('#backdrop mark', (marks) =>
      marks.map((mark) => {
        mark.scrollIntoView({ block: 'center' })
        const { x, y, height } = mark.getClientRects()[0]
        const { offset } = document.caretPositionFromPoint(x + 1, y + height / 2)!
        return document.querySelector('textarea')!.value.slice(offset, offset + mark.textContent!.length)
      }),
    )
    expect(underMarks).toEqual(items.map((_, n) => `"${7 ** n}"`))
    await page.locator('#backdrop mark').first().hover({ force: true })
    expect(await textOf(page, '#inspector .values')).toBe('"1" → 1 guess at $[*].count')
  })

  test('takes dropped files: JSON Lines with a broken line, UTF-16, Windows-1252', async () => {
    const { page } = await open()
    await drop(page, 'a.jsonl', Buffer.from('\ufeff{"n":"1"}\r\n{"n":}\r\n\r\n{"n":3}\r\n'))
    await shows(page, '#summary', '2 records · 1 coercion · 1 error')
    expect(await textOf(page, '#output')).toBe('{"n":1}\n{"n":3}\n')
    expect(await marksOf(page)).toEqual(['1 coerced "1"', '2 error }'])

    await drop(page, 'b.json', Buffer.from('\ufeff["Zoë"]', 'utf16le'))
    await shows(page, '#output', '"Zoë"')
    await drop(page, 'c.json', Buffer.from('["\x80 5"]', 'latin1'))
    await shows(page, '#output', '"€ 5"')
    expect(await textOf(page, '#notice')).toContain('read as Windows-1252')

    await drop(page, 'd.png', Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0]))
    await shows(page, '#notice', 'd.png is not a text file')
    expect(await page.inputValue('#input')).toBe('["€ 5"]')
  })

  test('keeps markup as text', async () => {
    const { page } = await open()
    const markup = '</textarea></pre><img src=x><script>0</script>&amp;'
    await paste(page, `{"${markup}":"1","b":"${markup}"}\n{"${markup}":2}\n<img src=x>`)
    for (const part of ['#backdrop', '#output', '#changes', '#codec']) {
      expect(await textOf(page, part)).toContain('<img src=x>')
    }
    expect(await textOf(page, '#problems')).toContain('Line 3')
    await drop(page, '<img src=x>.gz', Buffer.from([0x1f, 0x8b]))
    await shows(page, '#notice', '<img src=x>.gz is compressed')
    expect(await page.locator('body img, body script').count()).toBe(0)
  })

  test('makes no request, and neither the page nor its worker is allowed to', async () => {
    const { page, site, errors } = await open()
    const loaded = site.requests.length
    const requests: string[] = []
    page.context().on('request', (request) => requests.push(request.url()))
    await paste(page, `[{"link":"${site.origin}/link"}]`)
    await copy(page, 'output')
    expect(requests).toEqual([])
    expect(errors).toEqual([])

    const attempt = (url: string) =>
      fetch(url, { mode: 'no-cors' }).then(
        () => 'sent',
        () => 'refused',
      )
    expect(await page.evaluate(attempt, `${site.origin}/page`)).toBe('refused')
    expect(await page.workers().at(-1)!.evaluate(attempt, `${site.origin}/worker`)).toBe('refused')
    expect(site.requests.slice(loaded)).toEqual([])
    await expect.poll(() => errors.join()).toContain('Content Security Policy')
    page.removeAllListeners('console')
    errors.length = 0
  })

  test('works by keyboard alone', async () => {
    const { page } = await open()
    const focused = () =>
      page.evaluate(() => document.activeElement!.id || document.activeElement!.textContent)
    async function tabThrough(...stops: string[]) {
      for (const stop of stops) {
        await page.keyboard.press('Tab')
        expect(await focused()).toBe(stop)
      }
    }
    const choosing = page.waitForEvent('filechooser')
    await tabThrough('repair', 'safe', 'thorough', 'open')
    await page.keyboard.press('Enter')
    const buffer = Buffer.from('[{"n":"1"},{"n":"2"}]')
    await (await choosing).setFiles({ name: 'a.json', mimeType: 'application/json', buffer })
    await shows(page, '#summary', '2 coercions')

    await tabThrough('sample', 'clear', 'input', 'download-json', 'download-csv', 'copy-output')
    await page.keyboard.press('Space')
    await shows(page, '#announcer', 'Copied')
    expect(JSON.parse(await clipboardOf(page))).toEqual([{ n: 1 }, { n: 2 }])

    await tabThrough('output', 'copy-codec', 'codec', 'copy-command', '$[*].n')
    await page.keyboard.press('Enter')
    expect(await focused()).toBe('input')
    expect((await selectionOf(page)).selected).toBe('"1"')
    await page.press('#guesses .place', 'Enter')
    expect((await selectionOf(page)).selected).toBe('"2"')
  })

  test.each(['light', 'dark'] as const)('is %s on request, with readable text', async (colorScheme) => {
    const { page } = await open({ colorScheme })
    const colours = await page.$$eval('h1, h1 + p, h2, button, pre span, td mark, dd b, #input', (nodes) =>
      nodes.map((node) => {
        let behind = node
        while (getComputedStyle(behind).backgroundColor === 'rgba(0, 0, 0, 0)') behind = behind.parentElement!
        return [getComputedStyle(node).color, getComputedStyle(behind).backgroundColor]
      }),
    )
    expect(colours.length).toBeGreaterThan(20)
    for (const [text, background] of colours.map((pair) => pair.map(luminance))) {
      const [lighter, darker] = colorScheme === 'dark' ? [text, background] : [background, text]
      expect((lighter + 0.05) / (darker + 0.05)).toBeGreaterThanOrEqual(4.5)
    }
  })

  test('fits a phone, whatever the input', async () => {
    const { page } = await open({ viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true })
    const overflowing = () =>
      page.$$eval('body *:not(pre *)', (nodes) =>
        nodes
          .filter((node) => node.getBoundingClientRect().right > 360)
          .map((node) => node.outerHTML.slice(0, 80)),
      )
    expect(await overflowing()).toEqual([])
    await paste(page, `{"${'k'.repeat(150)}":${'9'.repeat(150)}}\n{"a":${'x'.repeat(150)}}`)
    expect(await textOf(page, '#summary')).toContain('1 error')
    expect(await overflowing()).toEqual([])
  })
})

/** As WCAG defines it. */
function luminance(colour: string) {
  const [red, green, blue] = colour.match(/\d+/g)!.map((part) => {
    const share = Number(part) / 255
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4
  })
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue
}
