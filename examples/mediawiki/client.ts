// A client for MediaWiki's Action API. Its codecs read both of its format versions.
import makeFetchCookie from 'fetch-cookie'
import {
  array,
  blob,
  delimited,
  enumOf,
  field,
  lenientDate,
  lenientInt,
  lenientString,
  optional,
  presenceFlag,
  record,
  struct,
  valuesOf,
} from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'

const secret = field(lenientString, { secret: true })

/** Version 1 has the text under `*`. */
const Revision = struct({
  minor: presenceFlag,
  timestamp: lenientDate,
  slots: struct({ main: struct({ content: field(lenientString, { aliases: ['*'] }) }) }),
})

/** Version 1 keys pages by their ids, and writes true as `""`. */
const Page = struct({ title: lenientString, missing: presenceFlag, revisions: optional(array(Revision)) })

export const wikiClient = (url: string, formatVersion: 1 | 2 = 2) =>
  createClient(
    {
      baseUrl: `${url}/api.php?format=json&formatversion=${formatVersion}`,
      headers: { 'User-Agent': 'wiki-example/1.0' },
      // A login lives in cookies.
      fetch: makeFetchCookie(fetch),
      error: struct({ error: struct({ code: lenientString, info: lenientString }) }),
      // A lagging wiki answers with status 200, an error and Retry-After.
      retry: { upstreamErrors: true },
      timeoutMs: 30_000,
    },
    {
      token: {
        method: 'GET',
        path: '?action=query&meta=tokens',
        query: struct({ type: enumOf(['login', 'csrf']) }),
        response: struct({
          query: struct({
            tokens: struct({
              token: field(lenientString, { key: 'csrftoken', aliases: ['logintoken'], secret: true }),
            }),
          }),
        }),
      },
      logIn: {
        method: 'POST',
        path: '?action=login',
        bodyAs: 'form',
        body: struct({ lgname: lenientString, lgpassword: secret, lgtoken: secret }),
        response: struct({ login: struct({ result: enumOf(['Success']), lgusername: lenientString }) }),
        error: struct({ login: struct({ result: enumOf(['Failed', 'Aborted']), reason: lenientString }) }),
      },
      edit: {
        method: 'POST',
        path: '?action=edit&assert=user',
        bodyAs: 'form',
        // The wiki takes any `minor` that is sent for true.
        body: struct({ title: lenientString, text: lenientString, minor: presenceFlag, token: secret }),
        response: struct({ edit: struct({ new: presenceFlag, newrevid: optional(lenientInt) }) }),
      },
      titles: {
        method: 'GET',
        path: '?action=query&list=allpages',
        query: struct({
          apprefix: optional(lenientString),
          aplimit: optional(lenientInt),
          maxlag: optional(lenientInt),
        }),
        response: struct({
          continue: optional(record(lenientString)),
          query: struct({ allpages: array(struct({ title: lenientString })) }),
        }),
      },
      pages: {
        method: 'GET',
        path: '?action=query&prop=revisions&rvprop=content|flags|timestamp&rvslots=main',
        query: struct({ titles: delimited(lenientString, '|', { writeAs: 'text' }) }),
        response: struct({ query: struct({ pages: valuesOf(Page) }) }),
      },
      upload: {
        method: 'POST',
        path: '?action=upload&assert=user',
        bodyAs: 'multipart',
        body: struct({ filename: lenientString, file: blob, ignorewarnings: presenceFlag, token: secret }),
        response: struct({
          upload: struct({
            filename: lenientString,
            imageinfo: struct({ size: lenientInt, sha1: lenientString }),
          }),
        }),
      },
    },
  )

export type Wiki = ReturnType<typeof wikiClient>
