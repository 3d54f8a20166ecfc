import { orThrow } from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { coinClient } from '../../examples/coin-listing/client.js'
import { coinMarket } from '../../examples/coin-listing/upstream.js'
import { failureOf, stalledHeaders } from '../http/upstreams.js'
import { runProgram } from '../support/run-example.js'
import { serve } from '../support/server.js'
import { slowTest } from '../support/slow.js'

test.each([0, 1, 3000])('reads a listing of %i coins', async (count) => {
  const market = await serve(coinMarket(count))
  const { data, metadata } = orThrow(await coinClient(`${market.url}/v2`).listings())
  expect(data.map(({ id }) => id)).toEqual(Array.from({ length: count }, (_, index) => index + 1))
  expect(metadata).toEqual({ timestamp: expect.any(Date), numCryptocurrencies: count, error: null })
  expect(market.last!.headers['user-agent']).toBe('coin-listing/1.0')
})

test('keeps every digit of a price', async () => {
  const { data } = orThrow(await coinClient(`${(await serve(coinMarket(4))).url}/v2`).listings())
  const prices = data.map(({ price }) => price && price.toFixed())
  expect(prices).toEqual(['64210.5', '0.000012345678901234567891', '0.00000015', null])
})

test('finds the error in the metadata', async () => {
  const failure = failureOf(await coinClient(`${(await serve(coinMarket(4))).url}/v1`).listings())
  expect(failure).toMatchObject({ status: 200, error: { metadata: { error: 'no such endpoint' } } })
})

slowTest('gives up after two seconds', async () => {
  const failure = failureOf(await coinClient((await serve(stalledHeaders)).url).listings())
  expect(failure).toMatchObject({ _tag: 'TimeoutFailure', message: expect.stringContaining('2000 ms') })
})

test('runs as a program', async () => {
  expect(await runProgram('examples/coin-listing/main.ts')).toContain('C2  0.000012345678901234567891')
})
