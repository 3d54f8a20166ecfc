// What `npm start` shows: the shop's JSON, the values decoded from it, the coercions and a failure.
import { inspect } from 'node:util'
import type * as t from 'io-ts'
import { coercionLog, decodeResponse, formatFailure, stringifyJson, type JsonOptions } from 'io-ts-lenient'
import { Product, ProductList, Statistics } from './codecs.js'
import { startShop } from './upstream.js'

const shop = await startShop()
const log = coercionLog()

function show(label: string, text: string): void {
  console.log(`  ${label.padEnd(9)}${text.trim().replaceAll('\n', `\n${' '.repeat(11)}`)}`)
}

async function visit(path: string, about: string, codec: t.Mixed, options?: JsonOptions): Promise<void> {
  const response = await fetch(shop.url + path)
  const arrived = await response.clone().text()
  const result = await decodeResponse(codec, response, options)

  console.log(`\nGET ${path}: ${about}`)
  show('arrived', arrived)
  if (result._tag === 'Right') show('decoded', inspect(result.right, { depth: 4, breakLength: 90 }))
  else show('failed', formatFailure(result.left, arrived))
}

function showCoercions(): void {
  console.log('\nThe coercions made')
  for (const { path, rule, count, example } of log.summary()) {
    console.log(`  ${path.padEnd(28)}${rule.padEnd(9)}${count} × such as ${stringifyJson(example)}`)
  }
}

try {
  console.log(`The shop (${shop.isLive ? 'live PHP' : 'recorded'}) is at ${shop.url}`)
  const { onCoercion } = log
  await visit(
    '/products?filter[in_stock]=1',
    'a list with a gap, and ids that JSON.parse rounds',
    ProductList,
    { onCoercion },
  )
  await visit('/statistics', 'an overflowed integer and a 30-digit decimal', Statistics, { onCoercion })
  await visit('/featured', "a warning before the body, read with repair: ['noise']", Product, {
    repair: ['noise'],
  })
  showCoercions()
  await visit('/offer', 'a price that cannot be read without guessing', Product)
} finally {
  await shop.stop()
}
