import { text } from 'node:stream/consumers'
import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { lenient } from 'io-ts-lenient/adapt'
import { createClient } from 'io-ts-lenient/http'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { serve } from '../support/server.js'

const Order = lenient(
  z.object({ cents: z.string().transform((euros) => Number(euros) * 100), count: z.int().min(1).default(1) }),
)

/** The server answers with what it was sent. */
async function send(endpoint, call) {
  const server = await serve(async (request, response) =>
    response.end(JSON.stringify([request.url, await text(request)])),
  )
  const api = createClient(
    { baseUrl: server.url },
    { it: { method: 'POST', path: '/', response: t.unknown, ...endpoint } },
  )
  const result = await api.it(call)
  return result._tag === 'Right' ? result.right : { ...result.left, requests: server.requests }
}

test.each([
  [{ body: Order }, { body: { cents: '2' } }, ['/', '{"cents":"2"}']],
  [{ body: Order, bodyAs: 'form' }, { body: { cents: '2', count: 3 } }, ['/', 'cents=2&count=3']],
  [{ query: Order }, { query: { cents: '2' } }, ['/?cents=2', '']],
  [
    { body: L.struct({ all: L.array(Order) }) },
    { body: { all: [{ cents: '2' }] } },
    ['/', '{"all":[{"cents":"2"}]}'],
  ],
  [{ body: L.union([Order, L.jbool]) }, { body: true }, ['/', 'true']],
  [{ body: lenient(z.string()), bodyAs: 'raw' }, { body: 'a' }, ['/', 'a']],
  [{ body: lenient(z.string().optional()) }, {}, ['/', '']],
])('case %# sends the value given', async (endpoint, call, seen) =>
  expect(await send(endpoint, call)).toEqual(seen),
)

test.each([
  [{ body: Order }, { body: { cents: '2', count: 0 } }, /\$\.count: Too small/],
  [{ query: Order }, { query: { cents: '2', count: '1' } }, /\$\.count: .*number/],
  [{ body: Order }, {}, /missing/],
  [{ body: lenient(z.string().refine(async () => true)) }, { body: 'a' }, /asynchronous/],
])('case %# is refused, and nothing is sent', async (endpoint, call, message) =>
  expect(await send(endpoint, call)).toMatchObject({
    _tag: 'RequestFailure',
    message: expect.stringMatching(message),
    requests: 0,
  }),
)

test('outside a request, the schema stays one-way', async () => {
  await send({ body: Order }, { body: null })
  expect(() => L.encodeJson(Order, { cents: '2' })).toThrow(/one-way/)
})
