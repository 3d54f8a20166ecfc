import { setImmediate as tick } from 'node:timers/promises'
import * as t from 'io-ts'
import { lenientInt, lenientString, orThrow, struct } from 'io-ts-lenient'
import { createClient, paginate, withResponse } from 'io-ts-lenient/http'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { outcomesOf } from './outcomes.js'
import { answer, callTo, failureOf, inTurn, Item, ok, recording } from './upstreams.js'

const refuse = answer(401, '{"error":"expired"}')
const guarded =
  (handler = ok) =>
  (request, response) =>
    (request.headers.authorization === 'new' ? handler : refuse)(request, response)

function gate() {
  let open
  const opened = new Promise<void>((resolve) => (open = resolve))
  return { open, opened }
}

/** The options of a client whose token is renewed once `during` has run. */
function session(baseUrl: string, during: () => unknown = () => {}) {
  let token = 'old'
  const onUnauthorized = vi.fn(async () => {
    if ((await during()) === false) return false
    token = 'new'
  })
  return { baseUrl, headers: () => ({ authorization: token }), onUnauthorized }
}

test('a POST is sent once more, as it was given, also under retry: 0', async () => {
  const server = await recording(guarded())
  const body = { id: 1 }
  const options = session(server.url, () => (body.id = 2))
  const result = await withResponse(callTo({ ...options, retry: 0 }, { method: 'POST', body: Item }), {
    body,
  })
  expect(orThrow(result)).toMatchObject({ status: 200, value: { id: 7 } })
  expect(server.seen.map(({ body }) => String(body))).toEqual(['{"id":1}', '{"id":1}'])
  expect(options.onUnauthorized.mock.calls).toMatchObject([
    [
      {
        _tag: 'HttpFailure',
        message: `POST ${server.url}/item: HTTP 401 Unauthorized`,
        body: '{"error":"expired"}',
      },
    ],
  ])
})

test('it gets what an error codec read, comes before retries, and uses none up', async () => {
  const server = await recording(guarded(inTurn(answer(503, '', { 'retry-after': '0' }), ok)))
  const options = session(server.url)
  const attempts = []
  const more = {
    error: struct({ error: lenientString }),
    retry: { limit: 1, statusCodes: [401, 503] },
    beforeRequest: ({ attempt }) => attempts.push(attempt),
  }
  orThrow(await callTo({ ...options, ...more })())
  expect(attempts).toEqual([1, 2, 3])
  expect(options.onUnauthorized.mock.calls).toMatchObject([[{ error: { error: 'expired' } }]])
})

test.each([
  ['gives false', () => false, 1],
  ['throws', () => JSON.parse(''), 1],
  ['rejects', () => Promise.reject(new Error()), 1],
  ['does not help', () => {}, 2],
])('where it %s, the 401 stands, and the next call runs it again', async (_, hook, requests) => {
  const server = await recording(refuse)
  const onUnauthorized = vi.fn(hook)
  const call = callTo({ baseUrl: server.url, onUnauthorized })
  for (const count of [1, 2]) {
    expect(failureOf(await call())).toMatchObject({ _tag: 'HttpFailure', status: 401 })
    expect([onUnauthorized.mock.calls.length, server.requests]).toEqual([count, count * requests])
  }
})

test.each([
  [undefined, 'Right'],
  [false, 'Left'],
])('calls that fail together, meanwhile or late share a run that gives %s', async (outcome, tag) => {
  const [refresh, late] = [gate(), gate()]
  const server = await recording(async (request, response) => {
    if (request.headers['x-late']) await late.opened
    guarded()(request, response)
  })
  const options = session(server.url, () => refresh.opened.then(() => outcome))
  const call = callTo(options)
  const slow = call({ headers: { 'x-late': '1' } })
  const together = Array.from({ length: 15 }, () => call())
  await expect.poll(() => options.onUnauthorized.mock.calls.length).toBe(1)
  together.push(call())
  await expect.poll(() => server.seen.length).toBe(17)
  refresh.open()
  const results = await Promise.all(together)
  late.open()
  expect([...results, await slow].map(({ _tag }) => _tag)).toEqual(Array(17).fill(tag))
  expect(options.onUnauthorized).toHaveBeenCalledOnce()
})

describe.each(['AsyncLocalStorage', 'none'])('a hook that calls its own client, with %s', (storage) => {
  async function clientOf(logIn, pause?) {
    if (storage === 'none') {
      const spy = vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined)
      onTestFinished(() => spy.mockRestore())
    }
    const server = await recording((request, response) =>
      (request.url === '/login' ? logIn : guarded())(request, response),
    )
    const logins = []
    const options = session(server.url, async () => {
      if (pause) await pause()
      logins.push(await api.logIn({ timeoutMs: 1000 }))
      return logins.at(-1)._tag === 'Right'
    })
    const api = createClient(options, {
      item: { method: 'GET', path: '/item', response: Item },
      logIn: { method: 'POST', path: '/login', response: Item },
    })
    return { api, server, logins }
  }

  test('gets its answer', async () => {
    const { api, server } = await clientOf(ok)
    orThrow(await api.item())
    expect(server.calls()).toEqual(['GET /item', 'POST /login', 'GET /item'])
  })

  test.each([undefined, tick])('does not wait for itself on a 401: %#', async (pause) => {
    const { api, server, logins } = await clientOf(refuse, pause)
    expect(failureOf(await api.item())).toMatchObject({ status: 401 })
    expect(logins).toMatchObject([{ left: { status: 401 } }])
    expect(server.calls()).toEqual(['GET /item', 'POST /login'])
  })
})

test('an endpoint can go without it', async () => {
  const options = session((await recording(refuse)).url)
  expect(failureOf(await callTo(options, { onUnauthorized: false })())).toMatchObject({ status: 401 })
  expect(options.onUnauthorized).not.toHaveBeenCalled()
})

test('a call that is ended while it waits leaves the run to the others', async () => {
  const server = await recording(guarded())
  const refresh = gate()
  const options = session(server.url, () => refresh.opened)
  const call = callTo(options)
  const controller = new AbortController()
  const aborted = call({ signal: controller.signal })
  await expect.poll(() => options.onUnauthorized.mock.calls.length).toBe(1)
  const patient = call()
  controller.abort()
  expect(failureOf(await aborted)._tag).toBe('AbortFailure')
  expect(failureOf(await call({ timeoutMs: 100 }))._tag).toBe('TimeoutFailure')
  refresh.open()
  orThrow(await patient)
  expect(options.onUnauthorized).toHaveBeenCalledOnce()
})

test('a run that hangs is given up', async () => {
  const hangs = vi.fn().mockReturnValueOnce(new Promise(() => {}))
  const fetch = async (_, { headers }) =>
    new Response('{"id":7}', { status: headers.get('authorization') === 'new' ? 200 : 401 })
  const call = callTo({ ...session('http://localhost', hangs), fetch, timeoutMs: 100 })
  expect(failureOf(await call())._tag).toBe('TimeoutFailure')
  await expect.poll(async () => (await call())._tag, { timeout: 10_000 }).toBe('Right')
  expect(hangs).toHaveBeenCalledTimes(2)
})

test('a stream is not sent twice, and the next call has the new token', async () => {
  const server = await recording(guarded())
  const call = callTo(session(server.url), { method: 'PUT', bodyAs: 'raw', body: t.unknown })
  const upload = () => call({ body: new Blob(['a']).stream() })
  expect(failureOf(await upload())).toMatchObject({ status: 401 })
  orThrow(await upload())
  expect(server.requests).toBe(2)
})

test.each([
  ['POST', 303, ['POST /item', 'GET /new', 'GET /new']],
  ['POST', 307, ['POST /item', 'POST /new', 'POST /item', 'POST /new']],
  ['GET', 302, ['GET /item', 'GET /new', 'GET /item', 'GET /new']],
] as const)(
  'after a %s and a %d, only a write that is done is not repeated',
  async (method, status, calls) => {
    const moved = answer(status, '', { location: '/new' })
    const server = await recording((request, response) =>
      (request.url === '/item' ? moved : guarded())(request, response),
    )
    const isPost = method === 'POST'
    orThrow(
      await callTo(session(server.url), { method, ...(isPost && { body: lenientInt }) })(
        isPost ? { body: 1 } : {},
      ),
    )
    expect(server.calls()).toEqual(calls)
    expect('content-type' in server.seen.at(-1)!.headers).toBe(status === 307)
  },
)

test("another origin's 401 is not about our credentials", async () => {
  const other = await recording(refuse)
  const options = session((await recording(answer(302, '', { location: other.url }))).url)
  expect(failureOf(await callTo(options)())).toMatchObject({ status: 401 })
  expect(options.onUnauthorized).not.toHaveBeenCalled()
})

test('it serves a later page and a stream', async () => {
  const server = await recording(inTurn(answer(200, '{"id":1}', { link: '<?p=2>; rel=next' }), guarded()))
  expect(await outcomesOf(paginate(callTo(session(server.url))))).toMatchObject([
    { value: { id: 1 } },
    { value: { id: 7 } },
  ])
  expect(server.calls()).toEqual(['GET /item', 'GET /item?p=2', 'GET /item?p=2'])
  expect(await outcomesOf(callTo(session(server.url), { stream: {} })())).toEqual([{ id: 7 }])
})

test('neither the old token nor the new one is in a message', async () => {
  const tokens = ['first-7f3a91c2', 'second-0b5d44e8']
  const server = await recording(inTurn(refuse, answer(200, `{"id":"${tokens.join(' ')}"}`)))
  const call = callTo({
    baseUrl: server.url,
    headers: () => ({ authorization: tokens[0] }),
    onUnauthorized: () => tokens.shift(),
  })
  expect(failureOf(await call()).message).toContain('"[secret] [secret]"')
})
