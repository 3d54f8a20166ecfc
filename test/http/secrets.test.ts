import * as L from 'io-ts-lenient'
import { problemResponse } from 'io-ts-lenient/http'
import { describe, expect, test } from 'vitest'
import { serve } from '../support/server.js'
import { answer, callTo, failureOf, Item } from './upstreams.js'

const { struct, lenientInt: int, lenientString: text, field } = L

const ECHOES: [string, (key: string) => [body: string, statusText?: string], object?][] = [
  ['a value', (key) => [JSON.stringify({ id: `bad key ${key}` })]],
  ['a value that is cut short', (key) => [JSON.stringify({ id: `${'x '.repeat(36)}${key}` })]],
  ['a key', (key) => [JSON.stringify({ [key]: 'x' })], { response: L.record(int) }],
  ['a PHP warning', (key) => [`\nWarning: Undefined array key "${key}" in /a.php on line 4\nnull`]],
  ['a page', (key) => [`<html><title>No ${encodeURIComponent(key)}</title>`]],
  ['the whole body', (key) => [`${key} is wrong`]],
  ['a status text', (key) => ['', `No ${key}`]],
  ['an error', (key) => [JSON.stringify({ error: `no ${key}` })], { error: struct({ error: text }) }],
]

describe.each(['k4711', 'sk_4711abc/def+ghi=jkl'])('the key %s', (key) => {
  const encoded = encodeURIComponent(key)
  const WAYS = [
    (url) => [{ baseUrl: `${url}?key=${encoded}` }],
    (url) => [{ baseUrl: url.replace('//', `//ann:${encoded}@`) }],
    (url) => [{ baseUrl: url, headers: { authorization: `Bearer ${key}` } }],
    (url) => [{ baseUrl: url }, { extraQuery: { key } }],
    (url) => [
      { baseUrl: url },
      { body: { key } },
      { method: 'POST', body: struct({ key: field(text, { secret: true }) }) },
    ],
  ]

  test.each(ECHOES)('shows in no message where the upstream repeats it in %s', async (_, echo, endpoint) => {
    const [body, statusText] = echo(key)
    const { url } = await serve((_, response) =>
      response.writeHead(statusText ? 403 : 200, statusText).end(body),
    )
    for (const way of WAYS) {
      const [options, call, more] = way(url)
      const failure = failureOf(await callTo(options as never, { ...endpoint, ...more })(call))
      const shown = `${failure.message} ${L.formatFailure(failure)}`.replaceAll(url, '')
      expect(shown).toContain('[secret]')
      expect(shown).not.toContain('4711')
    }
  })
})

test("a value of the query takes nothing from the message's own words", async () => {
  const { url } = await serve(answer(200, '{"query":{"allpages":"many"}}'))
  const endpoint = {
    path: '?action=query&list=allpages&as=number&n=1',
    response: struct({ query: struct({ allpages: int }) }),
  }
  expect(failureOf(await callTo({ baseUrl: url }, endpoint)()).message).toBe(
    `GET ${url}/: $.query.allpages: expected a whole number, got "many"`,
  )
})

describe('an UpstreamFailure', () => {
  const Detail = struct({ code: int, info: text, pin: field(text, { secret: true }) })
  const messageUnder = async (own, shared?) => {
    const { url } = await serve(answer(200, '{"code":"7","info":"no\\u001b","pin":"4711"}', { 'x-id': '1' }))
    const failure = failureOf(await callTo({ baseUrl: url, error: shared }, { error: own })())
    expect('headers' in failure && failure.headers?.get('x-id')).toBe('1')
    return failure.message.split('(HTTP 200): ')[1]
  }

  test('shows what was read, but for secrets', async () => {
    expect(await messageUnder(Detail)).toBe('{ code: 7, info: "no\\u001b", pin: [secret] }')
    expect(await messageUnder(L.transform(Detail, ({ pin }) => `pin ${pin}`))).toBe('"pin [secret]"')
  })

  test("comes from the endpoint's codec, and then from the client's", async () => {
    expect(await messageUnder(struct({ code: int }), Detail)).toBe('{ code: 7 }')
    expect(await messageUnder(Item, struct({ code: text }))).toBe('{ code: "7" }')
  })
})

test.each(['{', '{"id":"x"}', '['.repeat(600)])("an upstream's bad body is a bare 502: %#", async (body) => {
  const { url } = await serve(answer(200, body))
  const called = failureOf(await callTo({ baseUrl: url })())
  for (const failure of [called, { ...called }, failureOf(await L.decodeResponse(Item, fetch(url)))])
    expect(await problemResponse(failure).json()).toEqual({
      type: 'about:blank',
      title: 'Bad Gateway',
      status: 502,
    })
})

test('orThrow throws a FailureError', () => {
  const result = L.decodeJson(Item, '{}')
  expect(() => L.orThrow(result)).toThrow(L.FailureError)
  expect(() => L.orThrow(result)).toThrow(expect.objectContaining({ failure: failureOf(result) }))
})
