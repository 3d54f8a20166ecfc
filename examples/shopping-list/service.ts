// A shopping list held in memory, served by Node's own HTTP server.
import type { IncomingMessage, RequestListener } from 'node:http'
import type * as t from 'io-ts'
import {
  array,
  check,
  Decimal,
  jsonNumber,
  lenientInt,
  lenientString,
  min,
  rule,
  struct,
} from 'io-ts-lenient'
import { decodeRequest, jsonResponse, problemResponse } from 'io-ts-lenient/http'

const Name = check(
  lenientString,
  rule((text: string) => text.trim() !== '', 'expected a name that is not blank'),
)
const NewItem = struct({ name: Name, supermarket: Name, price: check(jsonNumber, min(0)) })
const Item = struct({ id: lenientInt, ...NewItem.fields })
const Items = array(Item)
const Total = struct({ total: jsonNumber })

/** Decimal rounds a sum to 20 digits by default. This class has the most that decimal.js allows. */
const Unrounded = Decimal.clone({ precision: 1e9 })

function problem(status: number, title: string, headers: Record<string, string> = {}): Response {
  return Response.json(
    { type: 'about:blank', title, status },
    { status, headers: { 'content-type': 'application/problem+json', ...headers } },
  )
}

export function shoppingList(): RequestListener {
  const items = new Map<string, t.TypeOf<typeof Item>>()
  let lastId = 0

  function chosen(query: URLSearchParams): t.TypeOf<typeof Items> {
    const wanted = query.get('supermarket')?.toLowerCase()
    return [...items.values()].filter(
      (item) => wanted === undefined || item.supermarket.toLowerCase() === wanted,
    )
  }

  async function add(request: IncomingMessage): Promise<Response> {
    const result = await decodeRequest(NewItem, request)
    if (result._tag === 'Left') return problemResponse(result.left)
    const item = { id: ++lastId, ...result.right }
    items.set(String(item.id), item)
    return jsonResponse(Item, item, { status: 201, headers: { location: `/items/${item.id}` } })
  }

  function remove(gone: t.TypeOf<typeof Items>): Response {
    for (const { id } of gone) items.delete(String(id))
    return new Response(null, { status: 204 })
  }

  function total(query: URLSearchParams): Response {
    const sum = chosen(query).reduce((sum, { price }) => sum.plus(price), new Unrounded(0))
    return jsonResponse(Total, { total: sum })
  }

  function methodsFor(
    request: IncomingMessage,
  ): Record<string, () => Response | Promise<Response>> | undefined {
    const [pathname, ...rest] = request.url!.split('?')
    const query = new URLSearchParams(rest.join('?'))
    if (pathname === '/total') return { GET: () => total(query) }
    if (pathname === '/items') {
      return {
        GET: () => jsonResponse(Items, chosen(query)),
        POST: () => add(request),
        DELETE: () => remove(chosen(query)),
      }
    }
    const id = /^\/items\/(\d+)$/.exec(pathname)?.[1] ?? ''
    const item = items.get(id)
    return item && { GET: () => jsonResponse(Item, item), DELETE: () => remove([item]) }
  }

  async function respond(request: IncomingMessage): Promise<Response> {
    const methods = methodsFor(request)
    if (!methods) return problem(404, 'Not Found')
    const allow = Object.keys(methods).join(', ')
    return methods[request.method!]?.() ?? problem(405, 'Method Not Allowed', { allow })
  }

  return async (request, outgoing) => {
    const response = await respond(request)
    for (const [name, value] of response.headers) outgoing.appendHeader(name, value)
    outgoing.writeHead(response.status).end(await response.text())
  }
}
