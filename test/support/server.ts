import { once } from 'node:events'
import { createServer, type IncomingMessage, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { onTestFinished } from 'vitest'

/** A real server on a free loopback port, until the test ends. */
export async function serve(handler: RequestListener) {
  const state = { url: '', requests: 0, unfinished: 0, last: undefined as IncomingMessage | undefined }
  const server = createServer((request, response) => {
    state.requests++
    state.unfinished++
    state.last = request
    response.once('close', () => state.unfinished--)
    handler(request, response)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  state.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  onTestFinished(() => server.close().closeAllConnections())
  return state
}

/** The address of a port that was just opened and closed. */
export async function closedPortUrl() {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return `http://127.0.0.1:${port}`
}
