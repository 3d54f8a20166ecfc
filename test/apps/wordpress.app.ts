import { readFileSync } from 'node:fs'
import { orThrow } from 'io-ts-lenient'
import { paginate, withResponse } from 'io-ts-lenient/http'
import { expect, test } from 'vitest'
import { blogClient } from '../../examples/wordpress/client.js'
import { failureOf } from '../http/upstreams.js'
import { runExample, useWordPress } from './applications.js'

const app = useWordPress()
const blog = (password = app.password) => blogClient(app.url, app.user, password)
const post = (title: string, raw = '') =>
  ({
    title: { raw: title },
    content: { raw },
    status: 'publish',
    dateGmt: new Date('2023-07-01T22:30:00Z'),
  }) as const

test('a post is created, and written back with its date and raw content unchanged', async () => {
  const sent = post('R&D "x"', '<!-- wp:paragraph --><p>a -- b &amp; 😀 \\n</p><!-- /wp:paragraph -->\n')
  const { value, status, headers } = orThrow(await withResponse(blog().createPost, { body: sent }))
  expect([status, headers.get('location')]).toEqual([201, `${app.url}/wp-json/wp/v2/posts/${value.id}`])
  const read = orThrow(await blog().post({ params: { id: value.id } }))
  expect(read).toMatchObject(sent)
  expect(read.content.rendered).not.toBe(sent.content.raw)
  expect(orThrow(await blog().updatePost({ params: read, body: read }))).toEqual(read)
})

test('posts are paged through, with their total', async () => {
  const include: number[] = []
  for (const name of 'abcde') include.push(orThrow(await blog().createPost({ body: post(name) })).id)
  const pages = []
  for await (const page of paginate(blog().posts, { query: { include, perPage: 2 } }))
    pages.push(orThrow(page))
  expect(pages.map(({ value, headers }) => `${value.length}/${headers.get('x-wp-total')}`)).toEqual([
    '2/5',
    '2/5',
    '1/5',
  ])
  expect(pages.flatMap(({ value }) => value.map(({ id }) => id)).sort()).toEqual(include.sort())
})

test('media arrives whole', async () => {
  const image = readFileSync(new URL('../../docs/playground.png', import.meta.url))
  const headerParams = { disposition: 'attachment; filename="a.png"' }
  const media = orThrow(await blog().upload({ body: new Blob([image], { type: 'image/png' }), headerParams }))
  expect(media.mimeType).toBe('image/png')
  expect(Buffer.from(await (await fetch(media.sourceUrl)).arrayBuffer()).equals(image)).toBe(true)
})

test.each([
  [400, 'rest_invalid_param', () => blog().posts({ query: { perPage: 1000 } })],
  [404, 'rest_post_invalid_id', () => blog().post({ params: { id: 999_999 } })],
  [401, 'rest_cannot_create', () => blog('wrong').createPost({ body: post('a') })],
])('a %i says %s', async (status, code, call) =>
  expect(failureOf(await call())).toMatchObject({
    _tag: 'UpstreamFailure',
    status,
    error: { code },
    message: expect.stringContaining(code),
  }),
)

test('the example runs', async () =>
  expect(await runExample('wordpress', app)).toMatch(/^2 of 3: .*\n1 of 3: .*\n.*HTTP 400.*\n.*HTTP 404/))
