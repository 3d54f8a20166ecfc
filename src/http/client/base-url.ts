import { demand } from '../../../codecs/core/demand.js'
import { parametersOf, parseUrl, withoutParameters } from './urls.js'

export interface BaseUrl {
  readonly origin: string
  readonly path: string
  readonly query: string
  /** `fetch` refuses a URL with credentials, so they travel as this header. */
  readonly authorization: string | undefined
}

function basicAuthorization({ username, password }: URL): string | undefined {
  if (!username && !password) return undefined
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  )
  return `Basic ${btoa(bytes)}`
}

export function parseBaseUrl(baseUrl: string | URL): BaseUrl {
  // In a page, the base may be relative.
  const url = baseUrl === undefined ? undefined : parseUrl(baseUrl, globalThis.location?.href)
  // The message leaves the URL out, since it may hold a key.
  demand(url && /^https?:$/.test(url.protocol), 'baseUrl must be an http or https URL')
  return {
    origin: url.origin,
    path: url.pathname,
    query: url.search.slice(1),
    authorization: basicAuthorization(url),
  }
}

/** The URL that a failure may show: it has no credentials and no query. */
export function addressOf(base: BaseUrl, pathAndQuery: string): string {
  const [path] = pathAndQuery.split('?', 1)
  return base.origin + (path ? `${base.path.replace(/\/$/, '')}/${path.replace(/^\//, '')}` : base.path)
}

/** The queries of the base, the endpoint's path and the call follow one another. */
export function urlOf(base: BaseUrl, pathAndQuery: string, callQuery: string): string {
  const query = [base.query, /\?(.*)/s.exec(pathAndQuery)?.[1], callQuery].filter(Boolean).join('&')
  return addressOf(base, pathAndQuery) + (query && `?${query}`)
}

/** A response's URL as a result may hold it, without the query of the base. */
export const shownUrl = (base: BaseUrl, url: string): string =>
  // That of a fake may be relative.
  withoutParameters(new URL(url, base.origin).href, parametersOf(base.query))
