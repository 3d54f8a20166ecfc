import { setTimeout as pause } from 'node:timers/promises'
import { field, lenientString, optional, orThrow, struct } from 'io-ts-lenient'
import { paginate } from 'io-ts-lenient/http'
import { describe, expect, test } from 'vitest'
import { serve } from '../support/server.js'
import { outcomesOf } from './outcomes.js'
import { answer, callTo, failureOf, inTurn, ok, recording, stalledHeaders } from './upstreams.js'

const baseUrl = 'http://localhost'

test.each([
  [{ beforeRequest: 1 }, {}, 'beforeRequest must be a function'],
  [{ onResult: {} }, {}, 'onResult must be a function'],
  [{}, { onUnauthorized() {} }, 'belongs to the client'],
  [{ redirect: 'manual' }, {}, 'follow, same-origin'],
  [{ redactQuery: 'false' }, {}, 'true or false'],
  [{ fetchOptions: { headers: {} } }, {}, 'fetchOptions cannot hold headers'],
  [{}, { fetchOptions: { redirect: 'follow' } }, 'item.fetchOptions cannot hold redirect'],
  [{}, { stream: { events: true, at: [] } }, 'item.stream is'],
  [{}, { stream: { end: '[DONE]' } }, 'item.stream is'],
  [{}, { stream: { events: true, end: 1 } }, 'item.stream is'],
])('%o and %o throw', (options, endpoint, words) =>
  expect(() => callTo({ baseUrl, ...options } as never, endpoint as never)).toThrow(words),
)

test.each([{ timeoutMs: 0 }, { timeoutMs: '5' }, { timeoutMs: NaN }, { fetchOptions: { method: 'DELETE' } }])(
  'a call with %o is not sent',
  async (given) => {
    const server = await serve(ok)
    expect(failureOf(await callTo({ baseUrl: server.url })(given))).toMatchObject({
      _tag: 'RequestFailure',
      message: expect.stringContaining(Object.keys(given)[0]),
    })
    expect(server.requests).toBe(0)
  },
)

test('fetchOptions are merged by name, and hold for each request and page', async () => {
  const inits = []
  const responses = [
    new Response(null, { status: 503, headers: { 'retry-after': '0' } }),
    new Response(null, { status: 302, headers: { location: '/new' } }),
  ]
  const fetch = async (_, init) => (inits.push(init), responses.shift() ?? new Response('{"id":1}'))
  const call = callTo(
    { baseUrl, fetch, fetchOptions: { credentials: 'include', cache: 'no-store', keepalive: true } },
    { fetchOptions: { cache: 'reload' } },
  )
  const next = () => (inits.length < 4 ? {} : undefined)
  await outcomesOf(paginate(call, { fetchOptions: { keepalive: false, next: { tags: ['a'] } } }, { next }))
  await call()
  const merged = { credentials: 'include', cache: 'reload', redirect: 'manual', method: 'GET' }
  expect(inits).toMatchObject([
    ...Array(4).fill({ ...merged, keepalive: false, next: { tags: ['a'] } }),
    { ...merged, keepalive: true },
  ])
  expect(inits[4]).not.toHaveProperty('next')
})

test("a call's timeoutMs may be longer than the endpoint's, and holds for streams and pages", async () => {
  const slow = await serve(async (request, response) => ok(request, await pause(60, response)))
  orThrow(await callTo({ baseUrl: slow.url }, { timeoutMs: 1 })({ timeoutMs: 10_000 }))
  const { url } = await serve(stalledHeaders)
  const timedOut = { _tag: 'TimeoutFailure', message: expect.stringContaining('after 30 ms') }
  expect(await outcomesOf(callTo({ baseUrl: url }, { stream: {} })({ timeoutMs: 30 }))).toMatchObject([
    timedOut,
  ])
  const responses = [new Response('{"id":1}')]
  const fetch = async () => responses.shift() ?? new Promise<never>(() => {})
  const pages = paginate(callTo({ baseUrl, fetch }), { timeoutMs: 200 }, { next: () => ({}) })
  expect((await outcomesOf(pages)).at(-1).message).toContain('after 200 ms')
})

test("redirect: 'same-origin' follows within the origin, and stops at its edge", async () => {
  const other = await serve(ok)
  const server = await recording((request, response) =>
    response.writeHead(302, { location: request.url === '/item' ? '/new' : other.url }).end(),
  )
  const options = { baseUrl: server.url, redirect: 'same-origin' } as const
  expect(failureOf(await callTo(options)())).toMatchObject({
    _tag: 'HttpFailure',
    status: 302,
    message: expect.stringContaining('another origin'),
  })
  expect([server.calls(), other.requests]).toEqual([['GET /item', 'GET /new'], 0])
  orThrow(await callTo(options, { redirect: 'follow' })())
})

describe('redactQuery: false', () => {
  const pin = optional(struct({ pin: field(lenientString, { secret: true }) }))
  const query = struct({ q: lenientString, card: pin })
  const echo = (request, response) =>
    response.end(
      JSON.stringify({
        id: decodeURIComponent(
          request.url
            .split(/[=&]/)
            .filter((_, at) => at % 2)
            .join(' '),
        ),
      }),
    )

  test('shows the query and its echo', async () => {
    const { url } = await serve(echo)
    const call = callTo({ baseUrl: url, redactQuery: false }, { path: '/item?fixed=yes', query })
    const { message } = failureOf(await call({ query: { q: 'node_load15' } }))
    expect(message).toContain(`GET ${url}/item?fixed=yes&q=node_load15: `)
    expect(message).toContain('"yes node_load15"')
  })

  test.each(['brackets', 'spread', 'comma', 'json'] as const)(
    'hides the base and secret fields as %s',
    async (objects) => {
      const { url } = await serve(echo)
      const options = { baseUrl: `${url}?key=k3y`, redactQuery: false, queryStyle: { objects } }
      const { message } = failureOf(
        await callTo(options, { query })({ query: { q: 'up', card: { pin: '4711' } } }),
      )
      expect(message).toMatch(/\/item\?q=up&\S+=\[secret]: /)
      expect(message).not.toMatch(/k3y|4711/)
    },
  )

  test('shows that of a later page, and an endpoint can hide its own', async () => {
    const { url } = await serve(inTurn(answer(200, '{"id":1}', { link: '<?p=2>; rel=next' }), answer(404)))
    const options = { baseUrl: url, redactQuery: false }
    expect((await outcomesOf(paginate(callTo(options))))[1].message).toBe(
      `GET ${url}/item?p=2: HTTP 404 Not Found`,
    )
    const call = callTo(options, { query, redactQuery: true })
    expect(failureOf(await call({ query: { q: 'up' } })).message).toBe(`GET ${url}/item: HTTP 404 Not Found`)
  })
})
