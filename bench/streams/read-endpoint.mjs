// Serves a file from another process, and reads its list through an endpoint that streams.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { createReadStream } from 'node:fs'
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import { orThrow } from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'
import { products } from './codecs.mjs'

const [file] = process.argv.slice(2)
if (process.send) {
  const server = createServer((_, response) => createReadStream(file).pipe(response))
  server.listen(0, '127.0.0.1', () => process.send(server.address().port))
  process.on('disconnect', () => process.exit())
} else {
  const server = fork(fileURLToPath(import.meta.url), [file], { execArgv: [] })
  const [port] = await once(server, 'message')
  const { all } = createClient(
    { baseUrl: `http://127.0.0.1:${port}` },
    { all: { method: 'GET', path: '/', stream: { at: [] }, response: products } },
  )
  let total = 0
  for await (const record of all()) total += orThrow(record).quantity
  console.log(total)
  server.disconnect()
}
