import { demand } from '../../../codecs/core/demand.js'

export interface BaseUrl {
  readonly origin: string
  readonly path: string
  readonly query: string
  /** `fetch` refuses a URL with credentials, so they travel as this header. */
  readonly authorization: string | undefined
}

function parsed(baseUrl: string | URL): URL | undefined {
  try {
    // In a page, the base may be relative.
    return baseUrl === undefined ? undefined : new URL(baseUrl, globalThis.location?.href)
  } catch {
    return undefined
  }
}

function basicAuthorization({ username, password }: URL): string | undefined {
  if (!username && !password) return undefined
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  )
  return `Basic ${btoa(bytes)}`
}

export function parseBaseUrl(baseUrl: string | URL): BaseUrl {
  const url = parsed(baseUrl)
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
export function shownUrl(base: BaseUrl, url: string): string {
  // That of a fake may be relative.
  const shown = new URL(url, base.origin)
  const hidden = new Set(Array.from(new URLSearchParams(base.query), (pair) => pair.join('=')))
  const isShown = (pair: string): boolean => !hidden.has([...new URLSearchParams(pair)].flat().join('='))
  shown.search = shown.search.slice(1).split('&').filter(isShown).join('&')
  return shown.href
}
