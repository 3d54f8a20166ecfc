import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { orThrow } from 'io-ts-lenient'
import { describe, expect, test, vi } from 'vitest'
import { wikiClient } from '../../examples/mediawiki/client.js'
import { allTitles, logIn } from '../../examples/mediawiki/uses.js'
import { failureOf } from '../http/upstreams.js'
import { runExample, useMediaWiki } from './applications.js'

const app = useMediaWiki()
const image = readFileSync(new URL('../../docs/playground.png', import.meta.url))

async function loggedIn(version: 1 | 2) {
  const wiki = wikiClient(app.url, version)
  return { wiki, token: await logIn(wiki, app.user, app.password) }
}

describe.each([1, 2] as const)('format version %i', (version) => {
  test('an edit is minor only where it says so, and its text comes back as sent', async () => {
    const { wiki, token } = await loggedIn(version)
    const title = `Café ${version} & co`
    const text = 'a+b=c&d\n\n日本 😀 "x" \\'
    const latest = async () =>
      orThrow(await wiki.pages({ query: { titles: [title] } })).query.pages[0].revisions![0]
    expect(orThrow(await wiki.edit({ body: { title, text: 'first', token } })).edit.new).toBe(true)
    expect(orThrow(await wiki.edit({ body: { title, text: 'second', minor: true, token } })).edit.new).toBe(
      false,
    )
    expect((await latest()).minor).toBe(true)
    orThrow(await wiki.edit({ body: { title, text, minor: false, token } }))
    expect(await latest()).toMatchObject({ minor: false, slots: { main: { content: text } } })
  })

  test('a list is continued to its end', async () => {
    const { wiki, token } = await loggedIn(version)
    const titles = ['1', '2', '3', '4', '5'].map((name) => `List${version}/${name}`)
    for (const title of titles) orThrow(await wiki.edit({ body: { title, text: title, token } }))
    expect(await allTitles(wiki, `List${version}/`, 2)).toEqual(titles)
  })

  test('an error with status 200 is shown', async () => {
    const { wiki } = await loggedIn(version)
    expect(failureOf(await wiki.edit({ body: { title: 'A', text: 'a', token: 'stale' } }))).toMatchObject({
      _tag: 'UpstreamFailure',
      status: 200,
      error: { error: { code: 'badtoken' } },
      message: expect.stringContaining('Invalid CSRF token'),
    })
  })

  test('a file arrives whole', async () => {
    const { wiki, token } = await loggedIn(version)
    const body = { filename: `Bild ä${version}.png`, file: new Blob([image]), ignorewarnings: true, token }
    expect(orThrow(await wiki.upload({ body })).upload).toEqual({
      filename: `Bild_ä${version}.png`,
      imageinfo: { size: image.length, sha1: createHash('sha1').update(image).digest('hex') },
    })
  })
})

test('pages, and a missing one, read alike under both format versions', async () => {
  const read = async (version: 1 | 2) =>
    orThrow(await wikiClient(app.url, version).pages({ query: { titles: ['Main Page', 'Nowhere'] } })).query
      .pages
  expect(await read(1)).toEqual(await read(2))
  expect(await read(1)).toMatchObject([
    { title: 'Nowhere', missing: true },
    { title: 'Main Page', missing: false, revisions: [{ timestamp: expect.any(Date) }] },
  ])
})

test('a wrong password is an error of the endpoint', () =>
  expect(logIn(wikiClient(app.url), app.user, 'not-the-password')).rejects.toThrow(/Failed.*Incorrect/))

test('maxlag is waited for and tried again', async () => {
  const requests = vi.spyOn(globalThis, 'fetch')
  // No lag is below this, so the wiki always refuses.
  const failure = failureOf(await wikiClient(app.url).titles({ query: { maxlag: -2 } }))
  expect(failure).toMatchObject({
    _tag: 'UpstreamFailure',
    status: 200,
    error: { error: { code: 'maxlag' } },
  })
  expect('headers' in failure && failure.headers?.get('retry-after')).toBe('5')
  expect(requests).toHaveBeenCalledTimes(3)
  requests.mockRestore()
})

test('the example runs', async () =>
  expect(await runExample('mediawiki', app)).toMatch(
    /Assam.*Oolong.*Sencha[^]*Mocha: missing\nTea\/Assam: Assam is a tea\.\nUploaded Playground\.png\n.*invalidtitle/,
  ))
