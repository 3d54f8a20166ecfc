import axios from 'axios'
import { decodeResponse, orThrow } from 'io-ts-lenient'
import { paginate } from 'io-ts-lenient/http'
import { fetch as undiciFetch } from 'undici'
import { expect, onTestFinished, test } from 'vitest'
import { serve } from '../support/server.js'
import { outcomesOf } from './outcomes.js'
import { answer, callTo, failureOf, inTurn, Item, ok } from './upstreams.js'

function remove(owner: object, name: string) {
  const descriptor = Object.getOwnPropertyDescriptor(owner, name)!
  delete owner[name]
  onTestFinished(() => void Object.defineProperty(owner, name, descriptor))
}

test('a client does without the globals that React Native lacks', async () => {
  const responses = [
    new Response(null, { status: 302, headers: { location: '/new' } }),
    new Response('{"id":1}', { headers: { link: '<?p=2>; rel=next' } }),
  ]
  const fetch = async () => responses.shift() ?? new Promise<never>(() => {})
  remove(AbortSignal.prototype, 'throwIfAborted')
  remove(URL, 'canParse')
  remove(globalThis, 'DOMException')
  expect(
    await outcomesOf(paginate(callTo({ baseUrl: 'http://localhost', fetch, timeoutMs: 300 }))),
  ).toMatchObject([
    { url: 'http://localhost/new' },
    { _tag: 'TimeoutFailure', cause: { name: 'TimeoutError' } },
  ])
})

test("undici's own fetch sends, is redirected and is read", async () => {
  const server = await serve(inTurn(answer(307, '', { location: '/new' }), ok))
  const call = callTo(
    { baseUrl: server.url, headers: { a: 'b' }, fetch: undiciFetch as never },
    { method: 'PUT', body: Item },
  )
  expect(orThrow(await call({ body: { id: 1 } }))).toEqual({ id: 7 })
  expect(server.last!.headers).toMatchObject({ a: 'b', 'content-length': '8' })
})

test('a response of axios is named, with the remedy', async () => {
  const { url } = await serve(ok)
  const get = () => axios.get(url, { proxy: false }) as never
  for (const result of [
    await decodeResponse(Item, get()),
    await callTo({ baseUrl: url, retry: 0, fetch: get })(),
  ])
    expect(failureOf(result).message).toMatch(/axios.*responseType: 'arraybuffer'.*decodeJson\)$/)
})

test('another object with a status of 200 is no HttpFailure', async () =>
  expect(
    failureOf(await decodeResponse(Item, { status: 200, headers: new Headers() } as never)).message,
  ).toContain('expected a Response'))
