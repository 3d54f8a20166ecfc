// npx jiti examples/wordpress/main.ts URL USER    (PASSWORD holds an application password)
// It writes to that site, so give it one for tests.
import { readFile } from 'node:fs/promises'
import { orThrow } from 'io-ts-lenient'
import { paginate } from 'io-ts-lenient/http'
import { blogClient } from './client.js'

const [url, user] = process.argv.slice(2)
const blog = blogClient(url, user, process.env.PASSWORD ?? '')

const image = await readFile(new URL('../../docs/playground.png', import.meta.url))
const media = orThrow(
  await blog.upload({
    body: new Blob([image], { type: 'image/png' }),
    headerParams: { disposition: 'attachment; filename="playground.png"' },
  }),
)

for (const tea of ['Assam', 'Sencha', 'Oolong']) {
  const body = {
    title: { raw: `Tea: ${tea}` },
    content: { raw: `"${tea}" -- brewed.` },
    dateGmt: new Date('2024-03-01'),
  }
  const draft = orThrow(await blog.createPost({ body }))
  orThrow(
    await blog.updatePost({ params: draft, body: { ...draft, status: 'publish', featuredMedia: media.id } }),
  )
}

for await (const page of paginate(blog.posts, { query: { search: 'Tea:', perPage: 2 } })) {
  const { value, headers } = orThrow(page)
  console.log(
    `${value.length} of ${headers.get('X-WP-Total')}:`,
    value.map(({ title }) => title.raw),
  )
}

for (const result of [
  await blog.posts({ query: { perPage: 1000 } }),
  await blog.post({ params: { id: 999_999 } }),
])
  if (result._tag === 'Left') console.log(result.left.message)
