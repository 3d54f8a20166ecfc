// Turns the arguments of a call into the request to send. Whatever throws here is a RequestFailure.
import { demand } from '../../../../codecs/core/demand.js'
import { anyJson } from '../../../../codecs/scalars/any-json.js'
import { stringifyJson } from '../../../json/stringify-json.js'
import { urlOf } from '../base-url.js'
import type { AnyCall, Endpoint } from '../client-types.js'
import type { Route } from '../route.js'
import { entriesFrom, entriesOf, headerParamEntries, setHeaders, type HeaderEntries } from './headers.js'
import { percentEncoded } from './percent-encoding.js'
import { isStream, sendable, sendableAsText } from './sendable.js'
import { whileSending } from './sending.js'
import { FORM_TYPE, writeBody, type Content } from './write-body.js'
import { formFields, urlEncoded, type FormField } from './write-form.js'

export interface Outgoing {
  readonly url: string
  readonly method: string
  readonly headers: Headers
  readonly body: Content['body'] | null
  /** A redirect has led out of the origin of `baseUrl`, now or earlier. */
  readonly isAway?: boolean
}

/** True for a body that can be read only once. */
export const isOneShot = ({ body }: Outgoing): boolean => isStream(body)

const NO_CODEC = 'the endpoint has no codec for it'

function written<A>(part: string, write: () => A): A {
  try {
    return whileSending(write)
  } catch (cause) {
    throw new TypeError(`the ${part} cannot be written`, { cause })
  }
}

/** A query string that is one value, with no name. */
function wholeQuery({ query: codec, queryAs }: Endpoint, query: unknown): string {
  if (query === undefined) return ''
  if (queryAs === 'json') return encodeURIComponent(stringifyJson(sendable(codec!, query)))
  const text = sendableAsText(codec!, query)
  demand(typeof text === 'string', 'its codec must encode to a string')
  return percentEncoded(text, 'it')
}

function writeQuery({ endpoint, style }: Route, { query, extraQuery }: AnyCall): string {
  demand(query === undefined || endpoint.query, NO_CODEC)
  // These names come from the upstream, and may be like `page[cursor]`.
  const keys = Object.fromEntries(Object.keys(extraQuery ?? {}).map((name) => [name, {}]))
  const extra = formFields(sendable(anyJson, extraQuery), { ...style, keys: { ...keys, ...style.keys } })
  if ((endpoint.queryAs ?? 'form') !== 'form')
    return [wholeQuery(endpoint, query), urlEncoded(extra)].filter(Boolean).join('&')
  const own = query === undefined ? [] : formFields(sendableAsText(endpoint.query!, query), style)
  // What the upstream has handed out replaces a parameter of the same name.
  const given = Object.keys(keys).filter((key) => (extraQuery![key] ?? null) !== null)
  const isReplaced = ({ name }: FormField): boolean =>
    given.some((key) => name === key || name.startsWith(`${key}[`))
  return urlEncoded([...own.filter((field) => !isReplaced(field)), ...extra])
}

function writeHeaderParams(
  { endpoint: { headerParams: codec, headerStyle } }: Route,
  value: unknown,
): HeaderEntries {
  if (value === undefined) return []
  demand(codec, NO_CODEC)
  return headerParamEntries(codec, value, headerStyle)
}

/** A client's `Content-Type` is meant for its JSON, unless it names a form. */
function labels({ endpoint: { bodyAs = 'json' } }: Route, type: string | null): boolean {
  const isFormType = type?.toLowerCase().startsWith(FORM_TYPE) === true
  return bodyAs === 'json' || (bodyAs === 'form' && isFormType)
}

function acceptedType({ responseAs = 'json', stream }: Endpoint): string {
  if (stream?.events) return 'text/event-stream'
  return responseAs === 'json' || responseAs === 'json-or-text' ? 'application/json' : '*/*'
}

/**
 * Writes the call, and gives a function that adds the headers, anew each time.
 * `path` has its parameters filled in. `link` makes it a GET of that URL, with the same headers.
 */
export function draftOutgoing(
  route: Route,
  path: string,
  call: AnyCall,
  over: AbortSignal,
  link?: string,
): () => Promise<Outgoing> {
  const { options, base, endpoint, bodyStyle } = route
  // Everything is taken from `call` before the first wait, so the caller may reuse its objects.
  const url =
    link ??
    urlOf(
      base,
      path,
      written('query', () => writeQuery(route, call)),
    )
  const content = link ? undefined : written('body', () => writeBody(endpoint, call.body, bodyStyle, over))
  const params = written('headerParams', () => writeHeaderParams(route, call.headerParams))
  const own = entriesOf(call.headers)

  return async () => {
    const headers = new Headers({ accept: acceptedType(endpoint) })
    if (content) headers.set('content-type', content.type)
    if (base.authorization) headers.set('authorization', base.authorization)
    setHeaders(headers, await entriesFrom(options.headers))
    if (content && !labels(route, headers.get('content-type'))) headers.set('content-type', content.type)
    for (const entries of [await entriesFrom(endpoint.headers), params, own]) setHeaders(headers, entries)
    // Only the writer knows the boundary, and only `fetch` the length of all but a stream.
    if (content && endpoint.bodyAs === 'multipart') headers.set('content-type', content.type)
    if (!isStream(content?.body)) headers.delete('content-length')
    return { url, method: link ? 'GET' : endpoint.method, headers, body: content?.body ?? null }
  }
}
