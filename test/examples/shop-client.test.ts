import { coercionLog } from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { shopClient } from '../../examples/shop-client/client.js'
import { orderTwoAsGift, priceList } from '../../examples/shop-client/uses.js'
import { runProgram } from '../support/run-example.js'
import { useShop } from '../support/shop.js'

const shopUrl = useShop()

test('lists prices with await', async () => {
  expect(await priceList(shopClient(shopUrl()))).toBe('Crème brûlée torch: 19.90\nMoka pot: 24.00')
})

test.each([
  [9007199254740993n, 'Order 9223372036854774807: 2 × Crème brûlée torch'],
  [1234567890123456789n, 'No order: Sencha 100 g is sold out'],
  [1n, 'No order: No such product'],
])('orders %s in a TaskEither pipeline', async (id, outcome) => {
  expect(await orderTwoAsGift(shopClient(shopUrl()), id)()).toBe(outcome)
})

test('logs drift by endpoint', async () => {
  const drift = coercionLog()
  await orderTwoAsGift(shopClient(shopUrl(), drift.onCoercion), 9007199254740993n)()
  const row = { rule: 'coerced', count: 1 }
  expect(drift.summary()).toContainEqual({ ...row, endpoint: 'product', path: '$.price', example: '19.90' })
  expect(drift.summary()).toContainEqual({ ...row, endpoint: 'order', path: '$.gift', example: '1' })
})

test('runs as a program', async () => {
  expect(await runProgram('examples/shop-client/main.ts')).toMatch(/Order 9223372036854774807[^]*\$\.gift/)
})
