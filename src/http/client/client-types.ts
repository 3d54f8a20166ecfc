import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import type { Flat } from '../../../codecs/containers/struct.js'
import type { Given } from '../../../codecs/core/given.js'
import type { JsonOptions } from '../../decode/options.js'
import type { RequestFailure, UpstreamFailure } from '../../failure/failure.js'
import type { ResponseFailure } from '../decode-response.js'
import type { AnyFetch, Fetch, FetchOptions } from './fetch-types.js'
import type { Hooks } from './hook-types.js'
import type { ParamNames, ParamValue } from './request/param-names.js'

/** Any other in capitals will do, such as WebDAV's `COPY`. */
export type Method =
  'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS' | 'QUERY' | (Uppercase<string> & {})

/** `undefined` takes away a header that was set before. */
export type HeaderValues =
  Headers | Readonly<Record<string, string | undefined>> | readonly (readonly [string, string])[]

/** A function is asked once for each call. */
export type HeaderSource = HeaderValues | (() => HeaderValues | Promise<HeaderValues>)

export interface ValueStyle {
  /** `ids[]=1&ids[]=2`, which is the default, `ids=1&ids=2`, `ids=1,2`, `ids=1 2` or `ids=1|2`. */
  readonly lists?: 'brackets' | 'repeat' | 'comma' | 'space' | 'pipe' | undefined
  /** For `f`: `f[a]=1`, which is the default, `a=1`, `f=a,1`, `f=a 1`, `f=a|1`, `f=a=1,b=2` or `f={"a":1}`. */
  readonly objects?: 'brackets' | 'spread' | 'comma' | 'space' | 'pipe' | 'pairs' | 'json' | undefined
  /** For what only brackets could nest: `f[0][a]=1`, which is the default, its JSON, or a `RequestFailure`. */
  readonly nested?: 'brackets' | 'json' | 'refuse' | undefined
  /** `1` and `0`, which is the default, or `true` and `false`. */
  readonly booleans?: 'digits' | 'words' | undefined
  /** Leaves `:/?@$,;=` and escapes such as `%20` as they are. */
  readonly allowReserved?: boolean | undefined
  /** That of a multipart part, or the types that a file may have. Under a JSON type, each value is written as JSON. */
  readonly contentType?: string | undefined
}

/** How a path parameter is written, in OpenAPI's words. */
export interface PathStyle {
  /** `1,2`, which is the default, `.1,2` or `;id=1,2`. */
  readonly style?: 'simple' | 'label' | 'matrix' | undefined
  /** `.1.2` and `;id=1;id=2`, and for an object `a=1,b=2`. */
  readonly explode?: boolean | undefined
  /** Leaves `:@$&+,;=` and escapes such as `%20` as they are. */
  readonly allowReserved?: boolean | undefined
}

/** How the response with one status is read. A success with no `response` gives `undefined`. */
export interface StatusReading {
  readonly response?: t.Mixed
  readonly responseAs?: Endpoint['responseAs']
  /** In a streaming endpoint, a success that lacks this is one record. */
  readonly stream?: Endpoint['stream']
  /** For a status outside 2xx. */
  readonly error?: t.Mixed
}

/** How queries and forms are written. */
export interface QueryStyle extends ValueStyle {
  /** The style of single parameters, by their names on the wire. A string stands for `lists`. */
  readonly keys?: Readonly<Record<string, ValueStyle | NonNullable<ValueStyle['lists']>>> | undefined
}

export interface RetryOptions {
  /** The most attempts after the first. The default is 2. */
  readonly limit?: number | undefined
  /** The default is the idempotent ones: GET, HEAD, PUT, DELETE, OPTIONS and QUERY. */
  readonly methods?: readonly (Method | Lowercase<Method>)[] | undefined
  /** The default is 408, 429, 500, 502, 503 and 504. */
  readonly statusCodes?: readonly number[] | undefined
  /** Also retries an `UpstreamFailure` that carries `Retry-After`, whatever its status. */
  readonly upstreamErrors?: boolean | undefined
}

/** `F` is for a `fetch` with types of its own, as undici's has. */
export interface ClientOptions<ErrorCodec extends t.Mixed = never, F extends AnyFetch = Fetch>
  extends JsonOptions, Hooks {
  /** Its path and query are kept, and its credentials become basic authorization. */
  readonly baseUrl: string | URL
  readonly headers?: HeaderSource | undefined
  /** Bounds a whole call, with its retries, waits and body. The default is 10,000. */
  readonly timeoutMs?: number | undefined
  /** A number is the `limit`. */
  readonly retry?: number | RetryOptions | undefined
  readonly fetch?: F | undefined
  /** Passed to `fetch`. */
  readonly fetchOptions?: FetchOptions | undefined
  /** With `'same-origin'`, a redirect to another origin is an `HttpFailure`. The default is `'follow'`. */
  readonly redirect?: 'follow' | 'same-origin' | undefined
  /** With `false`, messages show the query. That of `baseUrl` and `secret` fields stay hidden. */
  readonly redactQuery?: boolean | undefined
  /** Tried after an endpoint's own. */
  readonly error?: ErrorCodec | undefined
  readonly queryStyle?: QueryStyle | undefined
}

export interface Endpoint {
  readonly method: Method
  /** Follows the path of `baseUrl`. `:name` is a parameter, and so is `:{name}`, which may follow a letter. `:{name+}` may hold slashes. */
  readonly path: string
  /** Types and encodes those of the call's `params` that it names, which may then be lists and objects. */
  readonly pathParams?: t.Mixed
  /** By the name of the parameter. */
  readonly pathStyle?: Readonly<Record<string, PathStyle>> | undefined
  readonly query?: t.Mixed
  /** With `'json'` or `'text'`, the whole query string is one value. The default is `'form'`. */
  readonly queryAs?: 'form' | 'json' | 'text'
  readonly body?: t.Mixed
  /** The default is `'json'`. */
  readonly bodyAs?: 'json' | 'form' | 'multipart' | 'raw' | 'jsonl'
  /** Takes the place of `queryStyle` for a form or a multipart body. */
  readonly bodyStyle?: QueryStyle | undefined
  /** Types the call's `headerParams`, whose keys on the wire are the names of headers. */
  readonly headerParams?: t.Mixed
  /** Goes over the default of headers: commas, and booleans as words. */
  readonly headerStyle?: QueryStyle | undefined
  readonly response: t.Mixed
  /** `'text'` gives `response` a string, and `'bytes'` a `Uint8Array`. `'json-or-text'` goes by the `Content-Type`. The default is `'json'`. */
  readonly responseAs?: 'json' | 'text' | 'bytes' | 'json-or-text'
  /** Makes the call give records as they arrive. With `{}`, they are those of JSON Lines. */
  readonly stream?: {
    /** The keys that lead to the list whose items are the records. */
    readonly at?: readonly (string | number)[]
    /** The records are the `data` of server-sent events. */
    readonly events?: boolean
    /** The data of the event that closes the stream, such as `'[DONE]'`. To stop before it is a failure. */
    readonly end?: string
    /** The stream may also stop with no `end`. */
    readonly endOptional?: boolean
    /** Gives `response` the whole event, `{ event, id, data }`, and not just its data. */
    readonly envelope?: boolean
    /** The records are those of a JSON text sequence (RFC 7464). */
    readonly sequence?: boolean
  }
  /** For a status such as `202`, or a range such as `'4XX'`, takes the place of `response`, `responseAs`, `stream` and `error`. */
  readonly byStatus?: Readonly<Record<string, StatusReading>> | undefined
  /** A body that this accepts is an `UpstreamFailure` whatever the status, so it must refuse successes. */
  readonly error?: t.Mixed
  /** With `false`, `error` is tried only on a status outside 2xx, and need not refuse successes. */
  readonly errorOnSuccess?: boolean
  /** With `false`, a 401 stands at once, as it should for a login. */
  readonly onUnauthorized?: false | undefined
  /** True where it was generated from an OpenAPI document. A refusal then names the remedies for drift. */
  readonly generated?: boolean
  /** These go over the client's. */
  readonly headers?: HeaderSource | undefined
  readonly timeoutMs?: number | undefined
  readonly retry?: number | RetryOptions | undefined
  readonly queryStyle?: QueryStyle | undefined
  readonly fetchOptions?: FetchOptions | undefined
  readonly redirect?: 'follow' | 'same-origin' | undefined
  readonly redactQuery?: boolean | undefined
}

export interface CallOptions {
  readonly headers?: HeaderValues | undefined
  readonly signal?: AbortSignal | undefined
  /** Takes the place of the endpoint's and the client's. */
  readonly timeoutMs?: number | undefined
  /** Each goes over the endpoint's and the client's of its name. */
  readonly fetchOptions?: FetchOptions | undefined
  /** Parameters that the upstream has handed out. They replace those of the same name in `query`. */
  readonly extraQuery?: Readonly<Record<string, unknown>> | null | undefined
}

/** The arguments of any call, as the implementation sees them. */
export interface AnyCall extends CallOptions {
  readonly params?: Readonly<Record<string, unknown>>
  readonly query?: unknown
  readonly body?: unknown
  readonly headerParams?: unknown
}

type NoKeys = Record<never, never>

type TypedParams<E> = E extends { readonly pathParams: infer C extends t.Mixed } ? Given<C> : NoKeys

type ParamsOf<Path, Typed> = string extends Path
  ? { readonly params?: Readonly<Record<string, ParamValue | Typed[keyof Typed]>> }
  : [ParamNames<Path>] extends [never]
    ? unknown
    : {
        readonly params: {
          readonly [Name in ParamNames<Path>]: Name extends keyof Typed ? Typed[Name] : ParamValue
        }
      }

/** A part of a call that may be left out where nothing in it is required. */
type FieldsOf<E, Part extends string> = E extends { readonly [K in Part]: infer C extends t.Mixed }
  ? NoKeys extends Given<C>
    ? { readonly [K in Part]?: Given<C> }
    : undefined extends Given<C>
      ? { readonly [K in Part]?: Given<C> }
      : { readonly [K in Part]: Given<C> }
  : unknown

type BodyOf<E> = E extends { readonly body: infer C extends t.Mixed }
  ? undefined extends Given<C>
    ? { readonly body?: Given<C> }
    : { readonly body: Given<C> }
  : unknown

/** The argument of an endpoint's function. */
export type CallOf<E extends Endpoint> = Flat<
  ParamsOf<E['path'], TypedParams<E>> &
    FieldsOf<E, 'query'> &
    BodyOf<E> &
    FieldsOf<E, 'headerParams'> &
    CallOptions
>

type ErrorCodecIn<R> = R extends { readonly error: infer C } ? C : never

type ResponseIn<R, Empty> = R extends { readonly response: infer C extends t.Mixed } ? t.TypeOf<C> : Empty

/** The readings of the statuses that start with `Digit`. */
type ReadingsOf<E, Digit extends number> = E extends { readonly byStatus: infer S }
  ? { [K in keyof S]: `${K & (string | number)}` extends `${Digit}${string}` ? S[K] : never }[keyof S]
  : never

/** What an endpoint gives on a success of any status, or each record of its stream. */
export type ResponseOf<E extends Endpoint> =
  | t.TypeOf<E['response']>
  | ResponseIn<ReadingsOf<E, 2>, E extends { readonly stream: object } ? never : undefined>

type Reported<C> = C extends t.Mixed ? UpstreamFailure<t.TypeOf<C>> : never

type FailureOf<E, ErrorCodec> =
  | ResponseFailure
  | RequestFailure
  | Reported<ErrorCodecIn<E | ReadingsOf<E, 3 | 4 | 5>>>
  | Reported<ErrorCodec>

type ResultOf<E extends Endpoint, F> = E extends { readonly stream: object }
  ? AsyncIterable<Either<F & { readonly record?: number; readonly raw?: string }, ResponseOf<E>>>
  : Promise<Either<F, ResponseOf<E>>>

/** One function for each endpoint. Its argument is optional where nothing in it is required. */
export type Client<
  Endpoints extends Readonly<Record<string, Endpoint>>,
  ErrorCodec extends t.Mixed = never,
> = {
  readonly [Name in keyof Endpoints]: (
    ...call: NoKeys extends CallOf<Endpoints[Name]>
      ? [call?: CallOf<Endpoints[Name]>]
      : [call: CallOf<Endpoints[Name]>]
  ) => ResultOf<Endpoints[Name], FailureOf<Endpoints[Name], ErrorCodec>>
}
