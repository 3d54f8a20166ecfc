// One request, handed to `fetch`.
import { discardBody } from '../body.js'
import { checkResponse, responseOn } from '../given-response.js'
import { isBrowser } from '../is-browser.js'
import { throwIfAborted, until } from '../until.js'
import { headersSet } from './before-request.js'
import type { Fetch } from './fetch-types.js'
import { isRead } from './redirects.js'
import { isOneShot, type Outgoing } from './request/outgoing.js'
import type { Route } from './route.js'
import { originOf } from './urls.js'

async function fetched(
  { options, fetchOptions }: Route,
  outgoing: Outgoing,
  signal: AbortSignal,
  redirecting: Pick<RequestInit, 'redirect' | 'mode'>,
): Promise<Response> {
  throwIfAborted(signal)
  const { url, method, headers, body } = outgoing
  const init = {
    ...fetchOptions,
    ...redirecting,
    ...(isOneShot(outgoing) && { duplex: 'half' }),
    method,
    headers: new Headers(headers),
    body,
    signal,
  } as RequestInit
  const request = async (): Promise<Response> => ((options.fetch as Fetch | undefined) ?? fetch)(url, init)
  const pending = request().catch(responseOn)
  // A replaced `fetch` may not watch the signal.
  pending.then((response) => signal.aborted && discardBody(response)).catch(() => {})
  const response = await until(signal, pending)
  checkResponse(response, 'fetch gave no Response')
  return response
}

/**
 * Outside a browser, a redirect comes back for the client to follow. A browser hides where it leads, and takes
 * every header but Authorization along. So it may follow one only as far as it can be held to the origin.
 */
export async function send(
  route: Route,
  plain: Outgoing,
  sent: Outgoing,
  signal: AbortSignal,
): Promise<Response> {
  if (!isBrowser()) return fetched(route, sent, signal, { redirect: 'manual' })
  const mustStay = route.staysInOrigin || headersSet(plain, sent).some((name) => name !== 'authorization')
  if (!mustStay) return fetched(route, sent, signal, { redirect: 'follow' })
  const isToPage = originOf(sent.url) === globalThis.origin
  const withinPage = (): Promise<Response> =>
    fetched(route, sent, signal, { redirect: 'follow', mode: 'same-origin' })
  if (isToPage && !isRead(sent)) return withinPage()
  // To a browser, a redirect that it refuses is a network error. Asking first tells the two apart.
  const response = await fetched(route, sent, signal, { redirect: 'manual' })
  if (!isToPage || response.type !== 'opaqueredirect') return response
  return withinPage().catch(() => (throwIfAborted(signal), response))
}
