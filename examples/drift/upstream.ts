// An API that has moved on from its document.
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'

const BOOKS = [
  { id: 1, title: 'Tides', pages: 212, format: 'paper' },
  { id: 2, title: 'Salt', pages: null, format: 'ebook' },
  { id: 3, title: 'Harbours', format: 'audio', minutes: 410 },
]

export async function startLibrary() {
  const server = createServer((request, response) => {
    const book = BOOKS.find(({ id }) => request.url === `/books/${id}`)
    response.writeHead(book ? 200 : 404, { 'content-type': 'application/json' }).end(JSON.stringify(book))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stop: () => server.close().closeAllConnections(),
  }
}
