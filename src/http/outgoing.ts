// Turns the arguments of a call into the request to send. Whatever throws here is a RequestFailure.
import { demand } from '../../codecs/core/codec.js'
import { encodeJson } from '../decode/encode-json.js'
import { urlOf, type BaseUrl } from './base-url.js'
import type { AnyCall, ClientOptions, Endpoint, HeaderValues } from './client-types.js'
import { writeForm } from './write-form.js'

export interface Outgoing {
  readonly url: string
  readonly method: string
  readonly headers: Headers
  readonly body: string | null
}

const MEDIA_TYPES = { json: 'application/json', form: 'application/x-www-form-urlencoded' }
const NO_CODEC = 'the endpoint has no codec for it'
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/
const HEADER_VALUE = /^[\t\x20-\x7e\x80-\xff]*$/

type HeaderEntries = readonly (readonly [string, string | undefined])[]

function entriesOf(values: HeaderValues | undefined): HeaderEntries {
  if (!values) return []
  return Symbol.iterator in values ? [...(values as Iterable<[string, string]>)] : Object.entries(values)
}

/** The checks come before `Headers`' own, whose errors quote the value. */
function setHeaders(headers: Headers, entries: HeaderEntries): void {
  for (const [name] of entries) {
    demand(HEADER_NAME.test(name), 'a header name is empty or holds a character that HTTP forbids')
    headers.delete(name)
  }
  for (const [name, value] of entries) {
    if (value === undefined || value === null) continue
    const text = String(value).trim()
    demand(HEADER_VALUE.test(text), `the header ${name} holds a control character or one beyond Latin-1`)
    headers.append(name, text)
  }
}

function written<A>(part: string, write: () => A): A {
  try {
    return write()
  } catch (cause) {
    throw new TypeError(`the ${part} cannot be written`, { cause })
  }
}

async function sharedHeaders({ headers }: ClientOptions): Promise<HeaderValues | undefined> {
  try {
    return typeof headers === 'function' ? await headers() : headers
  } catch (cause) {
    throw new TypeError('the headers function failed', { cause })
  }
}

function writeQuery({ query: codec }: Endpoint, value: unknown): string {
  if (value === undefined) return ''
  demand(codec, NO_CODEC)
  return writeForm(codec, value)
}

function writeBody({ body: codec, bodyAs }: Endpoint, value: unknown): string | null {
  if (value === undefined) {
    demand(!codec || codec.is(value), 'it is missing')
    return null
  }
  demand(codec, NO_CODEC)
  return bodyAs === 'form' ? writeForm(codec, value) : encodeJson(codec, value)
}

/** `path` has its parameters filled in. */
export async function buildOutgoing(
  options: ClientOptions,
  base: BaseUrl,
  endpoint: Endpoint,
  path: string,
  call: AnyCall,
): Promise<Outgoing> {
  // Everything is taken from `call` before the first wait, so the caller may reuse its objects.
  const query = written('query', () => writeQuery(endpoint, call.query))
  const body = written('body', () => writeBody(endpoint, call.body))
  const own = entriesOf(call.headers)

  const headers = new Headers({ accept: 'application/json' })
  if (body !== null) headers.set('content-type', MEDIA_TYPES[endpoint.bodyAs ?? 'json'])
  if (base.authorization) headers.set('authorization', base.authorization)
  setHeaders(headers, entriesOf(await sharedHeaders(options)))
  setHeaders(headers, own)
  return { url: urlOf(base, path, query), method: endpoint.method, headers, body }
}
