// Starts the shop on a free loopback port: with PHP where that is installed, and otherwise from a recording.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'

export interface Shop {
  readonly url: string
  readonly isLive: boolean
  readonly stop: () => Promise<void>
}

export interface Exchange {
  readonly request: { method: string; path: string; form?: string }
  readonly response: { status: number; contentType: string; body: string }
}

export const FOLDER = fileURLToPath(new URL('.', import.meta.url))
export const RECORDING = new URL('recorded.json', import.meta.url)

export const readRecording = (): Exchange[] => JSON.parse(readFileSync(RECORDING, 'utf8'))

export function hasPhp(): boolean {
  return spawnSync('php', ['-n', '-r', 'exit(PHP_VERSION_ID >= 80100 ? 0 : 1);']).status === 0
}

export async function startLiveShop(): Promise<Shop> {
  // -n leaves php.ini out, so that every machine answers alike.
  const php = spawn('php', ['-n', '-q', '-S', '127.0.0.1:0', 'api.php'], {
    cwd: FOLDER,
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  const kill = () => php.kill()
  process.once('exit', kill)
  const closed = new Promise((resolve) => php.once('close', resolve))
  const url = await new Promise<string>((resolve, reject) => {
    let log = ''
    php.stderr.on('data', (chunk) => {
      log = (log + chunk).slice(-2000)
      const address = /\((http:\/\/127\.0\.0\.1:\d+)\) started/.exec(log)
      if (address) resolve(address[1])
    })
    php.once('error', reject)
    closed.then(() => reject(new Error(`PHP did not start: ${log}`)))
  })
  async function stop() {
    process.off('exit', kill)
    kill()
    await closed
  }
  return { url, isLive: true, stop }
}

export async function startRecordedShop(): Promise<Shop> {
  const exchanges = readRecording()
  const server = createServer(async (incoming, outgoing) => {
    const sent = await text(incoming).catch(() => '')
    const found = exchanges.find(
      ({ request: { method, path, form = '' } }) =>
        method === incoming.method && path === decodeBrackets(incoming.url!) && form === decodeBrackets(sent),
    )
    if (!found) return outgoing.writeHead(501, 'Not Recorded').end()
    const { status, contentType, body } = found.response
    outgoing.writeHead(status, { 'content-type': contentType }).end(body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  async function stop() {
    server.close().closeAllConnections()
    await once(server, 'close')
  }
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, isLive: false, stop }
}

const decodeBrackets = (query: string) => query.replaceAll('%5B', '[').replaceAll('%5D', ']')

export function startShop(): Promise<Shop> {
  if (hasPhp()) return startLiveShop()
  console.warn('PHP 8.1 or later was not found, so the shop replays responses that were recorded from it.')
  return startRecordedShop()
}
