import { inspect } from 'node:util'
import * as t from 'io-ts'
import { lenientInt, lenientString, orThrow, struct } from 'io-ts-lenient'
import { paginate, withResponse } from 'io-ts-lenient/http'
import { describe, expect, test } from 'vitest'
import { outcomesOf } from './outcomes.js'
import { answer, callTo, failureOf, inTurn, ok, recording } from './upstreams.js'

const KEY = 'test-key-4f9a7c21'
const signs = ({ url, headers }) => {
  url.searchParams.append('sig', KEY)
  headers.append('x-key', KEY)
}
const movedTo = (status: number, location: string) => answer(status, '', { location })
const busy = answer(503, '', { 'retry-after': '0' })

test('each attempt starts from the request as it was written', async () => {
  const server = await recording(inTurn(busy, ok))
  const seen = []
  const beforeRequest = async (request) => {
    seen.push({ ...request, url: request.url.href, headers: request.headers.get('content-type') })
    await Promise.resolve()
    signs(request)
  }
  const endpoint = { method: 'PUT', body: struct({ n: lenientInt }) } as const
  orThrow(await callTo({ baseUrl: server.url, beforeRequest }, endpoint)({ body: { n: 2 } }))
  const request = {
    endpoint: 'item',
    method: 'PUT',
    url: `${server.url}/item`,
    headers: 'application/json',
    body: '{"n":2}',
  }
  expect(seen).toEqual([1, 2].map((attempt) => ({ ...request, attempt })))
  expect(server.seen.map(({ url, headers }) => [url, headers['x-key']])).toEqual(
    Array(2).fill([`/item?sig=${KEY}`, KEY]),
  )
})

test('the url and the headers may be replaced, and fetch counts the length', async () => {
  const server = await recording()
  const beforeRequest = (request) => {
    request.url = new URL('/other', request.url)
    request.headers = new Headers({ a: 'b', 'content-length': '1' })
  }
  const call = callTo(
    { baseUrl: server.url, headers: { gone: '1' }, beforeRequest },
    { method: 'PUT', body: lenientInt },
  )
  orThrow(await call({ body: 123 }))
  expect(server.seen).toMatchObject([{ url: '/other', headers: { a: 'b', 'content-length': '3' } }])
  expect(server.seen[0].headers).not.toHaveProperty('gone')
})

test('a multipart body can be read, and is what the server gets', async () => {
  const server = await recording()
  let read
  const beforeRequest = async ({ body }) => (read = await new Response(body).text())
  const endpoint = { method: 'POST', bodyAs: 'multipart', body: struct({ a: lenientString }) } as const
  orThrow(await callTo({ baseUrl: server.url, beforeRequest }, endpoint)({ body: { a: 'é' } }))
  expect(read).toBe(String(server.seen[0].body))
})

test.each([
  ['no token', () => Promise.reject(new Error('no token'))],
  ['only url and headers', (request) => (request.body = 'other')],
  ['only url and headers', (request) => (request.method = 'PUT')],
  ['no user or password', ({ url }) => (url.password = KEY)],
  ['for fetch to set', ({ headers }) => headers.set('expect', '100-continue')],
  ['invalid header value', ({ headers }) => headers.set('a', `${KEY}\n1`)],
  ['which is a stream', ({ body }) => new Response(body).text()],
  ['refused \\[secret]', (request) => (signs(request), Promise.reject(new Error(`refused ${KEY}`)))],
])('a RequestFailure says "%s", and nothing is sent', async (words, beforeRequest) => {
  const server = await recording()
  const call = callTo(
    { baseUrl: server.url, beforeRequest },
    { method: 'POST', bodyAs: 'raw', body: t.unknown },
  )
  const failure = failureOf(await call({ body: new Blob(['a']).stream() }))
  expect(failure).toEqual({
    _tag: 'RequestFailure',
    message: expect.stringMatching(`beforeRequest failed: .*${words}`),
  })
  expect(failure.message).not.toContain(KEY)
  expect(server.requests).toBe(0)
})

test('a hook that waits is ended by the timeout or the signal, and sends nothing later', async () => {
  const server = await recording()
  const resumes = []
  const call = callTo({
    baseUrl: server.url,
    beforeRequest: () => new Promise((resume) => resumes.push(resume)),
  })
  expect(failureOf(await call({ timeoutMs: 20 }))._tag).toBe('TimeoutFailure')
  const controller = new AbortController()
  const aborted = call({ signal: controller.signal })
  await expect.poll(() => resumes.length).toBe(2)
  controller.abort()
  expect(failureOf(await aborted)._tag).toBe('AbortFailure')
  expect(failureOf(await call({ signal: controller.signal }))._tag).toBe('AbortFailure')
  expect(resumes).toHaveLength(2)
  for (const resume of resumes) resume()
  orThrow(await callTo({ baseUrl: server.url })())
  expect(server.requests).toBe(1)
})

describe('with redirects', () => {
  test('it runs again within the origin, where the query may come back', async () => {
    const server = await recording(inTurn(movedTo(302, `/new?a=1,2&sig=${KEY}`), ok))
    const seen = []
    const beforeRequest = (request) => (seen.push([request.attempt, request.url.search]), signs(request))
    const { url } = orThrow(await withResponse(callTo({ baseUrl: server.url, beforeRequest })))
    expect(seen).toEqual([
      [1, ''],
      [1, '?a=1,2'],
    ])
    expect(server.seen[1]).toMatchObject({ url: `/new?a=1%2C2&sig=${KEY}`, headers: { 'x-key': KEY } })
    expect(url).toBe(`${server.url}/new?a=1,2`)
  })

  test('nothing that it set reaches another origin, or the way back from there', async () => {
    const other = await recording(inTurn(busy, (...both) => movedTo(302, `${server.url}/back`)(...both)))
    const server = await recording(inTurn(movedTo(302, `${other.url}/?sig=${KEY}&a=1`), ok))
    let runs = 0
    const beforeRequest = (request) => (runs++, signs(request), request.headers.set('user-agent', KEY))
    orThrow(await callTo({ baseUrl: server.url, beforeRequest })())
    expect([runs, other.calls()]).toEqual([1, ['GET /?a=1', 'GET /?a=1']])
    expect(inspect([other.seen, server.seen[1]], { depth: 5 })).not.toContain(KEY)
  })

  test('a write does not leave the origin without the condition that it set', async () => {
    const other = await recording()
    const server = await recording(movedTo(307, other.url))
    const beforeRequest = ({ headers }) => headers.set('if-match', '"v1"')
    const result = await callTo({ baseUrl: server.url, beforeRequest }, { method: 'PUT' })()
    expect([failureOf(result).status, other.requests]).toEqual([307, 0])
  })

  test('a signed POST that has moved to itself is made once', async () => {
    const server = await recording(inTurn(movedTo(301, `/item?sig=${KEY}`), ok))
    orThrow(await callTo({ baseUrl: server.url, beforeRequest: signs }, { method: 'POST' })())
    expect(server.seen.map(({ method }) => method)).toEqual(['POST', 'GET'])
  })

  test('within an origin that it chose, the request goes on as it was left', async () => {
    const mirror = await recording(inTurn(movedTo(302, '/new'), ok))
    const server = await recording()
    let runs = 0
    const beforeRequest = ({ url, headers }) => {
      runs++
      url.port = new URL(mirror.url).port
      headers.delete('x-home')
      headers.set('x-mirror', '1')
    }
    orThrow(await callTo({ baseUrl: server.url, headers: { 'x-home': KEY }, beforeRequest })())
    expect([runs, server.requests, mirror.seen[1].headers['x-mirror']]).toEqual([1, 0, '1'])
    expect(mirror.seen[1].headers).not.toHaveProperty('x-home')
  })
})

test.each([
  ['a header', ({ headers }, key) => headers.set('authorization', `Bearer ${key}`)],
  ['the query', ({ url }, key) => url.searchParams.set('key', key)],
  ['the path', ({ url }, key) => (url.pathname = `/${key}/item`)],
])('what it put into %s on any attempt is in no message or url', async (_, put) => {
  const keys = ['first-7f3a91c2', 'second-0b5d44e8']
  const server = await recording(inTurn(busy, answer(200, `{"id":"${keys.join(' ')}"}`)))
  const beforeRequest = (request) => put(request, keys[request.attempt - 1])
  const failure = failureOf(await callTo({ baseUrl: server.url, redactQuery: false, beforeRequest })())
  expect(failure.message).toMatch(`GET ${server.url}/item: $.id`)
  expect(inspect(failure, { depth: 5 })).not.toMatch(/7f3a|0b5d/)
  expect(failure.response!.url).toBe(`${server.url}/item`)
})

test('it runs for each page and for a stream', async () => {
  const page = (link) => answer(200, '{"id":1}', { link: `<${link}>; rel=next` })
  const server = await recording(inTurn(page(`?p=2&sig=${KEY}`), page(`?sig=${KEY}&p=2`), ok))
  const options = { baseUrl: server.url, beforeRequest: signs }
  expect(await outcomesOf(paginate(callTo(options)))).toMatchObject([
    { url: `${server.url}/item` },
    { url: `${server.url}/item?p=2` },
    { message: expect.stringContaining('already fetched') },
  ])
  expect(await outcomesOf(callTo(options, { stream: {} })())).toEqual([{ id: 7 }])
  expect(server.seen.map(({ url }) => url)).toEqual([
    `/item?sig=${KEY}`,
    `/item?p=2&sig=${KEY}`,
    `/item?sig=${KEY}`,
  ])
})
