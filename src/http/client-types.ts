import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import type { Flat } from '../../codecs/containers/struct.js'
import type { RequestFailure, UpstreamFailure } from '../failure/failure.js'
import type { JsonOptions } from '../decode/options.js'
import type { ResponseFailure } from './decode-response.js'
import type { ParamNames, ParamValue } from './path-template.js'

export type Method = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS'

/** `undefined` takes away a header that was set before. */
export type HeaderValues =
  Headers | Readonly<Record<string, string | undefined>> | readonly (readonly [string, string])[]

export interface RetryOptions {
  /** The most attempts after the first. The default is 2. */
  readonly limit?: number | undefined
  /** The default is the idempotent ones: GET, HEAD, PUT, DELETE and OPTIONS. */
  readonly methods?: readonly (Method | Lowercase<Method>)[] | undefined
  /** The default is 408, 429, 500, 502, 503 and 504. */
  readonly statusCodes?: readonly number[] | undefined
}

export interface ClientOptions extends JsonOptions {
  /** Its path and query are kept, and its credentials become basic authorization. */
  readonly baseUrl: string | URL
  /** A function is asked once for each call. */
  readonly headers?: HeaderValues | (() => HeaderValues | Promise<HeaderValues>) | undefined
  /** Bounds a whole call, with its retries, waits and body. The default is 10,000. */
  readonly timeoutMs?: number | undefined
  /** A number is the `limit`. */
  readonly retry?: number | RetryOptions | undefined
  readonly fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined
}

export interface Endpoint {
  readonly method: Method
  /** Follows the path of `baseUrl`. `:name` is a parameter. */
  readonly path: string
  readonly query?: t.Mixed
  readonly body?: t.Mixed
  /** The default is `'json'`. */
  readonly bodyAs?: 'json' | 'form'
  readonly response: t.Mixed
  /** A body that this accepts is an `UpstreamFailure` whatever the status, so it must refuse successes. */
  readonly error?: t.Mixed
}

export interface CallOptions {
  readonly headers?: HeaderValues | undefined
  readonly signal?: AbortSignal | undefined
}

/** The arguments of any call, as the implementation sees them. */
export interface AnyCall extends CallOptions {
  readonly params?: Readonly<Record<string, unknown>>
  readonly query?: unknown
  readonly body?: unknown
}

type NoKeys = Record<never, never>

type ParamsOf<Path> = string extends Path
  ? { readonly params?: Readonly<Record<string, ParamValue>> }
  : [ParamNames<Path>] extends [never]
    ? unknown
    : { readonly params: { readonly [Name in ParamNames<Path>]: ParamValue } }

type QueryOf<E> = E extends { readonly query: t.Mixed & { readonly _A: infer A } }
  ? NoKeys extends A
    ? { readonly query?: A }
    : undefined extends A
      ? { readonly query?: A }
      : { readonly query: A }
  : unknown

type BodyOf<E> = E extends { readonly body: t.Mixed & { readonly _A: infer A } }
  ? undefined extends A
    ? { readonly body?: A }
    : { readonly body: A }
  : unknown

type CallOf<E extends Endpoint> = Flat<ParamsOf<E['path']> & QueryOf<E> & BodyOf<E> & CallOptions>

type FailureOf<E> =
  | ResponseFailure
  | RequestFailure
  | (E extends { readonly error: t.Mixed & { readonly _A: infer A } } ? UpstreamFailure<A> : never)

/** One function for each endpoint. Its argument is optional where nothing in it is required. */
export type Client<Endpoints extends Readonly<Record<string, Endpoint>>> = {
  readonly [Name in keyof Endpoints]: (
    ...call: NoKeys extends CallOf<Endpoints[Name]>
      ? [call?: CallOf<Endpoints[Name]>]
      : [call: CallOf<Endpoints[Name]>]
  ) => Promise<Either<FailureOf<Endpoints[Name]>, t.TypeOf<Endpoints[Name]['response']>>>
}
