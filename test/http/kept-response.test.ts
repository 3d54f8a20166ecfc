import { inspect } from 'node:util'
import { decodeResponse, FailureError, formatFailure, lenientInt, struct } from 'io-ts-lenient'
import { paginate, withResponse } from 'io-ts-lenient/http'
import { expect, test } from 'vitest'
import { closedPortUrl, serve } from '../support/server.js'
import { answer, callTo, failureOf, inTurn, Item, stalledBody } from './upstreams.js'

const BODY = '{"name":"private-31"}'

test.each([
  ['DecodeFailure', 201, BODY, {}, BODY],
  ['SyntaxFailure', 200, '<p>é', {}, '<p>é'],
  ['HttpFailure', 404, 'gone', {}, 'gone'],
  ['LimitFailure', 200, '"aé and more"', { maxBytes: 3 }, '"a'],
  ['DecodeFailure', 200, Buffer.from('"é"', 'latin1'), { encoding: 'windows-1252' }, '"é"'],
  ['DecodeFailure', 200, Buffer.from('"é"', 'utf16le'), {}, '"é"'],
  ['DecodeFailure', 200, `"${'a'.repeat(70_000)}"`, {}, `"${'a'.repeat(70_000)}"`],
])('a %s has its response: %#', async (_tag, status, sent, options, body) => {
  const { url } = await serve(answer(status, sent, { 'x-id': '7' }))
  const call = callTo({ baseUrl: url, ...options })
  const results = [decodeResponse(Item, fetch(`${url}/item`), options), call(), withResponse(call)]
  for (const result of results) {
    const failure = failureOf(await result)
    expect(failure._tag).toBe(_tag)
    expect(failure.response).toEqual({ status, headers: expect.any(Headers), url: `${url}/item`, body })
    expect(failure.response!.headers.get('x-id')).toBe('7')
  }
})

test('no log shows it', async () => {
  const failure = failureOf(await callTo({ baseUrl: (await serve(answer(200, BODY))).url })())
  const logs = [
    inspect(new FailureError(failure), { depth: 9 }),
    JSON.stringify(failure),
    formatFailure(failure),
  ]
  expect(failure.response!.body).toBe(BODY)
  expect(logs.join()).not.toContain('private-31')
})

test('its url is the last one, without the query of baseUrl, also from a fake', async () => {
  const { url } = await serve(inTurn(answer(302, '', { location: '/new?key=k&a=1' }), answer(200, BODY)))
  expect(failureOf(await callTo({ baseUrl: `${url}?key=k` })()).response!.url).toBe(`${url}/new?a=1`)
  const fetch = async () => new Response(BODY)
  expect(failureOf(await callTo({ baseUrl: url, fetch })()).response!.url).toBe(`${url}/item`)
})

test.each([{}, { stream: {} }])('a reported error and a stalled body have it: %o', async (endpoint) => {
  const { url } = await serve(inTurn(answer(200, '{"code":1}'), stalledBody()))
  const call = callTo({ baseUrl: url, error: struct({ code: lenientInt }), timeoutMs: 500 }, endpoint)
  const first = async (made) => failureOf(made.next ? (await made.next()).value : await made)
  expect(await first(call())).toMatchObject({ _tag: 'UpstreamFailure', response: { body: '{"code":1}' } })
  expect(await first(call())).toMatchObject({ _tag: 'TimeoutFailure', response: { body: '{"id":' } })
})

test('a page has it, and a record has its own text', async () => {
  const { url } = await serve(
    inTurn(
      answer(200, '{"id":1}', { link: '<?p=2>; rel=next' }),
      answer(200, BODY),
      answer(200, `{"id":1}\n${BODY}\n`),
    ),
  )
  const kept = []
  for (const results of [paginate(callTo({ baseUrl: url })), callTo({ baseUrl: url }, { stream: {} })()])
    for await (const result of results as AsyncIterable<never>) kept.push(result.left?.response)
  expect(kept).toMatchObject([undefined, { url: `${url}/item?p=2`, body: BODY }, undefined, { body: BODY }])
})

test('a failure with no response has none', async () => {
  expect(failureOf(await callTo({ baseUrl: await closedPortUrl(), retry: 0 })())).not.toHaveProperty(
    'response',
  )
})
