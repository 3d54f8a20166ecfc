// Makes 10,000 calls, 50 at a time, and prints their outcomes and the live memory along the way.
import { getEventListeners } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { coercionLog, lenientInt, lenientString, struct } from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'

const [baseUrl, faultList] = process.argv.slice(-2)
const faults = faultList.split(',')
const ROUNDS = 5
const CALLS_A_ROUND = 2000

setFlagsFromString('--expose-gc')
const collect = runInNewContext('gc')

async function liveBytes() {
  // Finalizers run between collections, and free more.
  for (let pass = 0; pass < 3; pass++) await sleep(20, collect())
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

const log = coercionLog()
const clientWith = (timeoutMs: number) =>
  createClient(
    { baseUrl, timeoutMs, maxBytes: 50_000, retry: 1, onCoercion: log.onCoercion },
    {
      item: {
        method: 'GET',
        path: '/:kind/:id',
        response: struct({ id: lenientInt }),
        error: struct({ error: lenientString }),
      },
    },
  )
const [patient, hasty] = [clientWith(60_000), clientWith(200)]
const { signal } = new AbortController()
const outcomes: Record<string, number> = {}

async function makeCall(id: number) {
  const kind = id % 10 === 0 ? faults[(id / 10) % faults.length] : 'good'
  const result = await (kind.startsWith('stalled') ? hasty : patient).item({ params: { kind, id }, signal })
  const outcome =
    result._tag === 'Left' ? result.left._tag : result.right.id === id ? 'its own value' : 'mixed up'
  outcomes[`${kind}: ${outcome}`] = (outcomes[`${kind}: ${outcome}`] ?? 0) + 1
}

const memory = []
for (let round = 1, next = 0; round <= ROUNDS; round++) {
  const worker = async () => {
    while (next < round * CALLS_A_ROUND) await makeCall(next++)
  }
  await Promise.all(Array.from({ length: 50 }, worker))
  memory.push(await liveBytes())
}
const listeners = getEventListeners(signal, 'abort').length
console.log(JSON.stringify({ outcomes, memory, listeners, drift: log.summary() }))
