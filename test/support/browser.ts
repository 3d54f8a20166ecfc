import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { delimiter, extname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { chromium } from 'playwright-core'
import { build, type Rolldown } from 'vite'
import { describe } from 'vitest'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome']
const MISSING = 'Chromium was not found (put it on PATH, or its path in CHROMIUM)'

function findChromium() {
  const { CHROMIUM, PATH = '' } = process.env
  const folders = PATH.split(delimiter)
  if (CHROMIUM) return [CHROMIUM, ...folders.map((folder) => join(folder, CHROMIUM))].find(existsSync)
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
}

export function launchChromium() {
  const executablePath = findChromium()
  if (!executablePath) throw new Error(MISSING)
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] })
}

/** A suite that needs Chromium. Without it the suite is skipped and says so, except in CI, where it fails. */
export function describeWithBrowser(name: string, body: () => void) {
  if (findChromium() || process.env.CI) return describe(name, body)
  console.warn(`Skipped, because ${MISSING}: ${name}`)
  describe(name, (test) => test.skip('needs Chromium'))
}

export type Files = Record<string, string | Uint8Array>

const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' }

/** Serves files on loopback, and lists every path that was asked for. */
export async function serve(files: Files, headers: Record<string, string> = {}) {
  const requests: string[] = []
  const server = createServer(({ url = '' }, response) => {
    requests.push(url)
    const body = files[url.slice(1)]
    const type = TYPES[extname(url)] ?? 'text/plain'
    response.writeHead(body === undefined ? 404 : 200, { 'content-type': type, ...headers }).end(body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    async close() {
      server.closeAllConnections()
      await once(server.close(), 'close')
    },
  }
}

export const playgroundRoot = fileURLToPath(new URL('../../examples/playground', import.meta.url))

/** Builds the playground from `dist`, in memory. `folder` goes in front of each file's name. */
export async function buildPlayground(folder = ''): Promise<Files> {
  const built = await build({ root: playgroundRoot, logLevel: 'error', build: { write: false } })
  return Object.fromEntries(
    (built as Rolldown.RolldownOutput).output.map((file) => [
      folder + file.fileName,
      file.type === 'chunk' ? file.code : file.source,
    ]),
  )
}
