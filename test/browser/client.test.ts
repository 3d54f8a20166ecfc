import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { describeWithBrowser, launchChromium } from '../support/browser.js'
import { serve } from '../support/server.js'

declare const L, http, callTo, outcome, outcomes

describeWithBrowser('a client in Chromium', () => {
  let browser: Browser
  let script: string
  beforeAll(async () => {
    browser = await launchChromium()
    const entryPoints = [fileURLToPath(new URL('client-page.ts', import.meta.url))]
    script = (await build({ entryPoints, bundle: true, write: false })).outputFiles[0].text
  })
  afterAll(() => browser?.close())

  /** It answers with the status and the headers in the query, and lets any origin ask. */
  async function origin() {
    const seen = []
    const { url } = await serve(({ method, url, headers }, response) => {
      const { pathname, searchParams } = new URL(url!, 'http://localhost')
      const { status = 200, body = '1', ...asked } = Object.fromEntries(searchParams)
      response.setHeader('access-control-allow-origin', '*')
      response.setHeader('access-control-allow-headers', '*, authorization')
      if (pathname === '/page')
        return response.setHeader('content-type', 'text/html').end('<script src="/page.js"></script>')
      if (pathname === '/page.js')
        return response.setHeader('content-type', 'text/javascript; charset=utf-8').end(script)
      if (method === 'OPTIONS' || pathname !== '/') return response.end()
      seen.push(headers)
      response.writeHead(headers.authorization === 'old' ? 401 : Number(status), asked).end(body)
    })
    return { url, seen, at: (query) => `${url}/?${new URLSearchParams(query)}` }
  }

  async function open() {
    const [home, api, other] = [await origin(), await origin(), await origin()]
    const page = await browser.newPage()
    onTestFinished(() => page.close())
    await page.goto(`${home.url}/page`)
    return { page, home, api, other }
  }

  test.each([{}, { 'content-encoding': 'gzip' }])(
    'the answer to a HEAD may have a Content-Length: %o',
    async (more) => {
      const { page, home } = await open()
      const got = await page.evaluate(
        async (baseUrl) => {
          const response = L.optional(L.lenientInt)
          const results = [
            await callTo({ baseUrl }, { method: 'HEAD', response })(),
            await callTo({ baseUrl }, { method: 'HEAD', response: L.withDefault(L.lenientInt, 0) })(),
            await L.decodeResponse(response, fetch(baseUrl, { method: 'HEAD' })),
          ]
          return results.map(outcome)
        },
        home.at({ 'content-length': 120, ...more }),
      )
      expect(got).toEqual([undefined, 0, undefined])
    },
  )

  test.each([
    ['api', {}, 1, 1],
    ['api', { 'access-control-expose-headers': 'Link' }, 2, 0],
    ['home', {}, 2, 0],
  ])('paginate on %s with %o gives %d pages and %d warnings', async (where, exposed, pages, count) => {
    const { page, ...origins } = await open()
    const path = origins[where]
      .at({ link: '</?body=2>; rel=next', ...exposed })
      .slice(origins[where].url.length)
    const got = await page.evaluate(
      async ([baseUrl, path]) => {
        const warnings = []
        console.warn = (text) => warnings.push(text)
        const call = callTo({ baseUrl }, { path })
        await outcomes(http.paginate(call))
        return { pages: (await outcomes(http.paginate(call))).length, warnings }
      },
      [origins[where].url, path],
    )
    expect(got).toEqual({
      pages,
      warnings: Array(count).fill(expect.stringContaining('Access-Control-Expose-Headers')),
    })
  })

  test('a failure says that Retry-After may be hidden', async () => {
    const { page, api } = await open()
    const said = (more) =>
      page.evaluate(
        async (baseUrl) => outcome(await callTo({ baseUrl, retry: 0 })()),
        api.at({ status: 429, 'retry-after': 60, ...more }),
      )
    expect(await said({})).toMatch(/HTTP 429 .*hides Retry-After/)
    expect(await said({ 'access-control-expose-headers': 'Retry-After' })).toMatch(/Too Many Requests$/)
  })

  test.each(['hook', 'same-origin'])('under %s, no request leaves the origin', async (way) => {
    const { page, home, api, other } = await open()
    const redirect = (from, to, method = 'GET') =>
      page.evaluate(
        async ([baseUrl, way, method]) => {
          const beforeRequest = ({ headers }) => headers.set('x-key', 'k')
          return outcome(
            await callTo(
              { baseUrl, ...(way === 'hook' ? { beforeRequest } : { redirect: way }) },
              { method },
            )(),
          )
        },
        [from.at({ status: 307, location: to.at({ body: 2 }) }), way, method],
      )
    expect([await redirect(home, home), await redirect(home, home, 'POST')]).toEqual([2, 2])
    for (const from of [home, api])
      expect(await redirect(from, other)).toMatch(/^HttpFailure: .*another origin/)
    expect(await redirect(home, other, 'POST')).toMatch(/^NetworkFailure/)
    expect(other.seen).toEqual([])
  })

  test('a token is refreshed, and the browser itself keeps Authorization from another origin', async () => {
    const { page, api, other } = await open()
    const got = await page.evaluate(
      async (baseUrl) => {
        let token = 'old'
        const beforeRequest = ({ headers }) => headers.set('authorization', token)
        const onUnauthorized = async () => (token = (await call())._tag === 'Left' ? 'new' : 'old')
        const call = callTo({ baseUrl, beforeRequest, onUnauthorized })
        return outcome(await call())
      },
      api.at({ status: 302, location: other.at({ body: 2 }) }),
    )
    expect([got, api.seen.map(({ authorization }) => authorization)]).toEqual([2, ['old', 'old', 'new']])
    expect(other.seen.map(({ authorization }) => authorization)).toEqual([undefined])
  })

  test('server-sent events are read', async () => {
    const { page, api } = await open()
    const got = await page.evaluate(
      (baseUrl) => outcomes(callTo({ baseUrl }, { stream: { events: true, end: 'bye' } })()),
      api.at({ body: 'data: "1"\r\n\r\ndata: 2\n\ndata: bye\n\n' }),
    )
    expect(got).toEqual([1, 2])
  })
})
