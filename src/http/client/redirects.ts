// Follows redirects more carefully than `fetch`, which hands headers such as X-Api-Key to any host
// and turns a POST that has moved into a GET.
import { headersSet } from './before-request.js'
import { isOneShot, type Outgoing } from './request/outgoing.js'
import { isFetchable, originOf, parseUrl, withoutParameters, type Parameter } from './urls.js'

const MAX_REDIRECTS = 20
const REDIRECT_STATUSES = [301, 302, 303, 307, 308]

/** These describe the body, or make a write conditional. */
const OF_THE_WRITE =
  /^(?:content-(?:type|language|encoding|disposition|range|length|md5|digest)|if-(?:match|none-match|unmodified-since)|idempotency-key)$/
/** Without these, a write may do what it must not. */
const CONDITION = /^(?:if-|idempotency-key$)/
/** With those, all that another origin gets. */
const HARMLESS = /^(?:accept|accept-language|user-agent|range|if-range|if-modified-since)$/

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
  const target = location === undefined ? undefined : parseUrl(location, from)
  if (!target || !isFetchable(target)) return undefined
  target.hash = ''
  return target
}

export const isRead = ({ method }: Outgoing): boolean => method === 'GET' || method === 'HEAD'

export function leavesOrigin({ url }: Outgoing, response: Response): boolean {
  const target = targetOf(response, url)
  return target !== undefined && target.origin !== originOf(url)
}

const only = (headers: Headers, isKept: (name: string) => boolean): Headers =>
  new Headers([...headers].filter(([name]) => isKept(name)))

/**
 * The request that a response leads to, if it is a redirect that can be followed. `chain` holds the requests
 * so far, as they were before `beforeRequest`, and `sent` is the last of them after it.
 */
export function redirected(
  chain: readonly Outgoing[],
  sent: Outgoing,
  response: Response,
  hookParameters: readonly Parameter[],
): Outgoing | undefined {
  const last = chain.at(-1)!
  const { method, body } = last
  const { status } = response
  const target = chain.length <= MAX_REDIRECTS ? targetOf(response, sent.url) : undefined
  if (!target) return undefined
  // A server may hand the whole query on.
  const plainUrl = (url: string): string => withoutParameters(new URL(url).href, hookParameters)
  const url = plainUrl(target.href)
  const isWrite = !isRead(last)
  const isRepeat = isWrite && [...chain, sent].some((each) => plainUrl(each.url) === url)
  // 302 is what PHP's header('Location: …') sends once a POST is done. A POST that "has moved" to itself is done too.
  const pointsToResult =
    isWrite && (status === 303 || (method === 'POST' && (status === 302 || (status === 301 && isRepeat))))
  if (!pointsToResult && (isRepeat || isOneShot(last))) return undefined
  const isSameOrigin = target.origin === originOf(sent.url)
  if (
    !isSameOrigin &&
    isWrite &&
    !pointsToResult &&
    headersSet(last, sent).some((name) => CONDITION.test(name))
  )
    return undefined
  const isAway = last.isAway === true || !isSameOrigin || target.origin !== originOf(last.url)
  // Within an origin that the hook itself chose, the request goes on as the hook left it.
  const keepsChanges = isAway && isSameOrigin
  const headers = only((keepsChanges ? sent : last).headers, (name) =>
    OF_THE_WRITE.test(name) ? !pointsToResult : isSameOrigin || HARMLESS.test(name),
  )
  const next = { url: keepsChanges && !last.isAway ? target.href : url, headers, isAway }
  return pointsToResult ? { ...next, method: 'GET', body: null } : { ...next, method, body }
}

/** The chain from which a call starts again with new headers. A write that is done is not repeated. */
export function restarted(chain: readonly Outgoing[], renewed: Outgoing): Outgoing[] {
  const afterWrite = chain.findIndex(({ method }) => method !== renewed.method)
  if (afterWrite < 0) return [renewed]
  const headers = only(renewed.headers, (name) => !OF_THE_WRITE.test(name))
  return [...chain.slice(0, afterWrite), { ...chain[afterWrite], headers }]
}
