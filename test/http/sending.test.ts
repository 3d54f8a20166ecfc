import { Readable } from 'node:stream'
import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { withResponse } from 'io-ts-lenient/http'
import nodeFetch from 'node-fetch'
import { describe, expect, test, vi } from 'vitest'
import { serve } from '../support/server.js'
import { answer, callTo, failureOf, inTurn, ok, recording, stalledHeaders } from './upstreams.js'

const { orThrow, struct, lenientInt: int, lenientString: text } = L
const FORM = 'application/x-www-form-urlencoded'

async function sent(endpoint: object, call?: object, options = {}) {
  const server = await recording()
  orThrow(await callTo({ baseUrl: server.url, ...options }, { method: 'POST', ...endpoint })(call))
  return server.seen[0]
}

async function refusal(endpoint: object, call: object) {
  const server = await recording()
  const failure = failureOf(await callTo({ baseUrl: server.url }, { method: 'POST', ...endpoint })(call))
  expect([failure._tag, server.requests]).toEqual(['RequestFailure', 0])
  return failure.message
}

describe('queries and forms', () => {
  const value = { ids: [1, 2], on: true, f: { a: ['x y', false] }, rows: [{ n: 1 }], none: [] }

  test.each([
    [{ lists: 'repeat' }, {}, 'ids=1&ids=2&on=1&f[a]=x y&f[a]=0&rows[0][n]=1'],
    [
      { lists: 'repeat', booleans: 'words' },
      { lists: 'comma' },
      'ids=1,2&on=true&f[a]=x y,false&rows[0][n]=1',
    ],
    [
      { keys: { ids: 'comma' } },
      { keys: { f: { booleans: 'words' } } },
      'ids=1,2&on=1&f[a][]=x y&f[a][]=false&rows[0][n]=1',
    ],
  ])("follow the client's style %j and the endpoint's %j", async (shared, queryStyle, expected) => {
    const endpoint = { query: L.anyJson, body: L.anyJson, bodyAs: 'form', queryStyle }
    const { url, body } = await sent(endpoint, { query: value, body: value }, { queryStyle: shared })
    expect([url, String(body)].map(decodeURIComponent)).toEqual([`/item?${expected}`, expected])
  })

  test.each([
    [{ objects: 'json' }, {}, 'f={"a":1}&g={"b":2}'],
    [{ objects: 'json' }, { objects: 'spread' }, 'a=1&b=2'],
    [{}, { objects: 'comma', keys: { g: { objects: 'brackets' } } }, 'f=a,1&g[b]=2'],
  ])("write objects by the client's style %j and the endpoint's %j", async (shared, queryStyle, expected) => {
    const objects = { f: { a: 1 }, g: { b: 2 } }
    const endpoint = { query: L.anyJson, body: L.anyJson, bodyAs: 'form', queryStyle }
    const { url, body } = await sent(endpoint, { query: objects, body: objects }, { queryStyle: shared })
    expect([url, String(body)].map(decodeURIComponent)).toEqual([`/item?${expected}`, expected])
  })

  test.each([
    ['comma', ['a,b'], '$.a[0] holds a comma'],
    ['comma', [1, null], '$.a[1]: a list with no indexes'],
    ['repeat', [null, 1], '$.a[0]: a list with no indexes'],
  ])('under %s refuse %j', async (lists, a, words) =>
    expect(await refusal({ query: L.anyJson, queryStyle: { lists } }, { query: { a } })).toContain(words),
  )

  test('take extraQuery in place of their own parameters', async () => {
    const call = { query: { from: 1, n: 2 }, extraQuery: { from: 'b|c', id: 2n ** 64n } }
    expect((await sent({ query: struct({ from: int, n: int }) }, call)).url).toBe(
      '/item?n=2&from=b%7Cc&id=18446744073709551616',
    )
  })

  test('leave out what has a default, is read-only or is a false presence flag', async () => {
    const query = struct({
      page: L.withDefault(int, 1),
      id: L.field(int, { readOnly: true }),
      minor: L.presenceFlag,
      n: int,
    })
    const { url, body } = await sent(
      { query, body: query },
      { query: { id: 1, minor: false, n: 2 }, body: { n: 2 } },
    )
    expect([url, String(body)]).toEqual(['/item?n=2', '{"n":2}'])
  })
})

describe.each([
  ['JSON', (value) => [{ body: t.unknown }, { body: value }]],
  ['a form', (value) => [{ body: t.unknown, bodyAs: 'form' }, { body: value }]],
  ['a query', (value) => [{ query: t.unknown }, { query: value }]],
])('%s', (_, setup) =>
  test.each([
    new File(['a'], 'a.txt'),
    new FormData(),
    new URLSearchParams('a=1'),
    new ReadableStream(),
    Readable.from([]),
    Buffer.from('a'),
    new ArrayBuffer(1),
    new Map([[1, 2]]),
    Promise.resolve(1),
  ])('refuses a value that it would lose: %#', async (value) =>
    expect(await refusal(...(setup({ a: [value] }) as [object, object]))).toContain('$.a[0] is a'),
  ),
)

test('a struct does not make {} of a FormData', async () =>
  expect(await refusal({ body: struct({ a: L.optional(text) }) }, { body: new FormData() })).toContain(
    'FormData',
  ))

test('a multipart body holds its files and texts as given, also on a retry', async () => {
  const server = await recording(inTurn(answer(503), ok))
  const body = struct({ note: text, files: L.array(L.blob), 'a"\r\nb': int })
  const bytes = Uint8Array.of(0, 255, 13, 10)
  const files = [new File([bytes], 'é "1".bin', { type: 'image/png' }), new Blob(['x'])]
  const call = callTo(
    { baseUrl: server.url, headers: { 'content-type': 'application/json' } },
    { method: 'PUT', bodyAs: 'multipart', body },
  )
  orThrow(
    await call({
      body: { note: 'a\nb', files, 'a"\r\nb': 1 },
      headers: { 'content-type': 'multipart/form-data' },
    }),
  )
  const [first, second] = server.seen
  const form = await new Response(second.body, {
    headers: { 'content-type': second.headers['content-type']! },
  }).formData()
  const [file, unnamed] = form.getAll('files[]') as File[]
  expect([form.get('note'), form.get('a"\r\nb'), file.name, file.type, unnamed.name]).toEqual([
    'a\nb',
    '1',
    'é "1".bin',
    'image/png',
    'blob',
  ])
  expect(new Uint8Array(await file.arrayBuffer())).toEqual(bytes)
  expect(first.body).toEqual(second.body)
})

test.each([
  ['é', 'text/plain; charset=utf-8'],
  [new Blob(['é'], { type: 'text/csv' }), 'text/csv'],
  [Buffer.from('aéb').subarray(1, 3), 'application/octet-stream'],
  [new Blob(['é']).stream(), 'application/octet-stream'],
])('a raw body is sent as it is: %#', async (body, type) => {
  const options = { headers: { 'content-type': 'application/json' } }
  const request = await sent({ bodyAs: 'raw', body: t.unknown }, { body }, options)
  expect([String(request.body), request.headers['content-type']]).toEqual(['é', type])
})

describe('a stream as a body', () => {
  const put = { method: 'PUT', bodyAs: 'raw', body: t.unknown } as const

  test('is refused once it has been read', async () => {
    const body = Readable.from(['a'])
    await sent(put, { body })
    expect(await refusal(put, { body })).toContain('read before')
  })

  test.each([answer(401), stalledHeaders])('is closed when the call ends early: %#', async (handler) => {
    const body = new Readable({ read() {} })
    body.push('a')
    expect((await callTo({ baseUrl: (await serve(handler)).url, timeoutMs: 300 }, put)({ body }))._tag).toBe(
      'Left',
    )
    expect(body.destroyed).toBe(true)
  })

  test('is not sent by its name through node-fetch', async () => {
    const server = await recording()
    const result = await callTo(
      { baseUrl: server.url, fetch: nodeFetch as never },
      put,
    )({ body: Readable.from(['a']) })
    expect([failureOf(result).message, server.requests]).toEqual([
      expect.stringContaining('cannot send a stream'),
      0,
    ])
  })
})

test('extraQuery takes names with brackets, and replaces only those', async () => {
  const call = { query: { page: { size: 2, at: 1 } }, extraQuery: { 'page[at]': 'x' } }
  expect(decodeURIComponent((await sent({ query: L.anyJson }, call)).url)).toBe(
    '/item?page[size]=2&page[at]=x',
  )
})

describe('headers', () => {
  test.each([
    ['application/json', FORM],
    [`${FORM}; charset=utf-8`, `${FORM}; charset=utf-8`],
  ])("a form under the client's type %s is labelled %s", async (type, label) => {
    const request = await sent(
      { bodyAs: 'form', body: L.anyJson },
      { body: { a: 1 } },
      { headers: { 'content-type': type } },
    )
    expect(request.headers['content-type']).toBe(label)
  })

  test('come from the client, the endpoint, the parameters and the call, in that order', async () => {
    const headerParams = struct({ c: L.array(int), d: L.jbool, xOn: L.jbool }, { rename: 'kebab-case' })
    const { headers } = await sent(
      { headers: async () => ({ b: 'endpoint', c: 'endpoint' }), headerParams },
      { headerParams: { c: [1, 2], d: true, xOn: false }, headers: { d: 'call' } },
      { headers: { a: 'client', b: 'client' } },
    )
    expect(headers).toMatchObject({ a: 'client', b: 'endpoint', c: '1,2', d: 'call', 'x-on': 'false' })
  })

  const iso = '2001-02-03T04:05:06.789Z'
  test.each([
    ['If-Unmodified-Since', L.lenientDate, new Date(iso), 'Sat, 03 Feb 2001 04:05:06 GMT'],
    ['if-modified-since', L.optional(L.lenientDate), new Date(iso), 'Sat, 03 Feb 2001 04:05:06 GMT'],
    ['If-Range', L.anyJson, new Date(iso), 'Sat, 03 Feb 2001 04:05:06 GMT'],
    ['If-Modified-Since', text, iso, iso],
    ['If-Modified-Since', L.dateOf({ unit: 's' }), new Date(981173106000), '981173106'],
    ['X-Since', L.lenientDate, new Date(iso), iso],
  ])("write a Date in HTTP's form where HTTP asks for it: %s, %#", async (name, codec, at, expected) => {
    const headerParams = struct({ at: L.field(codec, { key: name }) })
    expect((await sent({ headerParams }, { headerParams: { at } })).headers[name.toLowerCase()]).toBe(
      expected,
    )
  })

  test('keep a last byte of A0, and lose a stale length', async () => {
    const headers = { city: 'citt\xc3\xa0', 'Content-Length': '2' }
    expect((await sent({ body: text }, { body: 'abc', headers })).headers).toMatchObject({
      city: headers.city,
      'content-length': '5',
    })
  })

  test.each([
    { Expect: '100-continue' },
    { 'Transfer-Encoding': 'chunked' },
    { 'Keep-Alive': '5' },
    { Connection: 'upgrade' },
  ])('that fetch owns are refused: %j', async (headers) =>
    expect(await refusal({}, { headers })).toContain('for fetch to set'),
  )
})

test("an endpoint's timeout and retries go over the client's", async () => {
  const [slow, busy] = [await serve(stalledHeaders), await serve(answer(409))]
  expect(
    failureOf(await callTo({ baseUrl: slow.url, timeoutMs: 1e6 }, { timeoutMs: 50 })()).message,
  ).toContain('50 ms')
  await callTo({ baseUrl: busy.url, retry: { limit: 5, statusCodes: [409] } }, { retry: 1 })()
  expect(busy.requests).toBe(2)
})

test('a response is given as text or as bytes', async () => {
  const { url } = await serve(
    answer(200, Buffer.from([0x20, 0x80]), { 'content-type': 'text/plain; charset=windows-1252' }),
  )
  const read = async (responseAs, response) =>
    orThrow(await callTo({ baseUrl: url }, { responseAs, response })())
  expect(await read('text', text)).toBe(' €')
  expect([...((await read('bytes', t.unknown)) as Uint8Array)]).toEqual([0x20, 0x80])
  for (const codec of [L.blob, L.optional(L.blob)])
    expect(await read('bytes', codec)).toMatchObject({ size: 2, type: 'text/plain; charset=windows-1252' })
  const toFile = L.transform(L.blob, (bytes) => new File([bytes], 'a.txt'))
  expect(await read('bytes', toFile)).toMatchObject({ name: 'a.txt' })
})

test('plain text that is JSON is read once, and the log hears only of the reading that counts', async () => {
  const plain = (body: string) => answer(200, body, { 'content-type': 'text/plain' })
  const { url } = await serve(inTurn(plain('{"id":"1"}'), plain('2')))
  const [onCoercion, onRead] = [vi.fn(), vi.fn((value) => value)]
  const read = async (response) =>
    orThrow(await callTo({ baseUrl: url, onCoercion }, { responseAs: 'json-or-text', response })())
  expect(await read(L.transform(struct({ id: int }), onRead))).toEqual({ id: 1 })
  expect([onRead.mock.calls.length, onCoercion.mock.calls.length]).toEqual([1, 1])
  expect(await read(text)).toBe('2')
  expect(onCoercion).toHaveBeenCalledOnce()
})

test('withResponse gives the last response, and a URL with no credentials', async () => {
  const { url } = await serve(
    inTurn(answer(302, '', { location: '/b?key=k&page=2' }), answer(201, '{"id":1}', { etag: 'a' })),
  )
  const call = callTo({ baseUrl: `${url.replace('//', '//ann:pw@')}?key=k` })
  const { headers, ...rest } = orThrow(await withResponse((given) => call(given), {}))
  expect([rest, headers.get('etag')]).toEqual([
    { value: { id: 1 }, status: 201, url: `${url}/b?page=2` },
    'a',
  ])
  expect(orThrow(await withResponse(async () => t.success(5) as never))).toMatchObject({
    value: 5,
    status: 200,
  })
})
