// Each test takes its code from the manual, and runs it against the real library.
import { execFileSync } from 'node:child_process'
import { createHmac } from 'node:crypto'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { createServer as createSecureServer } from 'node:https'
import { connect, type AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pipeline } from 'node:stream'
import { Worker } from 'node:worker_threads'
import OAuth2Server from '@node-oauth/oauth2-server'
import { QueryClient } from '@tanstack/query-core'
import aws4 from 'aws4'
import axios from 'axios'
import { build } from 'esbuild'
import {
  blob,
  Decimal,
  jsonNumber,
  lenientBigInt,
  lenientDate,
  lenientString,
  orThrow,
  struct,
} from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'
import Keyv from 'keyv'
import ky from 'ky'
import { expect, onTestFinished, test } from 'vitest'
import { blocksIn, readProjectFile, root, runSample } from '../support/samples.js'
import { answer, callTo, failureOf, inTurn, ok, recording, stalledHeaders } from './upstreams.js'

function sampleUnder(page: string, heading: string) {
  const file = `docs/${page}.md`
  const [, section] = readProjectFile(file).split(`# ${heading}\n`)
  return blocksIn(file, section)[0]
}

/** The values that the first sample under a heading declares. */
async function recipe(page: string, heading: string, names: string) {
  const sample = sampleUnder(page, heading)
  let declared
  await runSample(
    { ...sample, code: `${sample.code}\nkeep({ ${names} })` },
    { keep: (all) => (declared = all) },
  )
  return declared
}

const ID = 9007199254740993n
const TOTAL = '0.10000000000000000001'
const ORDER = `{"id":${ID},"total":${TOTAL}}`
const order = { id: ID, total: new Decimal(TOTAL) }
const busy = answer(503, '', { 'retry-after': '0' })

test('TanStack Query caches a value, holds a failure as an error, and cancels a call', async () => {
  const { endpoints, productQuery } = await recipe(
    'recipes',
    'TanStack Query (React Query)',
    'endpoints, productQuery',
  )
  const server = await recording(
    inTurn(answer(200, `{"id":${ID},"price":"${TOTAL}"}`), answer(404), stalledHeaders),
  )
  const shop = createClient({ baseUrl: server.url }, endpoints)
  const queries = new QueryClient({ defaultOptions: { queries: { staleTime: Infinity, retry: 3 } } })
  onTestFinished(() => queries.clear())
  for (let count = 0; count < 2; count++)
    expect(await queries.fetchQuery(productQuery(shop, ID))).toEqual({ id: ID, price: order.total })

  await queries.prefetchQuery(productQuery(shop, ID - 1n))
  expect(queries.getQueryState(productQuery(shop, ID - 1n).queryKey)).toMatchObject({
    status: 'error',
    error: { failure: { status: 404 } },
  })
  expect(server.calls()).toEqual([`GET /products/${ID}`, `GET /products/${ID - 1n}`])

  void queries.prefetchQuery(productQuery(shop, 1n))
  await expect.poll(() => server.requests).toBe(3)
  await queries.cancelQueries()
  await expect.poll(() => server.unfinished).toBe(0)
})

test.each([
  ['axios', (baseURL) => axios.create({ baseURL, proxy: false })],
  ['axios', (baseURL) => axios.create({ baseURL, proxy: false, adapter: 'fetch' })],
  ['ky', (prefixUrl) => ky.create({ prefixUrl })],
])('%s sends and reads every digit: %#', async (heading, create) => {
  const { saveOrder } = await recipe('recipes', heading, 'saveOrder')
  const server = await recording(
    inTurn(answer(200, ORDER, { 'content-type': 'application/json' }), answer(409)),
  )
  expect(orThrow(await saveOrder(create(server.url), order))).toEqual(order)
  expect([String(server.seen[0].body), server.seen[0].headers['content-type']]).toEqual([
    ORDER,
    'application/json',
  ])
  const refused = saveOrder(create(server.url), order)
  if (heading === 'ky') expect(failureOf(await refused)).toMatchObject({ _tag: 'HttpFailure', status: 409 })
  else await expect(refused).rejects.toMatchObject({ status: 409 })
})

test('a cache gives back the same value, and keeps no failure or outdated entry', async () => {
  const { cached } = await recipe('recipes', 'Caching', 'cached')
  const response = struct({ id: lenientBigInt, total: jsonNumber, placedAt: lenientDate })
  const server = await recording(
    inTurn(answer(404), answer(200, `{"id":${ID},"total":"${TOTAL}","placed_at":"2024-01-02T03:04:05Z"}`)),
  )
  const store = new Keyv()
  const get = () => cached(store, 'order', response, callTo({ baseUrl: server.url }, { response }))
  expect(failureOf(await get())).toMatchObject({ status: 404 })
  await store.set('order', '{"id":1}')
  const expected = { ...order, placedAt: new Date('2024-01-02T03:04:05Z') }
  expect([orThrow(await get()), orThrow(await get()), server.requests]).toStrictEqual([expected, expected, 2])
})

test('a worker gets a value, and sends one back', async () => {
  const heading = 'Passing a value to a worker'
  const { sendOrder, onOrder } = await recipe('recipes', heading, 'sendOrder, onOrder')
  const contents = `${sampleUnder('recipes', heading).code}
    const { parentPort } = require('node:worker_threads')
    onOrder(parentPort, (order) => sendOrder(parentPort, { ...order, id: order.id + 2n, total: order.total.neg() }))`
  const { outputFiles } = await build({
    stdin: { contents, loader: 'ts', resolveDir: root },
    alias: { 'io-ts-lenient': join(root, 'src/index.ts') },
    bundle: true,
    platform: 'node',
    write: false,
  })
  const worker = new Worker(outputFiles[0].text, { eval: true })
  onTestFinished(async () => void (await worker.terminate()))
  const placed = new Date(1700000000123)
  expect(() => worker.postMessage(order)).toThrow('could not be cloned')
  sendOrder(worker, { ...order, placed })
  const back = await new Promise((resolve, reject) => onOrder(worker.on('error', reject), resolve))
  expect(back).toEqual({ id: ID + 2n, total: new Decimal(`-${TOTAL}`), placed })
})

/** A new authority, and a certificate for localhost that it has signed. */
function certificates() {
  const cwd = mkdtempSync(join(tmpdir(), 'certificates-'))
  onTestFinished(() => rmSync(cwd, { recursive: true }))
  const make = (name: string, more = '') => {
    const line = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=${name} -keyout ${name}.key -out ${name}.pem${more}`
    execFileSync('openssl', line.split(' '), { cwd, stdio: 'pipe' })
  }
  make('ca')
  make('localhost', ' -CA ca.pem -CAkey ca.key -addext subjectAltName=IP:127.0.0.1')
  const [ca, cert, key] = ['ca.pem', 'localhost.pem', 'localhost.key'].map((name) =>
    readFileSync(join(cwd, name), 'utf8'),
  )
  return { ca, cert, key }
}

async function portOf(server) {
  const sockets = []
  await once(server.on('connection', (socket) => sockets.push(socket)).listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => (server.close(), sockets.forEach((socket) => socket.destroy())))
  return (server.address() as AddressInfo).port
}

test('a private CA is trusted, directly and through a proxy', async () => {
  const heading = 'A proxy, a private CA or a self-signed certificate'
  const { internalClient } = await recipe('recipes', heading, 'internalClient')
  const { ca, cert, key } = certificates()
  const port = await portOf(createSecureServer({ cert, key }, answer(200, '"up"')))
  const tunnels = []
  const proxy = createServer().on('connect', ({ url }, socket) => {
    tunnels.push(url)
    socket.write('HTTP/1.1 200 OK\r\n\r\n')
    pipeline(socket, connect(port, '127.0.0.1'), socket, () => {})
  })
  const baseUrl = `https://127.0.0.1:${port}`
  expect(failureOf(await callTo({ baseUrl, retry: 0 })()).message).toContain('certificate')
  expect([orThrow(await internalClient(baseUrl, ca).health()), tunnels]).toEqual(['up', []])
  const proxied = internalClient(baseUrl, ca, `http://127.0.0.1:${await portOf(proxy)}`)
  expect([orThrow(await proxied.health()), tunnels]).toEqual(['up', [`127.0.0.1:${port}`]])
})

test('an OAuth server that rotates refresh tokens is asked once for many calls', async () => {
  const { oauthClient } = await recipe('hooks', 'OAuth 2 refresh tokens', 'oauthClient')
  const [client, user] = [{ id: 'app', grants: ['refresh_token'] }, { name: 'Ada' }]
  const granted = new Set([{ refreshToken: 'first', client, user }])
  const find = (key) => async (value) => [...granted].find((token) => token[key] === value)
  const oauth = new OAuth2Server({
    requireClientAuthentication: { refresh_token: false },
    model: {
      getClient: async (id) => id === client.id && client,
      getAccessToken: find('accessToken'),
      getRefreshToken: find('refreshToken'),
      revokeToken: async (token) => granted.delete(token),
      saveToken: async (token) => [...granted.add({ ...token, client, user })].at(-1),
    },
  })
  const server = await recording(async ({ method, url, headers }, response) => {
    const body = Object.fromEntries(new URLSearchParams(String(server.seen.at(-1)!.body)))
    const both = [new OAuth2Server.Request({ method, headers, query: {}, body }), new OAuth2Server.Response()]
    try {
      response.end(
        JSON.stringify(
          url === '/me'
            ? (await oauth.authenticate(...both)).user
            : (await oauth.token(...both), both[1].body),
        ),
      )
    } catch ({ code }) {
      response.writeHead(code).end()
    }
  })
  const tokens = { access: 'expired', refresh: 'first' }
  const api = oauthClient(server.url, 'app', tokens)
  const refreshes = () => server.seen.filter(({ method }) => method === 'POST').length
  for (const round of [1, 2]) {
    const results = await Promise.all(Array.from({ length: 10 }, () => api.me()))
    expect([results.map(orThrow), refreshes()]).toEqual([Array(10).fill(user), round])
    for (const token of granted) token.accessTokenExpiresAt = new Date(0)
  }
  granted.clear()
  expect([failureOf(await api.me()).status, refreshes()]).toEqual([401, 3])
})

const SIGNED_CALLS = [
  [{}, {}],
  [
    { method: 'PUT', query: struct({ q: lenientString }), body: lenientString },
    { query: { q: 'a b,é' }, body: 'é' },
  ],
  [{ method: 'PUT', bodyAs: 'raw', body: blob }, { body: new Blob([Uint8Array.of(0xff, 0)]) }],
] as const

/** The requests of a call that is retried and then redirected. */
async function signedRequests(beforeRequest, endpoint, call) {
  const server = await recording(inTurn(busy, answer(307, '', { location: '/moved?a=1' }), ok))
  orThrow(await callTo({ baseUrl: server.url, beforeRequest }, endpoint)(call))
  expect(server.seen).toHaveLength(3)
  return server.seen
}

test.each(SIGNED_CALLS)('an HMAC covers what the server gets: %#', async (endpoint, call) => {
  const { signedWith } = await recipe('hooks', 'Signing a request with HMAC', 'signedWith')
  for (const { method, url, headers, body } of await signedRequests(signedWith('secret'), endpoint, call)) {
    const signed = Buffer.concat([Buffer.from([headers['x-timestamp'], method, url, ''].join('\n')), body])
    expect(headers['x-signature']).toBe(createHmac('sha256', 'secret').update(signed).digest('hex'))
  }
})

test.each(SIGNED_CALLS)(
  'another implementation comes to the same AWS signature: %#',
  async (endpoint, call) => {
    const { signedForAws } = await recipe('hooks', 'AWS Signature Version 4', 'signedForAws')
    const account = {
      accessKeyId: 'id',
      secretAccessKey: 'secret',
      service: 'execute-api',
      region: 'eu-west-1',
    }
    for (const { method, url, headers, body } of await signedRequests(
      signedForAws(account),
      endpoint,
      call,
    )) {
      const names = /SignedHeaders=([^,]+)/.exec(headers.authorization!)![1].split(';')
      const signed = Object.fromEntries(names.map((name) => [name, headers[name]]))
      const signer = new aws4.RequestSigner(
        { ...account, method, path: url, headers: signed, body, doNotModifyHeaders: true },
        account,
      )
      signer.datetime = headers['x-amz-date']
      expect(headers.authorization).toBe(signer.authHeader())
    }
  },
)
