// A timer or a busy socket that a call left behind would keep this process alive for an hour.
import { anyJson } from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'

const { visit } = createClient(
  { baseUrl: process.argv.at(-1)!, timeoutMs: 3_600_000, maxBytes: 100_000, retry: 1 },
  { visit: { method: 'GET', path: '/:fault', response: anyJson } },
)
const STALLING = [1, 2]

for (let fault = 0; fault < 7; fault++) {
  const signal = STALLING.includes(fault) ? AbortSignal.timeout(200) : undefined
  const result = await visit({ params: { fault }, signal })
  console.log(result._tag === 'Left' ? result.left._tag : result._tag)
}
