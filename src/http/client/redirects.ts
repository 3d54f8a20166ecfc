// Follows redirects more carefully than `fetch`, which hands headers such as X-Api-Key to any host
// and turns a POST that has moved into a GET.
import { isOneShot, type Outgoing } from './request/outgoing.js'

const MAX_REDIRECTS = 20
const REDIRECT_STATUSES = [301, 302, 303, 307, 308]

/** These describe the body, or make a write conditional. */
const OF_THE_WRITE =
  /^(?:content-(?:type|language|encoding|disposition|range|length|md5|digest)|if-(?:match|none-match|unmodified-since)|idempotency-key)$/
/** With those, all that another origin gets. */
const HARMLESS = /^(?:accept|accept-language|user-agent|range|if-range|if-modified-since)$/

let isBrowser: boolean | undefined

/** Only a browser hides where a redirect leads, and only a browser keeps a program from setting a cookie. */
export function redirectMode(): RequestRedirect {
  isBrowser ??= !new Request('http://localhost/', { headers: { cookie: 'a=1' } }).headers.has('cookie')
  return isBrowser ? 'follow' : 'manual'
}

/** `Headers` gives bytes as Latin-1. In a URL they must stay those bytes, which are mostly UTF-8. */
export function fromHeader(text: string): string {
  if (!/[\x80-\xff]/.test(text) || /[^\0-\xff]/.test(text)) return text
  return text.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`)
}

function locationOf(headers: Headers): string | undefined {
  const joined = headers.get('location')
  if (joined === null) return undefined
  // `Headers` joins repeated headers with a comma and a space.
  const [first, ...others] = joined.split(', ')
  if (others.every((other) => other === first)) return fromHeader(first)
  return others.some((other) => /^(?:\/|https?:)/i.test(other)) ? undefined : fromHeader(joined)
}

function targetOf({ status, headers }: Response, from: string): URL | undefined {
  const location = REDIRECT_STATUSES.includes(status) ? locationOf(headers) : undefined
  if (location === undefined || !URL.canParse(location, from)) return undefined
  const target = new URL(location, from)
  target.hash = ''
  return /^https?:$/.test(target.protocol) && !target.username && !target.password ? target : undefined
}

/** The request that a response leads to, if it is a redirect that can be followed. `sent` ends with the last request. */
export function redirected(sent: readonly Outgoing[], response: Response): Outgoing | undefined {
  const last = sent.at(-1)!
  const { url, method, headers, body } = last
  const { status } = response
  const target = sent.length <= MAX_REDIRECTS ? targetOf(response, url) : undefined
  if (!target) return undefined
  const isRead = method === 'GET' || method === 'HEAD'
  const isRepeat = !isRead && sent.some((each) => new URL(each.url).href === target.href)
  // 302 is what PHP's header('Location: …') sends once a POST is done. A POST that "has moved" to itself is done too.
  const pointsToResult =
    !isRead && (status === 303 || (method === 'POST' && (status === 302 || (status === 301 && isRepeat))))
  if (!pointsToResult && (isRepeat || isOneShot(last))) return undefined
  const isSameOrigin = target.origin === new URL(url).origin
  const isKept = (name: string): boolean =>
    OF_THE_WRITE.test(name) ? !pointsToResult : isSameOrigin || HARMLESS.test(name)
  const next = { url: target.href, headers: new Headers([...headers].filter(([name]) => isKept(name))) }
  return pointsToResult ? { ...next, method: 'GET', body: null } : { ...next, method, body }
}
