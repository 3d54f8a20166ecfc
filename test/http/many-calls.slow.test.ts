import type { RequestListener } from 'node:http'
import { expect, test, vi } from 'vitest'
import { runProgram } from '../support/run-example.js'
import { serve } from '../support/server.js'
import { answer, endless, resetInBody, stalledBody, stalledHeaders } from './upstreams.js'

const good: RequestListener = (request, response) => response.end(`{"id":"${request.url!.split('/')[2]}"}`)

const seen = new Set<string>()
const busyOnce: RequestListener = (request, response) => {
  const handler = seen.has(request.url!) ? good : answer(503, 'busy', { 'retry-after': '0' })
  seen.add(request.url!)
  handler(request, response)
}

const FAULTS: Record<string, [RequestListener, string]> = {
  reset: [resetInBody, 'NetworkFailure'],
  stalledHeaders: [stalledHeaders, 'TimeoutFailure'],
  stalledBody: [stalledBody(), 'TimeoutFailure'],
  endless: [endless(), 'LimitFailure'],
  throttled: [answer(429, '', { 'retry-after': '3600' }), 'HttpFailure'],
  busyOnce: [busyOnce, 'its own value'],
  down: [answer(500, 'down'), 'HttpFailure'],
  page: [answer(200, '<html><title>Oops</title>'), 'SyntaxFailure'],
  errorObject: [answer(200, '{"error":"no"}'), 'UpstreamFailure'],
  wrongType: [answer(200, '{"id":"abc"}'), 'DecodeFailure'],
}

test('10,000 calls, 50 at a time and one in ten faulty, are all accounted for in flat memory', async () => {
  const server = await serve((request, response) =>
    (FAULTS[request.url!.split('/')[1]]?.[0] ?? good)(request, response),
  )
  const output = await runProgram('test/http/programs/many-calls.ts', server.url, Object.keys(FAULTS).join())
  const { outcomes, memory, listeners, drift } = JSON.parse(output)

  expect(outcomes).toEqual({
    'good: its own value': 9000,
    ...Object.fromEntries(Object.entries(FAULTS).map(([kind, [, outcome]]) => [`${kind}: ${outcome}`, 100])),
  })
  expect(drift).toMatchObject([{ endpoint: 'item', path: '$.id', count: 9100 }])
  expect(listeners).toBe(0)
  // The first rounds warm up the compiler and the pool. Keeping 350 bytes a call would break this bound.
  expect(memory[4] - memory[1]).toBeLessThan(2 * 1024 * 1024)
  await vi.waitFor(() => expect(server.unfinished).toBe(0), 10_000)
})
