/* eslint-disable @typescript-eslint/no-require-imports -- Jest with no settings has only `require`. */
const t = require('io-ts')
const L = require('io-ts-lenient')
const { lenient } = require('io-ts-lenient/adapt')
const { createClient } = require('io-ts-lenient/http')
const { inferCodec } = require('io-ts-lenient/infer')

const Product = L.struct({
  id: L.lenientBigInt,
  name: L.stringOf({ entities: true }),
  tags: t.array(L.jsonNumber),
})
const body = '{"id":9007199254740993,"name":"R&amp;D","tags":["1.50"]}'
const product = { id: 9007199254740993n, name: 'R&D', tags: [new L.Decimal(1.5)] }

test('decodes, in both readers', () => {
  for (let round = 0; round < 300; round++)
    expect(L.orThrow(L.decodeJson(Product, Buffer.from(body)))).toEqual(product)
  expect(() => L.orThrow(L.decodeJson(Product, '{'))).toThrow(L.FailureError)
})

test('calls', async () => {
  const { get } = createClient(
    { baseUrl: 'http://127.0.0.1', fetch: async () => new Response(body) },
    { get: { method: 'GET', path: '/', response: Product } },
  )
  expect(L.orThrow(await get())).toEqual(product)
})

test('adapts', () => expect(L.orThrow(L.decodeJson(lenient(t.array(t.number)), '["1"]'))).toEqual([1]))

test('infers', () => expect(L.orThrow(inferCodec([body])).source).toContain('lenientBigInt'))
