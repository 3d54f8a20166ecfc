// Writes docs/playground.png. Run `npm run build`, then `npx jiti examples/playground/screenshot.ts`.
import { fileURLToPath } from 'node:url'
import { buildPlayground, launchChromium, serve } from '../../test/support/browser.js'

const site = await serve(await buildPlayground())
const browser = await launchChromium()
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } })
  await page.goto(`${site.origin}/index.html`)
  await page.waitForSelector('main[aria-busy=false]')
  await page.locator('#backdrop mark.guess').first().click({ force: true })
  const { y, height } = (await page.locator('#input-pane').boundingBox())!
  await page.screenshot({
    path: fileURLToPath(new URL('../../docs/playground.png', import.meta.url)),
    clip: { x: 0, y: 0, width: 1280, height: y + height + 13 },
  })
} finally {
  await browser.close()
  await site.close()
}
