import { getEventListeners } from 'node:events'
import { setTimeout as pause } from 'node:timers/promises'
import { lenientInt, lenientString, orThrow, struct } from 'io-ts-lenient'
import { paginate } from 'io-ts-lenient/http'
import { describe, expect, test, vi } from 'vitest'
import { nextLink } from '../../src/http/client/link-header.js'
import { serve } from '../support/server.js'
import { slowTest } from '../support/slow.js'
import { answer, callTo, endless, inTurn, ok, recording, resetInBody } from './upstreams.js'

async function all(results) {
  const outcomes = []
  for await (const result of results) outcomes.push(result._tag === 'Right' ? result.right : result.left)
  return outcomes
}

const page = (id: number, link?: string) => answer(200, `{"id":${id}}`, link ? { link } : {})

test.each([
  ['<a>; rel="prev", <b?x=1,2;3>; rel=next', 'b?x=1,2;3'],
  ['<a>; title="x, <c>; rel=next"; rel=last, <b> ; REL = "Next last"', 'b'],
  ['<a>; rel="next"; anchor="#x", <b>; rel="prev"; rel="next"', undefined],
  ['<a>; rel="next-archive"', undefined],
  ['rel=next', undefined],
])('in %s, the next link is %s', (header, target) => expect(nextLink(header)).toBe(target))

describe('paginate', () => {
  test("follows links by GET, with the call's headers and the query of baseUrl", async () => {
    const server = await recording(
      inTurn(page(1, '<?p=2>; rel=next'), page(2, '</x?key=new&p=3>; rel=next'), page(3)),
    )
    const call = callTo({ baseUrl: `${server.url}?key=k` }, { method: 'POST', body: lenientInt })
    const pages = await all(paginate(call, { body: 1, headers: { a: 'b' } }))
    expect(pages.map(({ value }) => value.id)).toEqual([1, 2, 3])
    expect(server.calls()).toEqual(['POST /item?key=k', 'GET /item?key=k&p=2', 'GET /x?key=new&p=3'])
    expect(server.seen.map(({ headers, body }) => `${headers.a}${body}`)).toEqual(['b1', 'b', 'b'])
  })

  test.each([
    ['</item#top>', 'already fetched'],
    ['<http://127.0.0.1:1/item>', 'another origin'],
    ['<http://>', 'no URL'],
  ])('ends at the link %s with a RequestFailure', async (link, words) => {
    const server = await serve(page(1, `${link}; rel=next`))
    expect(await all(paginate(callTo({ baseUrl: server.url })))).toMatchObject([
      { value: { id: 1 } },
      { _tag: 'RequestFailure', message: expect.stringContaining(words) },
    ])
    expect(server.requests).toBe(1)
  })

  test.each([
    (call) => async (given) => ({ _tag: 'Right', right: orThrow(await call(given)) }),
    (call) => (given) => call({ ...given }),
  ])('follows links through a function around the endpoint: %#', async (around) => {
    const { url } = await serve(inTurn(page(1, '</b>; rel=next'), page(2, '</c>; rel=next'), page(3)))
    const pages = await all(paginate(around(callTo({ baseUrl: url })) as never))
    expect(pages.map((each) => each.url.slice(url.length))).toEqual(['/item', '/b', '/c'])
  })

  test('keeps the signal for the calls that next gives', async () => {
    const controller = new AbortController()
    const next = () => (controller.abort(), {})
    const pages = paginate(
      callTo({ baseUrl: (await serve(ok)).url }),
      { signal: controller.signal },
      { next },
    )
    expect(await all(pages)).toMatchObject([{ status: 200 }, { _tag: 'AbortFailure' }])
  })

  test('ends with the failure of a page', async () => {
    const { url } = await serve(inTurn(page(1, '</b?secret=1>; rel=next'), answer(404)))
    expect((await all(paginate(callTo({ baseUrl: url }))))[1].message).toBe(
      `GET ${url}/b: HTTP 404 Not Found`,
    )
  })

  test('takes each call from next, which may repeat one or throw', async () => {
    const server = await recording(inTurn(page(1, '</unused>; rel=next'), page(2), page(3)))
    const next = ({ value }, call) =>
      value.id < 3 ? { ...call, extraQuery: { scroll: 's' } } : JSON.parse('')
    const pages = await all(paginate(callTo({ baseUrl: server.url }), undefined, { next }))
    expect(server.calls()).toEqual(['GET /item', 'GET /item?scroll=s', 'GET /item?scroll=s'])
    expect(pages.slice(3)).toMatchObject([
      { _tag: 'RequestFailure', message: expect.stringContaining('next function') },
    ])
  })

  test('fetches nothing ahead, so a break leaves nothing open', async () => {
    const server = await serve(page(1, '</more>; rel=next'))
    const { signal } = new AbortController()
    for await (const each of paginate(callTo({ baseUrl: server.url }), { signal })) if (orThrow(each)) break
    await pause(50)
    expect([server.requests, server.unfinished, getEventListeners(signal, 'abort')]).toEqual([1, 0, []])
  })
})

describe('an endpoint that streams', () => {
  const error = struct({ error: lenientString })
  const streamOf = (url: string, endpoint = {}, options = {}, call = {}) =>
    callTo({ baseUrl: url, ...options }, { stream: {}, ...endpoint })(call) as unknown as AsyncIterable<never>

  test('gives each record or its failure, after a retry', async () => {
    const { url } = await serve(inTurn(answer(503), answer(200, '{"id":"1"}\n{"id":"x"}\n{"id":3}')))
    expect(await all(streamOf(url))).toMatchObject([
      { id: 1 },
      { _tag: 'DecodeFailure', record: 1, message: expect.stringMatching(/^GET .*\$\.id/) },
      { id: 3 },
    ])
  })

  test.each([
    [answer(200, '{"error":"no"}'), {}, [{ _tag: 'UpstreamFailure' }]],
    [answer(200, '{"data":[],"error":"no"}'), { at: ['data'] }, [{ _tag: 'UpstreamFailure' }]],
    [answer(404, '{"error":"no"}'), {}, [{ _tag: 'UpstreamFailure', status: 404 }]],
    [answer(404), {}, [{ _tag: 'HttpFailure' }]],
    [answer(200, '{"data":[{"id":1}]}'), { at: ['data'] }, [{ id: 1 }]],
    [answer(204), { at: [] }, []],
    [resetInBody, {}, [{ _tag: 'NetworkFailure' }]],
  ])('ends as it should: %#', async (handler, stream, outcomes) =>
    expect(await all(streamOf((await serve(handler)).url, { stream, error }, { retry: 0 }))).toMatchObject(
      outcomes,
    ),
  )

  slowTest('has its time for each wait, and none runs while a record is used', async () => {
    const { url } = await serve(async (_, response) => {
      for (const id of [1, 2, 3, 4]) await pause(200, response.write(`{"id":${id}}\n`))
    })
    const outcomes = []
    for await (const result of streamOf(url, {}, { timeoutMs: 700 }))
      if (outcomes.push(result) === 1) await pause(800)
    expect(await all(outcomes)).toMatchObject([
      { id: 1 },
      { id: 2 },
      { id: 3 },
      { id: 4 },
      { _tag: 'TimeoutFailure' },
    ])
  })

  test.each(['break', 'abort'])('closes its body on %s', async (way) => {
    const server = await serve(endless())
    const controller = new AbortController()
    const { signal } = controller
    const outcomes = []
    for await (const result of streamOf(
      server.url,
      { stream: { at: [] }, response: lenientInt },
      {},
      { signal },
    )) {
      outcomes.push(result)
      if (way === 'break') break
      controller.abort()
    }
    expect(await all(outcomes)).toMatchObject(way === 'break' ? [1] : [1, { _tag: 'AbortFailure' }])
    await vi.waitFor(() => expect(server.unfinished).toBe(0), 10_000)
    expect(getEventListeners(signal, 'abort')).toEqual([])
  })

  test('sends nothing until it is iterated', async () => {
    const server = await serve(ok)
    streamOf(server.url)
    await pause(50)
    expect(server.requests).toBe(0)
  })
})
