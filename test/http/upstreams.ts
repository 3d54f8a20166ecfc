// Ways for an upstream to answer, and helpers for the results.
import type { IncomingMessage, OutgoingHttpHeaders, RequestListener, ServerResponse } from 'node:http'
import { buffer } from 'node:stream/consumers'
import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { lenientInt, struct, type Failure } from 'io-ts-lenient'
import { createClient, type ClientOptions, type Endpoint } from 'io-ts-lenient/http'
import { serve } from '../support/server.js'

export const Item = struct({ id: lenientInt })

export function failureOf<E>(result: Either<E, unknown>): E {
  if (result._tag === 'Right') throw new Error('expected a Left')
  return result.left
}

export const answer =
  (status: number, body: string | Uint8Array = '', headers: OutgoingHttpHeaders = {}): RequestListener =>
  (_, response) =>
    response.writeHead(status, headers).end(body)

export const ok = answer(200, '{"id":"7"}')

/** Each request gets the next handler; the last one stays. */
export function inTurn(...handlers: RequestListener[]): RequestListener {
  return (request, response) => (handlers.length > 1 ? handlers.shift()! : handlers[0])(request, response)
}

export const stalledHeaders: RequestListener = () => {}

export const stalledBody =
  (status = 200, headers: OutgoingHttpHeaders = {}): RequestListener =>
  (_, response) =>
    response.writeHead(status, headers).write('{"id":')

export function resetInBody(request: IncomingMessage, response: ServerResponse) {
  // With no length and a clean close, a cut body would pass for a whole one; chunks rule that out.
  response.writeHead(200).write('{"id":', () => setImmediate(() => request.socket.resetAndDestroy()))
}

export const endless =
  (status = 200, headers: OutgoingHttpHeaders = {}): RequestListener =>
  (_, response) => {
    const chunk = '1,'.repeat(16_384)
    const pour = () => {
      while (response.write(chunk));
    }
    response.writeHead(status, headers).on('drain', pour).write('[')
    pour()
  }

/** A server that keeps each request with its body, and then answers. */
export async function recording(handler: RequestListener = ok) {
  const seen: { method: string; url: string; headers: IncomingMessage['headers']; body: Buffer }[] = []
  const server = await serve(async (request, response) => {
    const { method = '', url = '', headers } = request
    seen.push({ method, url, headers, body: await buffer(request) })
    handler(request, response)
  })
  return Object.assign(server, { seen, calls: () => seen.map(({ method, url }) => `${method} ${url}`) })
}

/** The types are tested elsewhere; here calls come as they may from JavaScript. */
export const callTo = (options: ClientOptions<t.Mixed>, endpoint: Partial<Endpoint> = {}) =>
  createClient(options, { item: { method: 'GET', path: '/item', response: Item, ...endpoint } as Endpoint })
    .item as (call?: object) => Promise<Either<Failure, unknown>>
