// npx jiti examples/coin-listing/main.ts
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { coinClient } from './client.js'
import { coinMarket } from './upstream.js'

const server = createServer(coinMarket(1000 + Math.floor(Math.random() * 1000)))
await once(server.listen(0, '127.0.0.1'), 'listening')

const coins = coinClient(`http://127.0.0.1:${(server.address() as AddressInfo).port}/v2`)
const result = await coins.listings()
server.close()

if (result._tag === 'Right') {
  const { data, metadata } = result.right
  console.log(`${data.length} coins at ${metadata.timestamp.toISOString()}. The first four:`)
  for (const { symbol, price } of data.slice(0, 4))
    console.log(`${symbol}  ${price?.toFixed() ?? 'no price'}`)
} else {
  console.error(result.left.message)
  process.exitCode = 1
}
