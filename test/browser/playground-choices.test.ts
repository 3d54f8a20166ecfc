// What a user does with the findings: looks at them, overrides them, and takes the result away.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Page } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'
import { describeWithBrowser } from '../support/browser.js'
import { clipboardOf, marksOf, paste, settled, textOf, usePlayground } from './playground.js'

const MAIN = fileURLToPath(new URL('../../dist/src/cli/main.js', import.meta.url))
const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true }

const markOf = (page: Page, text: string) => page.locator('#backdrop mark').getByText(text, { exact: true })

async function click(page: Page, name: string) {
  await page.getByRole('button', { name, exact: true }).last().click()
  await settled(page)
}

async function download(page: Page, format: 'json' | 'csv') {
  const [saved] = await Promise.all([page.waitForEvent('download'), page.click(`#download-${format}`)])
  return [saved.suggestedFilename(), readFileSync(await saved.path(), 'utf8')]
}

/** Runs the page's command in a real shell. */
function outputOf(command: string, input: string) {
  const cwd = mkdtempSync(join(tmpdir(), 'playground-'))
  onTestFinished(() => rmSync(cwd, { recursive: true }))
  writeFileSync(join(cwd, 'input.json'), input)
  const script = command.replace(/^io-ts-lenient/, '"$0" "$1"')
  return spawnSync('sh', ['-c', script, process.execPath, MAIN], { cwd, encoding: 'utf8' }).stdout
}

describeWithBrowser('the findings of the playground', () => {
  const open = usePlayground()

  test('pointing at a value shows what it was, what it became and why, with nothing cut off', async () => {
    const { page } = await open({ viewport: { width: 1280, height: 720 } })
    const key = 'a_long_name_for_the_amount_that_is_still_in_stock'
    await paste(page, `{"${key}":"10","on":"1","w":"1,5 kg"}\n{"${key}":"20","on":true,"w":"2 kg"}`)
    await markOf(page, '"20"').hover({ force: true })
    expect(await textOf(page, '#inspector .values')).toBe(`"20" → 20 guess at $.${key}`)
    expect(await textOf(page, '#inspector .why')).toContain('may be codes')
    const isWhole = await page.$eval('#inspector', (node) => {
      const fits = node.scrollWidth <= node.clientWidth && node.scrollHeight <= node.clientHeight
      return fits && node.getBoundingClientRect().bottom <= innerHeight
    })
    expect(isWhole).toBe(true)
    await markOf(page, '"1"').hover({ force: true })
    expect(await textOf(page, '#inspector')).toMatch(/^"1" → true coerced at \$\.on.*also has booleans/)
    await markOf(page, '"2 kg"').hover({ force: true })
    expect(await textOf(page, '#inspector')).toMatch(/^"2 kg" left dirty at \$\.w.*style of their own/)
  })

  test('on a phone, each tap shows its own mark', async () => {
    const { page } = await open(PHONE)
    for (const [before, after] of [
      ['"19.90"', '19.90'],
      ['"kettle"', '["kettle"]'],
      ['\\"24\\"', '24'],
      ['"2"', '2'],
    ]) {
      await markOf(page, before).evaluate((node) => node.scrollIntoView({ block: 'center' }))
      await markOf(page, before).tap({ force: true })
      await expect.poll(() => textOf(page, '#inspector .before')).toBe(before)
      expect(await textOf(page, '#inspector .after')).toBe(after)
    }
    await page.tap('#inspector button')
    await expect.poll(() => textOf(page, '#output')).toContain('"total": "2"')
  })

  test('guesses are listed as such, Safe leaves them, and a click makes one after all', async () => {
    const { page } = await open()
    expect(await page.locator('#guesses .place').allTextContents()).toEqual([
      '$.total',
      '$.products[*].sale_ends',
    ])
    await page.check('#thorough')
    await page.check('#safe')
    await settled(page)
    expect(await page.isChecked('#thorough')).toBe(false)
    expect(await page.isVisible('#guesses-pane')).toBe(false)
    expect(await marksOf(page)).toEqual(expect.arrayContaining(['2 dirty "2"', '7 coerced "19.90"']))
    expect(await textOf(page, '#codec')).toContain('total: lenientString')
    expect(await textOf(page, '#left')).not.toMatch(/--|flag/)
    await click(page, 'Read as a whole number: $.total')
    expect(await textOf(page, '#output')).toContain('"total": 2,')
    expect(await textOf(page, '#command')).toBe("io-ts-lenient clean input.json --safe --as '$.total=int'")
  })

  test('a click keeps or declares a place, and the command does the same', async () => {
    const { page } = await open()
    const input = `[{"it's":"1","n":"3","on":"1","mode":"auto"},{"it's":"2","n":"auto","on":"0","mode":"x"}]`
    await paste(page, input)
    await click(page, `Keep: $[*]["it's"]`)
    await click(page, 'Read "auto" as null: $[*].n')
    await page.getByLabel('Read as: $[*].on').last().selectOption('bool')
    await settled(page)
    const cleaned = [
      { "it's": '1', n: 3, on: true, mode: 'auto' },
      { "it's": '2', n: null, on: false, mode: 'x' },
    ]
    expect(JSON.parse(await textOf(page, '#output'))).toEqual(cleaned)
    await page.click('#copy-command')
    await page.waitForSelector('#copy-command:text-is("Copied")')
    expect(JSON.parse(outputOf(await clipboardOf(page), input))).toEqual(cleaned)
    await click(page, 'Undo: $[*].on, read as a boolean')
    expect(JSON.parse(await textOf(page, '#output'))[0].on).toBe(1)
  })

  test('a declaration that does not fit is an error at its value, and can be undone', async () => {
    const { page } = await open()
    await page.getByLabel('Read as: $.products[*].weight').last().selectOption('int')
    await settled(page)
    expect(await textOf(page, '#problems')).toMatch(
      /^Line 8, column 17 .*weight does not fit what you declared/,
    )
    expect(await page.isDisabled('#download-csv')).toBe(true)
    await page.click('#choices button')
    await settled(page)
    expect(await textOf(page, '#problems')).toBe('')

    await paste(page, '{"n":"1"}\n{"n":"2"}\n{"n":"2.5"}')
    await page.getByLabel('Read as: $.n').last().selectOption('int')
    await settled(page)
    expect(await textOf(page, '#problems')).toMatch(/^Line 3, column 6 /)
    expect(await textOf(page, '#output')).toBe('{"n":1}\n{"n":2}\n')
  })

  test('the text that Sample or Clear replaced comes back, with what was said about it', async () => {
    const { page } = await open()
    await paste(page, '{"mine":"1"}')
    await click(page, 'Keep: $.mine')
    for (const name of ['Sample', 'Sample', 'Clear', 'Bring it back']) await click(page, name)
    expect(await page.inputValue('#input')).toBe('{"mine":"1"}')
    expect(await textOf(page, '#command')).toContain("--keep '$.mine'")
    expect(await page.isVisible('#restore')).toBe(false)
  })

  test('downloads JSON, JSON Lines and CSV with every digit', async () => {
    const { page } = await open()
    expect(await download(page, 'json')).toEqual(['input.clean.json', await textOf(page, '#output')])
    const [name, table] = await download(page, 'csv')
    expect(name).toBe('input.clean.csv')
    expect(table).toMatch(/^total,products\.id,.*\r\n2,9007199254740993,00417,19\.90,.*\r\n2,5150,.*\r\n$/)

    const buffer = Buffer.from('{"n":"1.50","t":"=1+1"}\n{"n":2,"t":"é"}\n')
    await page.setInputFiles('#file', { name: 'rows.jsonl', mimeType: 'text/plain', buffer })
    await expect.poll(() => textOf(page, '#command')).toContain('rows.jsonl')
    expect(await download(page, 'json')).toEqual([
      'rows.clean.jsonl',
      '{"n":1.50,"t":"=1+1"}\n{"n":2,"t":"é"}\n',
    ])
    expect(await download(page, 'csv')).toEqual(['rows.clean.csv', "n,t\r\n1.50,'=1+1\r\n2,é\r\n"])
    await paste(page, '[{"a":1},{"a":2}]')
    expect((await download(page, 'csv'))[1]).toBe('a\r\n1\r\n2\r\n')
  })

  test('counts every place beyond the rows that it draws', async () => {
    const { page } = await open()
    const members = Array.from({ length: 250 }, (_, at) => `"left q${at}":"1,5 kg","made q${at}":"7"`)
    await paste(page, `{${members}}`)
    expect(await textOf(page, '#summary')).toBe('250 coercions · 250 guessed · 250 places left dirty')
    expect(await page.locator('#left li').count()).toBe(200)
    expect(await page.innerText('#guesses-more')).toContain('200 of 250 rows')
  })

  test('explains each switch in text that a phone shows', async () => {
    const { page } = await open(PHONE)
    const texts = await page.locator('#switches label').allInnerTexts()
    expect(texts).toEqual(
      [/^Repair mends/, /^Safe makes no guess/, /^Thorough guesses more/].map((each) =>
        expect.stringMatching(each),
      ),
    )
  })
})
