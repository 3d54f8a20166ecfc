// Runs in Node and in Bun, beside the installed package.
import assert from 'node:assert/strict'
import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'
import { inferCodec } from 'io-ts-lenient/infer'

const Product = L.struct({
  id: L.lenientBigInt,
  price: L.jsonNumber,
  inStock: L.jbool,
  name: t.string,
  at: L.lenientDate,
})
const body =
  '{"id":9007199254740993,"price":"19.90","in_stock":"1","name":"caf\\u00e9 \\/ ü","at":1700000000}'
const clean =
  '{"id":9007199254740993,"price":19.9,"inStock":true,"name":"café / ü","at":"2023-11-14T22:13:20.000Z"}'

// Often enough for both readers and both writers to have their turn.
for (let round = 0; round < 300; round++) {
  assert.equal(L.encodeJson(Product, L.orThrow(L.decodeJson(Product, body))), clean)
}
assert.equal(
  L.orThrow(L.decodeJson(L.lenientString, Uint8Array.of(34, 0x80, 34), { encoding: 'windows-1252' })),
  '€',
)
assert.equal(L.parseJson('['.repeat(1e6), { maxDepth: Infinity }).left._tag, 'LimitFailure')

const records = []
for await (const record of L.decodeStream(Product, new Response(`${body}\n${body}\n`).body))
  records.push(record._tag)
assert.deepEqual(records, ['Right', 'Right'])

const shop = createClient(
  { baseUrl: 'http://127.0.0.1', fetch: async () => new Response(body) },
  { product: { method: 'GET', path: '/products/:id', response: Product } },
)
assert.equal(L.orThrow(await shop.product({ params: { id: 1 } })).id, 9007199254740993n)
assert.match(L.orThrow(inferCodec([body])).source, /id: lenientBigInt/)
console.log('decoded')
