// Follows redirects more carefully than `fetch`, which hands headers such as X-Api-Key to any host
// and turns a POST that has moved into a GET.
import { discardBody } from './body.js'
import type { ClientOptions } from './client-types.js'
import type { Outgoing } from './outgoing.js'

const MAX_REDIRECTS = 20
const REDIRECT_STATUSES = [301, 302, 303, 307, 308]
const HEADERS_FOR_ANY_ORIGIN = ['accept', 'accept-language', 'content-type', 'user-agent']

function targetOf({ status, headers }: Response, from: string): URL | undefined {
  const location = REDIRECT_STATUSES.includes(status) ? headers.get('location') : null
  if (location === null || !URL.canParse(location, from)) return undefined
  const target = new URL(location, from)
  return /^https?:$/.test(target.protocol) && !target.username && !target.password ? target : undefined
}

function redirected({ url, method, headers, body }: Outgoing, status: number, target: URL): Outgoing {
  const isSameOrigin = target.origin === new URL(url).origin
  const kept = new Headers(
    [...headers].filter(([name]) => isSameOrigin || HEADERS_FOR_ANY_ORIGIN.includes(name)),
  )
  // 302 is what PHP's header('Location: …') sends once a POST is done.
  const pointsToResult = status === 303 ? method !== 'HEAD' : status === 302 && method === 'POST'
  if (!pointsToResult) return { url: target.href, method, headers: kept, body }
  kept.delete('content-type')
  return { url: target.href, method: 'GET', headers: kept, body: null }
}

/** A redirect that cannot be followed is given back as the response. */
export async function fetchFollowing(
  fetch: NonNullable<ClientOptions['fetch']>,
  outgoing: Outgoing,
  signal: AbortSignal,
): Promise<Response> {
  // Pages and their workers, which have an origin, are not shown where a redirect leads.
  const redirect = 'origin' in globalThis ? 'follow' : 'manual'
  for (let count = 0; ; count++) {
    signal.throwIfAborted()
    const { url, method, headers, body } = outgoing
    const response = await fetch(url, { method, headers: new Headers(headers), body, redirect, signal })
    const target = count < MAX_REDIRECTS ? targetOf(response, url) : undefined
    if (!target) return response
    discardBody(response)
    outgoing = redirected(outgoing, response.status, target)
  }
}
