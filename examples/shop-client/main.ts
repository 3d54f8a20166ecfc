// npx jiti examples/shop-client/main.ts
import { coercionLog } from 'io-ts-lenient'
import { startShop } from '../shop/upstream.js'
import { shopClient } from './client.js'
import { orderTwoAsGift, priceList } from './uses.js'

const upstream = await startShop()
const drift = coercionLog()
const shop = shopClient(upstream.url, drift.onCoercion)

console.log(await priceList(shop))
console.log(await orderTwoAsGift(shop, 9007199254740993n)())
console.log(await orderTwoAsGift(shop, 1234567890123456789n)())

console.log('\nWhere the shop drifted from the clean form:')
console.table(drift.summary(), ['endpoint', 'path', 'rule', 'count'])
await upstream.stop()
