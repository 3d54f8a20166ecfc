import { getEventListeners } from 'node:events'
import type { RequestListener } from 'node:http'
import { gzipSync } from 'node:zlib'
import { lenientString, optional, orThrow, struct, withDefault } from 'io-ts-lenient'
import { createClient, type ClientOptions, type Endpoint } from 'io-ts-lenient/http'
import nodeFetch from 'node-fetch'
import { describe, expect, test, vi } from 'vitest'
import { runProgram } from '../support/run-example.js'
import { closedPortUrl, serve } from '../support/server.js'
import {
  answer,
  endless,
  failureOf,
  inTurn,
  Item,
  ok,
  resetInBody,
  stalledBody,
  stalledHeaders,
} from './upstreams.js'

interface Setup extends Partial<ClientOptions> {
  endpoint?: Partial<Endpoint>
  controller?: AbortController
}

/** Makes one call, and proves that it left no timer, listener, unread body or busy socket. */
async function call(handler: RequestListener, { endpoint, controller, ...options }: Setup = {}) {
  const server = await serve(handler)
  const { signal } = controller ?? new AbortController()
  const responses: Response[] = []
  const attemptsAt: number[] = []
  const client = createClient(
    {
      baseUrl: server.url,
      timeoutMs: 60_000,
      async fetch(url, init) {
        attemptsAt.push(Date.now())
        const response = await fetch(url, init)
        responses.push(response)
        return response
      },
      ...options,
    },
    { item: { method: 'GET', path: '/item', response: Item, ...endpoint } as Endpoint },
  )
  const timers = vi.spyOn(globalThis, 'setTimeout')
  const result = await client.item({ signal })
  const started = timers.mock.results.map(({ value }) => value)
  timers.mockRestore()

  expect(started.length).toBeGreaterThan(0)
  expect(started.filter((timer) => timer.hasRef() && !timer._destroyed)).toEqual([])
  expect(getEventListeners(signal, 'abort')).toEqual([])
  await vi.waitFor(() => {
    expect(responses.filter(({ body, bodyUsed }) => body && !bodyUsed)).toEqual([])
    expect(server.unfinished).toBe(0)
  }, 10_000)
  return { result, attempts: attemptsAt.length, attemptsAt, url: server.url }
}

async function failureFrom(handler: RequestListener, setup?: Setup) {
  const { result, attempts } = await call(handler, setup)
  return { ...failureOf(result), attempts }
}

const busy = (retryAfter: string, status = 429) => answer(status, 'slow down', { 'retry-after': retryAfter })
const ErrorObject = struct({ error: lenientString })

describe('the connection', () => {
  test('refused: retried, then a NetworkFailure', async () => {
    expect(await failureFrom(ok, { baseUrl: await closedPortUrl() })).toMatchObject({
      _tag: 'NetworkFailure',
      message: expect.stringMatching(/^GET http:\/\/127\.0\.0\.1:\d+\/item: .*ECONNREFUSED/),
      attempts: 3,
    })
  })

  test('reset in mid-body: a NetworkFailure', async () => {
    expect(await failureFrom(resetInBody, { retry: 0 })).toMatchObject({ _tag: 'NetworkFailure' })
  })

  test('closed before the declared length: a NetworkFailure, though the part is valid JSON', async () => {
    const short: RequestListener = (request, response) =>
      response.writeHead(200, { 'content-length': 99 }).write('{"id":1}', () => request.socket.end())
    expect(await failureFrom(short)).toMatchObject({ _tag: 'NetworkFailure' })
  })

  test('closed before the headers: retried', async () => {
    const { result } = await call(inTurn((request) => request.socket.destroy(), ok))
    expect(orThrow(result)).toEqual({ id: 7 })
  })
})

describe.each([
  ['stalled headers', stalledHeaders, { _tag: 'TimeoutFailure' }],
  ['a stalled body', stalledBody(), { _tag: 'TimeoutFailure' }],
  ['a stalled error page', stalledBody(404), { _tag: 'HttpFailure', status: 404, body: '{"id":' }],
])('%s', (_, handler, failure) => {
  test('ends at the timeout', async () => {
    expect(await failureFrom(handler, { timeoutMs: 300 })).toMatchObject({ ...failure, attempts: 1 })
  })

  test("ends on the caller's signal", async () => {
    const controller = new AbortController()
    const aborting: RequestListener = (request, response) => {
      handler(request, response)
      setTimeout(() => controller.abort('enough'), 50)
    }
    expect(await failureFrom(aborting, { controller })).toMatchObject({
      _tag: 'AbortFailure',
      cause: 'enough',
    })
  })
})

describe('an endless body', () => {
  test('is stopped at maxBytes', async () => {
    expect(await failureFrom(endless(), { maxBytes: 100_000 })).toMatchObject({ limit: 'maxBytes' })
  })

  test('that trickles is stopped at the timeout', async () => {
    const trickle: RequestListener = (_, response) => {
      const timer = setInterval(() => response.write(' '), 10)
      response.on('close', () => clearInterval(timer))
    }
    expect(await failureFrom(trickle, { timeoutMs: 300 })).toMatchObject({ _tag: 'TimeoutFailure' })
  })

  test.each([{}, { error: ErrorObject }])('under an error status is capped', async (endpoint) => {
    const failure = await failureFrom(endless(500), { endpoint, maxBytes: 500_000, retry: 1 })
    expect(failure).toMatchObject({ _tag: 'HttpFailure', status: 500, attempts: 2 })
    expect(failure).toHaveProperty('body.length', 65_536)
  })

  test('on a redirect is dropped', async () => {
    expect(orThrow((await call(inTurn(endless(302, { location: '/b' }), ok))).result)).toEqual({ id: 7 })
  })
})

describe('Retry-After', () => {
  test('as seconds is waited for', async () => {
    const { result, attemptsAt } = await call(inTurn(busy('1'), ok))
    expect(orThrow(result)).toEqual({ id: 7 })
    expect(attemptsAt[1] - attemptsAt[0]).toBeGreaterThanOrEqual(990)
  })

  test('as a date is waited for', async () => {
    const date = new Date(Date.now() + 1600).toUTCString()
    const { result, attemptsAt } = await call(inTurn(busy(date), ok))
    expect(orThrow(result)).toEqual({ id: 7 })
    expect(attemptsAt[1]).toBeGreaterThanOrEqual(Date.parse(date) - 10)
  })

  test.each([
    '3600',
    '5, 3600',
    'Fri, 01 Jan 2100 00:00:00 GMT',
    'Fri Jan  1 00:00:00 2100',
    'Wednesday, 01-Jan-48 00:00:00 GMT',
    'Fri, 01 Jan 2100 00:00:00 GMT, Fri, 01 Jan 2100 00:00:00 GMT',
  ])('beyond the timeout gives the 429: %s', async (value) => {
    const failure = await failureFrom(busy(value))
    expect(failure).toMatchObject({ _tag: 'HttpFailure', status: 429, body: 'slow down', attempts: 1 })
    expect('headers' in failure && failure.headers.get('retry-after')).toBe(value)
  })

  test.each(['soon', '-5', 'Sat, 01 Jan 2000 00:00:00 GMT'])(
    'of %j gives the usual back-off',
    async (value) => {
      expect(orThrow((await call(inTurn(busy(value), ok))).result)).toEqual({ id: 7 })
    },
  )

  test("as a date counts from the server's clock", async () => {
    const headers = { date: 'Sat, 01 Jan 2000 00:00:00 GMT', 'retry-after': 'Sat Jan  1 01:00:00 2000' }
    expect(await failureFrom(answer(429, '', headers))).toMatchObject({ status: 429, attempts: 1 })
  })

  test.each([
    [{ upstreamErrors: true }, { 'retry-after': '0' }, 'GET', 3],
    [{ upstreamErrors: true }, {}, 'GET', 1],
    [{ upstreamErrors: true }, { 'retry-after': '0' }, 'POST', 1],
    [{}, { 'retry-after': '0' }, 'GET', 1],
  ] as const)('beside an error with status 200: %j, %j, %s', async (retry, headers, method, attempts) => {
    const failure = await failureFrom(answer(200, '{"error":"lag"}', headers), {
      retry,
      endpoint: { method, error: ErrorObject },
    })
    expect(failure).toMatchObject({ _tag: 'UpstreamFailure', attempts })
  })

  test("is cut short by the caller's signal", async () => {
    const controller = new AbortController()
    const aborting: RequestListener = (request, response) => {
      busy('30')(request, response)
      setTimeout(() => controller.abort(), 200)
    }
    expect(await failureFrom(aborting, { controller })).toMatchObject({ _tag: 'AbortFailure', attempts: 1 })
  })
})

describe('retries', () => {
  test.each([answer(503), stalledBody(503)])('turn a 503 into the success after it', async (first) => {
    const { result, attempts } = await call(inTurn(first, ok))
    expect([orThrow(result), attempts]).toEqual([{ id: 7 }, 2])
  })

  test.each([
    ['GET', 503, undefined, 3],
    ['PUT', 503, 1, 2],
    ['GET', 503, 0, 1],
    ['GET', 503, false as never, 1],
    ['GET', 503, '1' as never, 2],
    ['GET', 404, undefined, 1],
    ['POST', 503, undefined, 1],
    ['PATCH', 429, 5, 1],
    ['POST', 503, { methods: ['POST'] }, 3],
    ['GET', 409, { statusCodes: [409], limit: 4 }, 5],
  ] as const)('%s with status %i and retry %j makes %i attempts', async (method, status, retry, attempts) => {
    const failure = await failureFrom(busy('0', status), { endpoint: { method }, retry })
    expect(failure).toMatchObject({ _tag: 'HttpFailure', status, body: 'slow down', attempts })
  })
})

describe('the body', () => {
  test('an HTML page with status 200 is named', async () => {
    expect(await failureFrom(answer(200, '<!DOCTYPE html><title>Maintenance</title>'))).toMatchObject({
      _tag: 'SyntaxFailure',
      message: expect.stringContaining('an HTML page in place of JSON: "Maintenance"'),
    })
  })

  test.each([200, 400])('an error object with status %i is an UpstreamFailure', async (status) => {
    const failure = await failureFrom(answer(status, '{"id":1,"error":42}'), {
      endpoint: { error: ErrorObject },
    })
    expect(failure).toMatchObject({ _tag: 'UpstreamFailure', status, error: { error: '42' } })
  })

  test('204 is a missing value', async () => {
    const { result } = await call(answer(204), { endpoint: { response: optional(Item), error: ErrorObject } })
    expect(result).toEqual({ _tag: 'Right', right: undefined })
    expect((await failureFrom(answer(204))).message).toContain('the body is empty')
  })

  test('windows-1252 is read', async () => {
    const handler = answer(200, Buffer.from([0x22, 0x80, 0xe9, 0x22]), {
      'content-type': 'application/json; charset=windows-1252',
    })
    expect(orThrow((await call(handler, { endpoint: { response: lenientString } })).result)).toBe('€é')
  })

  test('gzip is counted after it has swollen', async () => {
    const packed = gzipSync(`{"id":7}${' '.repeat(20_000_000)}`)
    const handler = answer(200, packed, { 'content-encoding': 'gzip' })
    expect(packed.length).toBeLessThan(100_000)
    expect(await failureFrom(handler, { maxBytes: 100_000 })).toMatchObject({ limit: 'maxBytes' })
  })

  test('gzip that was cut to nothing is no default', async () => {
    const endpoint = { response: withDefault(lenientString, 'none') }
    const [cut, empty] = [gzipSync('"text"').subarray(0, 10), gzipSync('')]
    const packed = (body: Buffer, headers = {}) =>
      answer(200, body, { 'content-encoding': 'gzip', ...headers })
    for (const handler of [packed(cut), packed(cut, { 'content-length': 10 })])
      expect(await failureFrom(handler, { endpoint })).toMatchObject({ _tag: 'NetworkFailure' })
    expect(orThrow((await call(packed(empty, { 'content-length': 20 }), { endpoint })).result)).toBe('none')
    expect(
      orThrow((await call(packed(empty), { endpoint: { response: optional(Item) } })).result),
    ).toBeUndefined()
  })

  test('from node-fetch is read, and stopped at maxBytes', async () => {
    const fetch = nodeFetch as never
    expect(orThrow((await call(ok, { fetch })).result)).toEqual({ id: 7 })
    expect(await failureFrom(endless(), { fetch, maxBytes: 1000 })).toMatchObject({ limit: 'maxBytes' })
  })

  test('gzip that is damaged is a NetworkFailure', async () => {
    const handler = answer(200, 'not gzip', { 'content-encoding': 'gzip' })
    expect(await failureFrom(handler, { timeoutMs: 5000 })).toMatchObject({ _tag: 'NetworkFailure' })
  })
})

test('a process that has met the faults ends by itself, while the server lives on', async () => {
  const faults = [resetInBody, stalledHeaders, stalledBody(), endless(), endless(404), busy('86400'), ok]
  const { url } = await serve((request, response) => faults[Number(request.url!.slice(1))](request, response))
  expect((await runProgram('test/http/programs/meet-faults.ts', url)).trim().split('\n')).toEqual([
    'NetworkFailure',
    'AbortFailure',
    'AbortFailure',
    'LimitFailure',
    'HttpFailure',
    'HttpFailure',
    'Right',
  ])
})
