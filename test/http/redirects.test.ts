import { Readable } from 'node:stream'
import makeFetchCookie from 'fetch-cookie'
import * as t from 'io-ts'
import { lenientInt, orThrow } from 'io-ts-lenient'
import { describe, expect, test } from 'vitest'
import { serve } from '../support/server.js'
import { answer, callTo, failureOf, inTurn, ok, recording } from './upstreams.js'

const moved = (status: number, location: string | string[]) =>
  answer(status, '', { location: location as string })

describe('redirects', () => {
  const headers = { authorization: 'a', 'x-api-key': 'k', 'user-agent': 'me/1' }

  test('keep the headers within an origin', async () => {
    const server = await serve(inTurn(answer(302, '', { location: '/b' }), ok))
    orThrow(await callTo({ baseUrl: server.url, headers })())
    expect(server.last).toMatchObject({ url: '/b', headers })
  })

  test('take no credentials to another origin', async () => {
    const other = await serve(ok)
    const { url } = await serve(answer(302, '', { location: other.url }))
    orThrow(await callTo({ baseUrl: url, headers })())
    expect(Object.keys(headers).filter((name) => name in other.last!.headers)).toEqual(['user-agent'])
  })

  test.each([
    ['/loop', 21],
    ['data:,{"id":1}', 1],
    ['http://', 1],
  ])('to %s end in an HttpFailure', async (location, requests) => {
    const server = await serve(answer(302, '', { location }))
    expect(failureOf(await callTo({ baseUrl: server.url })())).toMatchObject({
      _tag: 'HttpFailure',
      status: 302,
    })
    expect(server.requests).toBe(requests)
  })
})

describe('a write', () => {
  test.each([
    ['POST', 301, ['POST /item', 'GET /item']],
    ['POST', 307, ['POST /item']],
    ['PUT', 302, ['PUT /item']],
    ['DELETE', 301, ['DELETE /item']],
  ] as const)('by %s that a %i sends to itself is made once', async (method, status, calls) => {
    const server = await recording(inTurn(moved(status, '/item#a'), ok))
    await callTo({ baseUrl: server.url }, { method, body: lenientInt })({ body: 1 })
    expect(server.calls()).toEqual(calls)
  })

  test('that goes round in a circle ends there', async () => {
    const server = await recording(inTurn(moved(308, '/b'), moved(308, '/item')))
    expect(failureOf(await callTo({ baseUrl: server.url }, { method: 'PUT' })())).toMatchObject({
      status: 308,
    })
    expect(server.calls()).toEqual(['PUT /item', 'PUT /b'])
  })

  test('is not repeated when the GET after it is', async () => {
    const server = await recording(inTurn(moved(303, '/done'), answer(503), ok))
    const headers = { 'If-Match': '"1"', 'Idempotency-Key': 'a' }
    orThrow(await callTo({ baseUrl: server.url }, { method: 'POST', body: lenientInt })({ body: 1, headers }))
    expect(server.calls()).toEqual(['POST /item', 'GET /done', 'GET /done'])
    expect(Object.keys(server.last!.headers).filter((name) => /^(if-|idem|content)/.test(name))).toEqual([])
  })

  test('keeps its conditions at another origin', async () => {
    const other = await recording()
    const { url } = await serve(moved(307, other.url))
    const headers = { 'if-match': '"1"', 'if-unmodified-since': 'then', 'idempotency-key': 'a' }
    orThrow(await callTo({ baseUrl: url }, { method: 'PUT', body: lenientInt })({ body: 1, headers }))
    expect(other.seen).toMatchObject([{ method: 'PUT', headers }])
  })

  test.each([moved(307, '/b'), answer(503)])('whose body can be read once is sent once', async (first) => {
    const server = await recording(inTurn(first, ok))
    const call = callTo({ baseUrl: server.url }, { method: 'PUT', bodyAs: 'raw', body: t.unknown })
    expect(failureOf(await call({ body: Readable.from(['a', 'b']) }))._tag).toBe('HttpFailure')
    expect(server.seen.map(({ body }) => String(body))).toEqual(['ab'])
  })
})

test.each([
  [['/new', '/new'], ['/new']],
  [['/a', '/b'], []],
  ['/a, b', ['/a,%20b']],
  [Buffer.from('/città?q=日').toString('latin1'), ['/citt%C3%A0?q=%E6%97%A5']],
  ['/caf\xe9', ['/caf%E9']],
])('the Location %j leads to %j', async (location, urls) => {
  const server = await recording(inTurn(moved(302, location), ok))
  await callTo({ baseUrl: server.url })()
  expect(server.seen.slice(1).map(({ url }) => url)).toEqual(urls)
})

test('a cookie that fetch-cookie holds follows a redirect on its host, and none to another', async () => {
  const other = await recording()
  const login = answer(302, '', { 'set-cookie': ['session=1; Path=/', 'user=2; Path=/'], location: '/home' })
  // Cookies know no ports, so the other host is this machine under its other name.
  const server = await recording(inTurn(login, moved(302, other.url.replace('127.0.0.1', 'localhost'))))
  orThrow(await callTo({ baseUrl: server.url, fetch: makeFetchCookie(fetch) })())
  expect([...server.seen, ...other.seen].map(({ headers }) => headers.cookie)).toEqual([
    undefined,
    'session=1; user=2',
    undefined,
  ])
})
