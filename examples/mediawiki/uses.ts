import { orThrow } from 'io-ts-lenient'
import { paginate } from 'io-ts-lenient/http'
import type { Wiki } from './client.js'

/** Gives the token that each write needs. */
export async function logIn(wiki: Wiki, name: string, password: string): Promise<string> {
  const tokenFor = async (type: 'login' | 'csrf') =>
    orThrow(await wiki.token({ query: { type } })).query.tokens.token
  orThrow(
    await wiki.logIn({ body: { lgname: name, lgpassword: password, lgtoken: await tokenFor('login') } }),
  )
  return tokenFor('csrf')
}

export async function allTitles(wiki: Wiki, prefix: string, pageSize = 500): Promise<string[]> {
  const pages = paginate(
    wiki.titles,
    { query: { apprefix: prefix, aplimit: pageSize } },
    { next: ({ value }, call) => value.continue && { ...call, extraQuery: value.continue } },
  )
  const titles: string[] = []
  for await (const page of pages) titles.push(...orThrow(page).value.query.allpages.map(({ title }) => title))
  return titles
}
