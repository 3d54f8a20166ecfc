// Lets `beforeRequest` change a copy of a request. The original stays plain, for retries and redirects.
import { demand } from '../../../codecs/core/demand.js'
import type { PendingRequest } from './hook-types.js'
import { entriesOf, setHeaders } from './request/headers.js'
import { isOneShot, type Outgoing } from './request/outgoing.js'
import type { Route } from './route.js'
import type { Transcript } from './transcript.js'
import { isAmong, isFetchable, parametersOf, parseUrl } from './urls.js'

/** The names of the headers that the hook has set. */
export const headersSet = (plain: Outgoing, sent: Outgoing): string[] =>
  plain === sent
    ? []
    : [...sent.headers].flatMap(([name, value]) => (plain.headers.get(name) === value ? [] : name))

function noteChanges(transcript: Transcript, plain: Outgoing, { url, headers }: PendingRequest): void {
  const before = new URL(plain.url)
  const after = parseUrl(url) ?? before
  const [parameters, segments] = [parametersOf(before.search), before.pathname.split('/')]
  transcript.hookParameters.push(...parametersOf(after.search).filter((each) => !isAmong(each, parameters)))
  transcript.hookSegments.push(...after.pathname.split('/').filter((each) => !segments.includes(each)))
  transcript.requests.push({ ...plain, headers })
}

function checked(plain: Outgoing, request: PendingRequest): Outgoing {
  const { method, body } = plain
  demand(request.method === method && request.body === body, 'it can change only url and headers')
  demand(!(body as ReadableStream | null)?.locked, 'it has read the body, which is a stream')
  const url = parseUrl(request.url)
  demand(url && isFetchable(url), 'the url must be an http or https URL with no user or password')
  url.hash = ''
  const headers = new Headers()
  setHeaders(headers, entriesOf(request.headers))
  if (!isOneShot(plain)) headers.delete('content-length')
  return { url: url.href, method, headers, body }
}

/** Rejects with a `TypeError` where the hook throws, or leaves a request that cannot be sent. */
export async function afterHook(
  { name: endpoint, options: { beforeRequest } }: Route,
  plain: Outgoing,
  attempt: number,
  transcript: Transcript,
): Promise<Outgoing> {
  const { method, url, headers, body } = plain
  const request = { endpoint, attempt, method, url: new URL(url), headers: new Headers(headers), body }
  try {
    await beforeRequest!(request)
    return checked(plain, request)
  } catch (cause) {
    throw new TypeError('beforeRequest failed', { cause })
  } finally {
    // Also after a throw, whose message may quote them.
    noteChanges(transcript, plain, request)
  }
}
