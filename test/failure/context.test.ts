import { formatFailure, jbool, struct } from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'
import { expect, test } from 'vitest'
import { failureOf } from '../support/rules.js'

test("a client's failure is printed with its call", async () => {
  const client = createClient(
    { baseUrl: 'http://127.0.0.1', fetch: async () => new Response('{"ok":[]}') },
    { status: { method: 'GET', path: '/status', response: struct({ ok: jbool }) } },
  )
  expect(formatFailure(failureOf(await client.status())).split('\n')).toEqual([
    'GET http://127.0.0.1/status:',
    '$.ok: expected a boolean, got [] (line 1, column 7)',
  ])
})
