import { orThrow } from 'io-ts-lenient'
import { paginate, withResponse } from 'io-ts-lenient/http'
import { expect, test } from 'vitest'
import { closedPortUrl, serve } from '../support/server.js'
import { outcomesOf } from './outcomes.js'
import { answer, callTo, inTurn, ok, stalledHeaders } from './upstreams.js'

const busy = answer(503, '', { 'retry-after': '0' })

function listened(baseUrl: string, endpoint = {}, options = {}) {
  const events = []
  return { events, call: callTo({ baseUrl, onResult: (event) => events.push(event), ...options }, endpoint) }
}

test.each([
  ['retries', [busy, ok], {}, 200, 2],
  ['a redirect', [answer(302, '', { location: '/new' }), ok], {}, 200, 1],
  ['a refresh', [answer(401), ok], {}, 200, 2],
  ['an error status', [busy], {}, 503, 3],
  ['a body that does not fit', [answer(201, '{}')], {}, 201, 1],
  ['a timeout', [stalledHeaders], { timeoutMs: 50 }, undefined, 1],
  ['an abort', [ok], { signal: AbortSignal.abort() }, undefined, 0],
  ['a call that cannot be written', [ok], { query: {} }, undefined, 0],
])('one event after %s', async (_, handlers, given, status, attempts) => {
  const { events, call } = listened((await serve(inTurn(...handlers))).url, {}, { onUnauthorized() {} })
  const before = performance.now()
  const result = await call(given)
  expect(events).toEqual([
    { endpoint: 'item', method: 'GET', status, attempts, durationMs: expect.any(Number), result },
  ])
  expect(events[0].result).toBe(result)
  expect(events[0].durationMs).toBeGreaterThan(0)
  expect(events[0].durationMs).toBeLessThan(performance.now() - before)
})

test('a refused connection has attempts and no status', async () => {
  const { events, call } = listened(await closedPortUrl(), {}, { retry: 0 })
  await call()
  expect(events).toMatchObject([
    { status: undefined, attempts: 1, result: { left: { _tag: 'NetworkFailure' } } },
  ])
})

test.each([() => JSON.parse(''), () => Promise.reject(new Error()), () => new Promise(() => {})])(
  'a listener that fails or hangs costs nothing: %#',
  async (onResult) => {
    const call = callTo({ baseUrl: (await serve(ok)).url, onResult })
    expect(orThrow(await withResponse(call)).value).toEqual({ id: 7 })
  },
)

test('each page is a call', async () => {
  const { url } = await serve(inTurn(answer(200, '{"id":1}', { link: '<?p=2>; rel=next' }), ok))
  const { events, call } = listened(url, { method: 'POST' })
  await outcomesOf(paginate(call))
  expect(events.map(({ method }) => method)).toEqual(['POST', 'GET'])
})

test('a stream has one event, at its end or when the loop is left', async () => {
  const { events, call } = listened((await serve(answer(200, '{"id":1}\n{}\n{"id":3}\n'))).url, {
    stream: {},
  })
  for await (const record of call() as never) {
    expect([record._tag, events]).toEqual(['Right', []])
    break
  }
  await outcomesOf(call())
  expect(events).toMatchObject([
    { status: 200, attempts: 1, result: { _tag: 'Right' } },
    { status: 200, attempts: 1, result: { left: { _tag: 'DecodeFailure', record: 1 } } },
  ])
})
