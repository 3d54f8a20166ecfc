import type { RequestListener } from 'node:http'
import { text } from 'node:stream/consumers'
import {
  anyJson,
  array,
  check,
  Decimal,
  jsonNumber,
  lenientBigInt,
  lenientInt,
  lenientNumber,
  lenientString,
  minLength,
  orThrow,
  struct,
} from 'io-ts-lenient'
import { describe, expect, test, vi } from 'vitest'
import { closedPortUrl, serve } from '../support/server.js'
import { answer, callTo, failureOf, inTurn, Item, ok, stalledHeaders } from './upstreams.js'

const echo: RequestListener = async (request, response) =>
  response.end(JSON.stringify([request.method, request.headers['content-type'] ?? null, await text(request)]))

describe('the URL', () => {
  test.each([
    ['/v1', '/items/:id', { id: 9007199254740993n }, '/v1/items/9007199254740993'],
    ['/v1/', 'items/:id', { id: 0 }, '/v1/items/0'],
    ['/api.php', '', {}, '/api.php'],
    ['', '/:a/:b_2/:a', { a: 'x', b_2: 'y' }, '/x/y/x'],
    ['', '/files/:name.json', { name: 'a b' }, '/files/a%20b.json'],
    ['', '/:from-:to', { from: 1, to: 2 }, '/1-2'],
    ['', '/v:{version}/:{a-b}x', { version: 2, 'a-b': 'c' }, '/v2/cx'],
    ['', '/list?dir=:dir&name=:name', { dir: '..', name: '' }, '/list?dir=..&name='],
    ['', '/jobs/:id:cancel', { id: 1 }, '/jobs/1:cancel'],
    ['', '/:a/:b', { a: ':b$&', b: '../é?#\\%2e' }, '/%3Ab%24%26/..%2F%C3%A9%3F%23%5C%252e'],
    ['/v1?key=k', '/api.php?action=:do', { do: 'a&b' }, '/v1/api.php?key=k&action=a%26b'],
  ])('%j and %j with %o', async (base, path, params, sent) => {
    const server = await serve(ok)
    orThrow(await callTo({ baseUrl: server.url + base }, { path })({ params }))
    expect(server.last!.url).toBe(sent)
  })

  test.each(['', '.', '..', undefined, null, NaN, 2 ** 53, {}, '\ud800'])(
    'refuses the parameter %j',
    async (id) => {
      const server = await serve(ok)
      const failure = failureOf(
        await callTo({ baseUrl: server.url }, { path: '/items/:id' })({ params: { id } }),
      )
      expect(failure._tag).toBe('RequestFailure')
      expect(failure.message).toContain(`GET ${server.url}/items/:id: the path parameter id `)
      expect(server.requests).toBe(0)
    },
  )

  test('has its credentials sent as basic authorization', async () => {
    const server = await serve(ok)
    orThrow(await callTo({ baseUrl: server.url.replace('//', '//ann:p%40ß@') })())
    expect(server.last!.headers.authorization).toBe(`Basic ${Buffer.from('ann:p@ß').toString('base64')}`)
  })

  test('is named in each failure without its query or credentials', async () => {
    const echoUrl: RequestListener = (request, response) => response.writeHead(404).end(request.url)
    const servers = await Promise.all(
      [echoUrl, answer(200, '{'), answer(200, '{}'), stalledHeaders].map(serve),
    )
    for (const url of [...servers.map(({ url }) => url), await closedPortUrl()]) {
      const call = callTo(
        { baseUrl: `${url.replace('//', '//hunter2:hunter2@')}/v1?key=hunter2`, timeoutMs: 300, retry: 0 },
        { path: '/item?also=hunter2', query: struct({ token: lenientString }) },
      )
      const { message } = failureOf(await call({ query: { token: 'hunter2' } }))
      expect(message).toContain(`GET ${url}/v1/item: `)
      expect(message).not.toContain('hunter2')
    }
  })
})

describe('headers', () => {
  test("of a call replace or remove the client's, in any case", async () => {
    const server = await serve(ok)
    const call = callTo({ baseUrl: server.url, headers: { 'User-Agent': 'a/1', 'X-A': '1', 'X-B': '1' } })
    orThrow(await call({ headers: { 'x-a': '2', 'x-b': undefined } }))
    expect(server.last!.headers).toMatchObject({
      accept: 'application/json',
      'user-agent': 'a/1',
      'x-a': '2',
    })
    expect(server.last!.headers).not.toHaveProperty('x-b')
    orThrow(await call({ headers: new Headers({ accept: '*/*' }) }))
    expect(server.last!.headers).toMatchObject({ accept: '*/*', 'x-a': '1', 'x-b': '1' })
  })

  test('come from an async function, once a call', async () => {
    const server = await serve(inTurn(answer(503), ok))
    let count = 0
    const call = callTo({
      baseUrl: server.url,
      headers: async () => [['authorization', `Bearer ${++count}\n`]],
    })
    orThrow(await call())
    orThrow(await call())
    expect(server.last!.headers.authorization).toBe('Bearer 2')
  })

  test.each([
    { authorization: 'hunter2\r\nX-Admin: 1' },
    { authorization: 'hunter2\x01' },
    { authorization: 'hunter2€' },
    { 'authorization: hunter2': '' },
  ])('%j is refused without being quoted', async (headers) => {
    const server = await serve(ok)
    const failure = failureOf(await callTo({ baseUrl: server.url })({ headers }))
    expect([failure._tag, server.requests]).toEqual(['RequestFailure', 0])
    expect(failure.message).not.toContain('hunter2')
  })

  test('from a function that fails give a RequestFailure', async () => {
    const server = await serve(ok)
    const call = callTo({ baseUrl: server.url, headers: () => Promise.reject(new Error('no token')) })
    expect(failureOf(await call())).toEqual({
      _tag: 'RequestFailure',
      message: `GET ${server.url}/item: the headers function failed: no token`,
    })
  })
})

describe('a call that is over sends nothing', () => {
  test('where the signal was aborted before', async () => {
    const fetch = vi.fn()
    const call = callTo({ baseUrl: await closedPortUrl(), fetch })
    expect(failureOf(await call({ signal: AbortSignal.abort() }))._tag).toBe('AbortFailure')
    await new Promise(setImmediate)
    expect(fetch).not.toHaveBeenCalled()
  })

  test('where the headers came too late', async () => {
    const fetch = vi.fn()
    let give = (headers: Headers): unknown => headers
    const headers = () => new Promise<Headers>((resolve) => (give = resolve))
    const call = callTo({ baseUrl: await closedPortUrl(), fetch, headers, timeoutMs: 20 })
    expect(failureOf(await call())._tag).toBe('TimeoutFailure')
    give(new Headers())
    await new Promise(setImmediate)
    expect(fetch).not.toHaveBeenCalled()
  })
})

describe('a replaced fetch', () => {
  test.each([0, 100])(
    'that ignores the signal, answering after %i ms, has its body cancelled',
    async (delay) => {
      const cancel = vi.fn()
      const fetch = () =>
        new Promise<Response>((resolve) =>
          setTimeout(resolve, delay, new Response(new ReadableStream({ cancel }))),
        )
      const call = callTo({ baseUrl: await closedPortUrl(), fetch, timeoutMs: 50 })
      expect(failureOf(await call())._tag).toBe('TimeoutFailure')
      await vi.waitFor(() => expect(cancel).toHaveBeenCalledOnce(), 5000)
    },
  )

  test('that throws gives a NetworkFailure', async () => {
    const fetch = (url: string) => {
      throw new Error(`request to ${url} failed`)
    }
    const baseUrl = await closedPortUrl()
    expect(failureOf(await callTo({ baseUrl: `${baseUrl}?key=1`, fetch, retry: 0 })())).toMatchObject({
      _tag: 'NetworkFailure',
      message: `GET ${baseUrl}/item: no response came: request to ${baseUrl}/item failed`,
    })
  })
})

describe('a JSON body', () => {
  const body = struct({ id: lenientBigInt, price: jsonNumber })
  const value = { id: 9007199254740993n, price: new Decimal('0.10000000000000000000001') }
  const written = '{"id":9007199254740993,"price":0.10000000000000000000001}'

  test('goes out with every digit, also on a retry', async () => {
    const { url } = await serve(inTurn(answer(503), echo))
    const call = callTo({ baseUrl: url }, { method: 'PUT', body, response: anyJson })
    expect(orThrow(await call({ body: value }))).toEqual(['PUT', 'application/json', written])
  })

  test.each([
    [301, ['POST', 'application/json', written]],
    [307, ['POST', 'application/json', written]],
    [308, ['POST', 'application/json', written]],
    [302, ['GET', null, '']],
    [303, ['GET', null, '']],
  ])('after a redirect with status %i', async (status, arrived) => {
    const { url } = await serve(inTurn(answer(status, '', { location: 'moved' }), echo))
    const call = callTo({ baseUrl: url }, { method: 'POST', body, response: anyJson })
    expect(orThrow(await call({ body: value }))).toEqual(arrived)
  })

  test.each([
    [{ body: struct({ n: lenientNumber }) }, { body: { n: NaN } }, '$.n: NaN cannot be written'],
    [{ body }, {}, 'it is missing'],
    [{}, { body: {} }, 'the endpoint has no codec for it'],
  ])('that cannot be written is not sent', async (endpoint, call, reason) => {
    const server = await serve(ok)
    const failure = failureOf(await callTo({ baseUrl: server.url }, { method: 'POST', ...endpoint })(call))
    expect([failure._tag, server.requests]).toEqual(['RequestFailure', 0])
    expect(failure.message).toContain(`the body cannot be written: ${reason}`)
  })
})

describe('onCoercion', () => {
  const error = struct({ error: check(array(lenientString), minLength(1)), code: lenientInt })

  test.each([
    [
      'a success only from `response`',
      '{"id":"7","error":[],"code":"0"}',
      ['id coerced', 'error unknown_key', 'code unknown_key'],
    ],
    ['an error only from `error`', '{"error":["no"],"code":"5"}', ['code coerced']],
  ])('hears of %s, with the endpoint', async (_, body, heard) => {
    const onCoercion = vi.fn()
    await callTo({ baseUrl: (await serve(answer(200, body))).url, onCoercion }, { error })()
    const coercions = onCoercion.mock.calls.map(([{ endpoint, path, rule }]) => `${endpoint} ${path} ${rule}`)
    expect(coercions).toEqual(heard.map((line) => `item ${line}`))
  })

  test('that throws does not fail the call', async () => {
    const onCoercion = () => {
      throw new Error('the logger is down')
    }
    expect(orThrow(await callTo({ baseUrl: (await serve(ok)).url, onCoercion })())).toEqual({ id: 7 })
  })
})

test('reading options and an endless timeout apply', async () => {
  const { url } = await serve(answer(200, '{"id":7,}'))
  expect(orThrow(await callTo({ baseUrl: url, repair: true, timeoutMs: Infinity })())).toEqual({ id: 7 })
})

test.each([
  [{ baseUrl: 'shop.example' }, {}, 'baseUrl'],
  [{ baseUrl: undefined }, {}, 'baseUrl'],
  [{ timeoutMs: 0 }, {}, 'timeoutMs'],
  [{ retry: -1 }, {}, 'retry limit'],
  [{}, { method: 'get' }, 'item.method'],
  [{}, { method: 'TRACE' }, 'item.method'],
  [{}, { path: 'https://shop.example/' }, 'item.path'],
  [{}, { path: '/items/{id}' }, 'as :id'],
  [{}, { response: undefined }, 'item.response'],
  [{}, { body: Item }, 'cannot have a body'],
  [{}, { bodyAs: 'xml' }, 'item.bodyAs'],
  [{ retry: 'never' }, {}, 'retry'],
  [{ error: {} }, {}, 'error must be a codec'],
  [{}, { response: { validate() {} } }, 'item.response must be a codec'],
  [{}, { timeoutMs: -1 }, 'item.timeoutMs'],
  [{}, { queryStyle: { keys: { a: { lists: 'dots' } } } }, 'item.queryStyle.lists'],
  [{}, { bodyStyle: { keys: { a: { contentType: 'a/b\r\nX: 1' } } } }, 'item.bodyStyle.contentType'],
  [{}, { pathStyle: { id: { style: 'form' } } }, 'item.pathStyle.style'],
  [{}, { byStatus: { default: {} } }, 'a key is a status'],
  [{}, { byStatus: { 202: Item } }, 'an object such as { response }'],
  [{}, { byStatus: { 404: { response: Item } } }, 'takes its codec as error'],
  [{}, { byStatus: { 202: { response: Item, stream: {} } } }, 'an endpoint that streams'],
  [{ queryStyle: { objects: 'dots' } }, {}, 'queryStyle.objects'],
  [{}, { stream: { at: 'data' } }, 'item.stream'],
])('misuse throws when the client is built: %#', (options, endpoint, words) => {
  expect(() => callTo({ baseUrl: 'https://shop.example', ...options } as never, endpoint as never)).toThrow(
    words,
  )
})
