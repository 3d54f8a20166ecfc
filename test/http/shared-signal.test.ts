import { getEventListeners } from 'node:events'
import { anyJson } from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'
import { expect, test } from 'vitest'
import { serve } from '../support/server.js'
import { stalledHeaders } from './upstreams.js'

test('calls that share a signal put one listener on it, and all stop', async () => {
  const { url } = await serve(stalledHeaders)
  const client = createClient({ baseUrl: url }, { item: { method: 'GET', path: '/', response: anyJson } })
  const controller = new AbortController()
  const calls = Array.from({ length: 20 }, () => client.item({ signal: controller.signal }))
  expect(getEventListeners(controller.signal, 'abort')).toHaveLength(1)
  controller.abort()
  for (const result of await Promise.all(calls))
    expect(result).toMatchObject({ left: { _tag: 'AbortFailure' } })
  expect(getEventListeners(controller.signal, 'abort')).toEqual([])
})
