// A client for WordPress's REST API, with an application password.
import {
  array,
  blob,
  dateOf,
  enumOf,
  field,
  jbool,
  lenientInt,
  lenientString,
  nullable,
  optional,
  partial,
  struct,
  withDefault,
} from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'

/** `raw` is what the author wrote, and `rendered` what the site's filters make of it. */
const Text = struct({ raw: lenientString, rendered: field(lenientString, { readOnly: true }) })

const Post = struct(
  {
    id: field(lenientInt, { readOnly: true }),
    // In UTC, though it does not say so. A draft may have none.
    dateGmt: nullable(dateOf({ format: 'yyyy-MM-ddTHH:mm:ss' })),
    status: withDefault(enumOf(['publish', 'future', 'draft', 'pending', 'private']), 'draft'),
    title: Text,
    content: Text,
    sticky: withDefault(jbool, false),
    featuredMedia: optional(lenientInt, { also: [0] }),
  },
  { rename: 'snake_case' },
)

const Search = partial(
  struct(
    { search: lenientString, include: array(lenientInt), perPage: lenientInt },
    { rename: 'snake_case' },
  ),
)

export const blogClient = (url: string, user: string, password: string) =>
  createClient(
    {
      // Only that context shows the raw texts.
      baseUrl: `${url}/wp-json/wp/v2?context=edit`,
      headers: { Authorization: `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}` },
      queryStyle: { lists: 'comma' },
      error: struct({ code: lenientString, message: lenientString }),
    },
    {
      posts: { method: 'GET', path: '/posts', query: Search, response: array(Post) },
      post: { method: 'GET', path: '/posts/:id', response: Post },
      createPost: { method: 'POST', path: '/posts', body: Post, response: Post },
      updatePost: { method: 'PUT', path: '/posts/:id', body: Post, response: Post },
      upload: {
        method: 'POST',
        path: '/media',
        bodyAs: 'raw',
        body: blob,
        headerParams: struct({ disposition: field(lenientString, { key: 'Content-Disposition' }) }),
        response: struct({ id: lenientInt, mimeType: lenientString, sourceUrl: lenientString }),
        timeoutMs: 60_000,
      },
    },
  )
