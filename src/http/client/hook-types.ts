import type { Either } from 'fp-ts/lib/Either.js'
import type { Failure, HttpFailure, UpstreamFailure } from '../../failure/failure.js'

/** A request that is about to be sent. Changes to `url` and `headers` are sent. */
export interface PendingRequest {
  /** The name in the table. */
  readonly endpoint: string
  /** From 1. A request that a redirect leads to belongs to the same attempt. */
  readonly attempt: number
  readonly method: string
  url: URL
  headers: Headers
  /** As it is sent. A stream must be left unread. */
  readonly body: string | Blob | ReadableStream | null
}

/** A call that has ended. */
export interface ResultEvent {
  /** The name in the table. */
  readonly endpoint: string
  readonly method: string
  /** Undefined where the last request got no response. */
  readonly status: number | undefined
  /** 0 where nothing was sent. */
  readonly attempts: number
  readonly durationMs: number
  /** For a stream, its last failure, or else a `Right` of `undefined`. */
  readonly result: Either<Failure, unknown>
}

/** Each may be async. */
export interface Hooks {
  /** Runs before each attempt, and never for another origin. What it sets counts as a credential. */
  readonly beforeRequest?: ((request: PendingRequest) => unknown) | undefined
  /** Runs on a 401, once for all calls that fail together. Unless it throws or gives `false`, each is sent once more. */
  readonly onUnauthorized?: ((failure: HttpFailure | UpstreamFailure) => unknown) | undefined
  /** Runs once for each call. It is not waited for, and what it throws is dropped. */
  readonly onResult?: ((event: ResultEvent) => unknown) | undefined
}
