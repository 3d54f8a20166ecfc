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
import { createClient, decodeRequest, jsonResponse } from 'io-ts-lenient/http'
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
  expectTypeOf<keyof CallOf<'plain'>>().toEqualTypeOf<'headers' | 'signal'>()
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
