// Writes recorded.json anew from the real PHP: npx jiti examples/shop/record.ts
import { writeFileSync } from 'node:fs'
import { recordShop } from './recorder.js'
import { RECORDING, startLiveShop } from './upstream.js'

const shop = await startLiveShop()
try {
  const exchanges = await recordShop(shop.url)
  writeFileSync(RECORDING, `${JSON.stringify(exchanges, null, 2)}\n`)
  console.log(`Recorded ${exchanges.length} responses.`)
} finally {
  await shop.stop()
}
