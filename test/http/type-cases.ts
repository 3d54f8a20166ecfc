// Checked by types.test.ts and never run.
import type { IncomingMessage } from 'node:http'
import type { Either } from 'fp-ts/lib/Either.js'
import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import * as t from 'io-ts'
import {
  array,
  decodeResponse,
  jsonNumber,
  lenientBigInt,
  lenientInt,
  lenientString,
  optional,
  struct,
  type Decimal,
  type Failure,
} from 'io-ts-lenient'
import * as L from 'io-ts-lenient'
import {
  createClient,
  decodeRequest,
  jsonResponse,
  paginate,
  withResponse,
  type Client,
  type ClientOptions,
  type Endpoint,
} from 'io-ts-lenient/http'
import nodeFetch from 'node-fetch'
import { Agent, fetch as undiciFetch } from 'undici'
import { expectTypeOf, test } from 'vitest'

const Product = struct({ id: lenientBigInt, price: jsonNumber })
const client = createClient(
  { baseUrl: 'https://shop.example', fetch },
  {
    plain: { method: 'GET', path: '/products', response: array(Product) },
    file: { method: 'GET', path: '/:owner_id/files/:name.json', response: Product },
    range: { method: 'GET', path: '/at/12:30/:from-:to:list?by=:key2', response: Product },
    search: { method: 'GET', path: '/', query: struct({ page: optional(lenientInt) }), response: Product },
    find: { method: 'GET', path: '/', query: t.type({ text: t.string }), response: Product },
    add: {
      method: 'POST',
      path: '/',
      body: Product,
      response: Product,
      error: struct({ error: lenientString }),
    },
  },
)

type CallOf<Name extends keyof typeof client> = NonNullable<Parameters<(typeof client)[Name]>[0]>
type LeftOf<F extends (...args: never[]) => unknown> =
  Awaited<ReturnType<F>> extends Either<infer E, unknown> ? E : never
type Param = string | number | bigint

test('parameters come from the path', () => {
  expectTypeOf<CallOf<'file'>['params']>().toEqualTypeOf<{ readonly owner_id: Param; readonly name: Param }>()
  expectTypeOf<keyof CallOf<'range'>['params']>().toEqualTypeOf<'from' | 'to' | 'key2'>()
  expectTypeOf<keyof CallOf<'plain'>>().toEqualTypeOf<
    'headers' | 'signal' | 'extraQuery' | 'timeoutMs' | 'fetchOptions'
  >()
})

test('the query and the body come from their codecs', () => {
  expectTypeOf<NonNullable<CallOf<'search'>['query']>>().toEqualTypeOf<{ page?: number }>()
  expectTypeOf<CallOf<'find'>['query']>().toEqualTypeOf<{ text: string }>()
  expectTypeOf<CallOf<'add'>['body']>().toEqualTypeOf<{ id: bigint; price: Decimal }>()
})

test('only what is required must be given', () => {
  expectTypeOf(client.plain).toBeCallableWith()
  expectTypeOf(client.search).toBeCallableWith()
  // @ts-expect-error: the parameters are missing
  expectTypeOf(client.file).toBeCallableWith()
  // @ts-expect-error: `name` is missing
  expectTypeOf(client.file).toBeCallableWith({ params: { owner_id: 1 } })
  // @ts-expect-error: the query is missing
  expectTypeOf(client.find).toBeCallableWith({})
  // @ts-expect-error: the body is missing
  expectTypeOf(client.add).toBeCallableWith({})
  // @ts-expect-error: the endpoint has no body
  expectTypeOf(client.plain).toBeCallableWith({ body: 1 })
})

test('a call is a TaskEither with the failures that it can give', () => {
  expectTypeOf(() => client.plain()).toExtend<TaskEither<Failure, { id: bigint; price: Decimal }[]>>()
  type Upstream<Name extends keyof typeof client> = Extract<
    LeftOf<(typeof client)[Name]>,
    { _tag: 'UpstreamFailure' }
  >
  expectTypeOf<Upstream<'add'>['error']>().toEqualTypeOf<{ error: string }>()
  expectTypeOf<Upstream<'plain'>>().toBeNever()
  expectTypeOf<LeftOf<typeof decodeResponse>['_tag']>().toEqualTypeOf<
    Exclude<Failure['_tag'], 'UpstreamFailure' | 'RequestFailure'>
  >()
})

test('the server helpers take both kinds of request, and only values of the codec', () => {
  expectTypeOf<IncomingMessage | Request>().toExtend<Parameters<typeof decodeRequest>[1]>()
  // @ts-expect-error: the value is no number
  expectTypeOf(() => jsonResponse(lenientInt, '1')).returns.toEqualTypeOf<Response>()
})

const Line = struct({ sku: lenientString, count: L.withDefault(lenientInt, 1) })
const Order = struct({
  id: L.field(lenientInt, { readOnly: true }),
  lines: array(Line),
  gift: optional(Line),
})
const Rates = struct({ last: lenientInt }, { rest: array(lenientString) })
const endpoints = {
  order: { method: 'POST', path: '/v:{version}/orders', body: Order, response: Order },
  lines: { method: 'GET', path: '/', query: L.omit(Line, ['sku']), response: Line },
  rates: {
    method: 'PUT',
    path: '/',
    body: Rates,
    headerParams: struct({ tag: lenientString }),
    response: Rates,
  },
  all: { method: 'GET', path: '/', stream: { at: ['data'] }, response: Line },
} as const
const options: ClientOptions = { baseUrl: 'https://shop.example' }
const shop = createClient({ ...options, error: struct({ code: lenientInt }) }, endpoints)

test('a field with a default or readOnly may be left out, at any depth', () => {
  shop.order({ params: { version: 1 }, body: { lines: [{ sku: 'a' }], gift: { sku: 'b' } } })
  shop.lines()
  // @ts-expect-error: `sku` has no default
  shop.order({ params: { version: 1 }, body: { lines: [{ count: 1 }] } })
  expectTypeOf<t.TypeOf<typeof Line>>().toEqualTypeOf<{ sku: string; count: number }>()
})

test('a struct with fields and a rest can be written', () => {
  const body = { last: 7, XBT: ['1'] }
  shop.rates({ body, headerParams: { tag: 'a' } })
  L.encodeJson(array(Rates), [body])
  jsonResponse(Rates, body)
  // @ts-expect-error: the header is missing
  shop.rates({ body })
  // @ts-expect-error: `last` is a number
  L.encodeJson(Rates, { last: ['1'] })
})

test("the client's error codec is in each call's type, and only where it is set", async () => {
  type Upstream<F extends (...args: never[]) => unknown> = Extract<LeftOf<F>, { _tag: 'UpstreamFailure' }>
  const bare: Client<typeof endpoints> = createClient(options, endpoints)
  expectTypeOf<Upstream<typeof shop.lines>['error']>().toEqualTypeOf<{ code: number }>()
  expectTypeOf<Upstream<typeof bare.lines>>().toBeNever()
  expectTypeOf(createClient(options, endpoints).lines).toEqualTypeOf(bare.lines)
})

test('responses, pages and streams keep the types of their endpoint', async () => {
  type Line = t.TypeOf<typeof Line>
  expectTypeOf(L.orThrow(await withResponse(shop.lines)).value).toEqualTypeOf<Line>()
  for await (const line of shop.all()) expectTypeOf(L.orThrow(line)).toEqualTypeOf<Line>()
  for await (const page of paginate(
    shop.lines,
    {},
    { next: ({ value }, call) => ({ ...call, query: value }) },
  ))
    expectTypeOf(L.orThrow(page).value).toEqualTypeOf<Line>()
  // @ts-expect-error: the call is missing
  withResponse(shop.order)
  // @ts-expect-error: the call is missing
  paginate(shop.order)
})

test('a plain codec still passes for one with a default, and a struct for any struct', () => {
  let count = L.withDefault(lenientInt, 1)
  count = count.is(1) ? lenientInt : count
  const fieldsOf = <F extends L.Fields>(codec: L.StructCodec<F>) => array(struct({ ...codec.fields, count }))
  expectTypeOf(fieldsOf(Order)).toExtend<t.Mixed>()
  expectTypeOf(array(Line)).toExtend<L.Codec<t.TypeOf<typeof Line>[], Record<string, unknown>[]>>()
})

test('another fetch fits, and one that is written in place keeps its types', () => {
  const { baseUrl } = options
  createClient({ baseUrl, fetch: undiciFetch, fetchOptions: { dispatcher: new Agent() } }, endpoints)
  createClient({ baseUrl, fetch: nodeFetch }, endpoints)
  createClient({ baseUrl, fetch: undiciFetch } satisfies ClientOptions<never, typeof undiciFetch>, endpoints)
  createClient({ baseUrl, fetch: (url) => (expectTypeOf(url).toBeString(), fetch(url)) }, endpoints)
  createClient(
    { baseUrl, fetch: (url, init) => (expectTypeOf(init).toEqualTypeOf<RequestInit>(), fetch(url, init)) },
    endpoints,
  )
  expectTypeOf(options.fetch).toEqualTypeOf<
    ((url: string, init: RequestInit) => Promise<Response>) | undefined
  >()
  // @ts-expect-error: it gives no response
  createClient({ baseUrl, fetch: async () => 1 }, endpoints)
})

test("fetchOptions take what a runtime adds, and nothing that is the client's", () => {
  shop.lines({ timeoutMs: 1, fetchOptions: { credentials: 'include', next: { revalidate: 5 } } })
  // @ts-expect-error: there is no such value
  shop.lines({ fetchOptions: { credentials: 'all' } })
  // @ts-expect-error: the endpoint names the method
  shop.lines({ fetchOptions: { method: 'PUT' } })
})

test('satisfies catches a misspelt key of an endpoint, and keeps its types', () => {
  const checked = {
    one: { method: 'GET', path: '/:id', stream: { events: true, end: '[DONE]' }, response: lenientInt },
  } as const satisfies Record<string, Endpoint>
  expectTypeOf(createClient(options, checked).one({ params: { id: 1 } })).toExtend<
    AsyncIterable<Either<Failure, number>>
  >()
  createClient(options, {
    // @ts-expect-error: it is `timeoutMs`
    one: { method: 'GET', path: '/', response: lenientInt, timeout: 1 },
  } as const satisfies Record<string, Endpoint>)
})

test('any failure may have a response', () => {
  expectTypeOf<NonNullable<Failure['response']>['body']>().toBeString()
  expectTypeOf({ _tag: 'RequestFailure', message: '' } as const).toExtend<Failure>()
})

test('a default may also be left out behind another default, a check, partial and any list', () => {
  const body = struct({
    preset: L.withDefault(Line, { sku: 'a', count: 1 }),
    bounded: struct({ count: L.check(L.withDefault(lenientInt, 1), L.min(1)) }),
    some: L.partial(struct({ line: Line, renamed: L.field(Line, { key: 'r' }) })),
    many: L.oneOrMany(Line),
    keyed: L.valuesOf(Line),
  })
  const { save } = createClient(options, { save: { method: 'POST', path: '/', body, response: Line } })
  const line = { sku: 'a' }
  const whole = { preset: line, bounded: {}, some: { line, renamed: line }, many: [line], keyed: [line] }
  save({ body: whole })
  // @ts-expect-error: `sku` has no default
  save({ body: { ...whole, preset: {} } })
  // @ts-expect-error: a check is no default
  L.encodeJson(struct({ count: L.check(lenientInt, L.min(1)) }), {})
})
