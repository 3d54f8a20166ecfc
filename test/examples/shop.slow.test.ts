import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Decimal, decodeResponse, orThrow } from 'io-ts-lenient'
import { describe, expect, onTestFinished, test } from 'vitest'
import { Product, ProductList, Statistics } from '../../examples/shop/codecs.js'
import { recordShop } from '../../examples/shop/recorder.js'
import { readRecording, startRecordedShop } from '../../examples/shop/upstream.js'
import { failureOf } from '../http/upstreams.js'
import { describeWithLiveShop, useShop } from '../support/shop.js'

const TORCH = {
  id: 9007199254740993n,
  sku: '1042',
  name: 'Crème brûlée torch',
  price: new Decimal('19.9'),
  inStock: true,
  tags: ['kitchen', 'gift'],
  attributes: { colour: 'red' },
  barcode: '4006381333931',
  added: new Date('2024-03-01T08:30:00Z'),
}

describe('the shop', () => {
  const shopUrl = useShop()
  const get = (path: string) => fetch(shopUrl() + path)

  test.each([
    ['/products/9007199254740993', '"sku":"1042"'],
    ['/legacy/products/9007199254740993', '"sku":1042'],
    ['/products', '"id":1234567890123456789'],
    ['/products', '"in_stock":0'],
    ['/products', '"in_stock":"True"'],
    ['/products', '"tags":{"0":"kitchen","2":"gift"}'],
    ['/products', '"attributes":[]'],
    ['/products', '"barcode":false'],
    ['/products', '"timezone_type":3'],
    ['/statistics', '1.2312312312312313e+20'],
  ])('%s sends %s', async (path, spelling) => {
    expect(await (await get(path)).text()).toContain(spelling)
  })

  test.each(['', '/legacy'])('gives one product with and without JSON_NUMERIC_CHECK: %j', async (prefix) => {
    expect(orThrow(await decodeResponse(Product, get(`${prefix}/products/${TORCH.id}`)))).toEqual(TORCH)
  })

  test('gives every product', async () => {
    expect(orThrow(await decodeResponse(ProductList, get('/products'))).data).toEqual([
      TORCH,
      expect.objectContaining({ id: 1234567890123456789n, inStock: false, attributes: {}, barcode: null }),
      expect.objectContaining({
        id: 9223372036854775807n,
        inStock: true,
        added: new Date('2024-07-15T10:00Z'),
      }),
    ])
  })

  test('gives a list with a gap as a list', async () => {
    const { data } = orThrow(await decodeResponse(ProductList, get('/products?filter[in_stock]=1')))
    expect(data.map(({ sku }) => sku)).toEqual(['1042', '2001'])
  })

  test('gives every digit that was sent', async () => {
    expect(orThrow(await decodeResponse(Statistics, get('/statistics')))).toEqual({
      bytesServed: 123123123123123130000n,
      revenue: new Decimal('1234567890.01234567890123456789'),
      open: true,
      closingDown: false,
    })
  })

  test('has its warning named, or repaired on request', async () => {
    expect(failureOf(await decodeResponse(Product, get('/featured'))).message).toMatch(
      /PHP warning.*Undefined array key/,
    )
    expect(orThrow(await decodeResponse(Product, get('/featured'), { repair: ['noise'] }))).toEqual(TORCH)
  })

  test('has a price with a decimal comma refused', async () => {
    expect(failureOf(await decodeResponse(Product, get('/offer'))).message).toBe(
      '$.price: expected a number, got "12,50" (declare the decimal mark with formatted())',
    )
  })
})

describeWithLiveShop('the recording of the shop', (shopUrl) => {
  test('is what PHP answers (to renew it: npx jiti examples/shop/record.ts)', async () => {
    expect(await recordShop(shopUrl())).toEqual(readRecording())
  })
})

test('the recorded shop replays its recording', async () => {
  const shop = await startRecordedShop()
  onTestFinished(shop.stop)
  expect(await recordShop(shop.url)).toEqual(readRecording())
  expect((await fetch(`${shop.url}/other`)).status).toBe(501)
})

describe('npm start', () => {
  const script = fileURLToPath(new URL('../../scripts/start.mjs', import.meta.url))
  const start = (args: string[], env = {}) =>
    spawnSync(process.execPath, [script, ...args], { encoding: 'utf8', env: { ...process.env, ...env } })

  test('shows what arrived, the values, the coercions and a failure', () => {
    const { status, stdout } = start([])
    expect(status).toBe(0)
    expect(stdout).toMatch(/arrived .*"in_stock":"1"[^]*id: 9007199254740993n/)
    expect(stdout).toMatch(/\$\.data\[\*\]\.price +coerced[^]*failed +\$\.price: expected a number/)
  })

  test('says so where it runs without PHP', () => {
    const { status, stdout, stderr } = start([], { PATH: '' })
    expect(status).toBe(0)
    expect(stderr).toContain('recorded')
    expect(stdout).toContain('id: 9007199254740993n')
  })

  test("cleans a file from the caller's directory, and passes on the exit code", () => {
    const INIT_CWD = mkdtempSync(join(tmpdir(), 'start-'))
    onTestFinished(() => rmSync(INIT_CWD, { recursive: true }))
    writeFileSync(join(INIT_CWD, 'my file.jsonl'), '{"a":"1"}\n{broken\n')
    expect(start(['my file.jsonl'], { INIT_CWD })).toMatchObject({ status: 1, stdout: '{"a":1}\n' })
  })
})
