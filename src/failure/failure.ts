import type { Either } from 'fp-ts/lib/Either.js'
import { formatPath, type Issue } from '../../codecs/core/issue.js'

/** A response as it came. */
export interface KeptResponse {
  readonly status: number
  readonly headers: Headers
  readonly url: string
  /** As far as it came, and only the start of one over the limit. For a record of a stream, its own text. */
  readonly body: string
}

interface MayHaveResponse {
  /** Set where the failure comes from reading a response's body. It is not enumerable, so no log shows it. */
  readonly response?: KeptResponse
}

/** The JSON is well formed, and its values are not what the codec expects. */
export interface DecodeFailure extends MayHaveResponse {
  readonly _tag: 'DecodeFailure'
  readonly message: string
  readonly issues: Issue[]
}

/** The input is not JSON. */
export interface SyntaxFailure extends MayHaveResponse {
  readonly _tag: 'SyntaxFailure'
  readonly message: string
  readonly line: number
  readonly column: number
}

/** The input is larger or deeper than the option named by `limit` allows. */
export interface LimitFailure extends MayHaveResponse {
  readonly _tag: 'LimitFailure'
  readonly message: string
  readonly limit: 'maxBytes' | 'maxDepth'
}

/** The status is outside 2xx. */
export interface HttpFailure extends MayHaveResponse {
  readonly _tag: 'HttpFailure'
  readonly message: string
  readonly status: number
  readonly headers: Headers
  readonly body: string
}

/** The body is one that an `error` codec accepts. */
export interface UpstreamFailure<E = unknown> extends MayHaveResponse {
  readonly _tag: 'UpstreamFailure'
  readonly message: string
  readonly status: number
  readonly error: E
  /** A client always sets it. */
  readonly headers?: Headers
}

/** The call was never sent. */
export interface RequestFailure extends MayHaveResponse {
  readonly _tag: 'RequestFailure'
  readonly message: string
}

/** The connection or the source broke. */
export interface NetworkFailure extends MayHaveResponse {
  readonly _tag: 'NetworkFailure'
  readonly message: string
  readonly cause: unknown
}

/** The call ran out of time. */
export interface TimeoutFailure extends MayHaveResponse {
  readonly _tag: 'TimeoutFailure'
  readonly message: string
  readonly cause: unknown
}

/** The caller's signal stopped the call. */
export interface AbortFailure extends MayHaveResponse {
  readonly _tag: 'AbortFailure'
  readonly message: string
  readonly cause: unknown
}

/** What reading JSON text can give. */
export type JsonFailure = DecodeFailure | SyntaxFailure | LimitFailure

export type Failure<E = unknown> =
  | JsonFailure
  | HttpFailure
  | UpstreamFailure<E>
  | RequestFailure
  | NetworkFailure
  | TimeoutFailure
  | AbortFailure

export const left = <E>(failure: E): Either<E, never> => ({ _tag: 'Left', left: failure })
export const right = <A>(value: A): Either<never, A> => ({ _tag: 'Right', right: value })

const ISSUES_IN_MESSAGE = 3

export function decodeFailure(issues: Issue[]): DecodeFailure {
  const shown = issues
    .slice(0, ISSUES_IN_MESSAGE)
    .map(({ path, message }) => `${formatPath(path)}: ${message}`)
  if (issues.length > shown.length) shown.push(`and ${issues.length - shown.length} more`)
  return { _tag: 'DecodeFailure', message: shown.join('; '), issues }
}

export function tooLarge(maxBytes: number): LimitFailure {
  return {
    _tag: 'LimitFailure',
    message: `the input is over ${maxBytes} bytes (raise maxBytes)`,
    limit: 'maxBytes',
  }
}

export function tooDeep(maxDepth: number): LimitFailure {
  const message = `the input is cyclic, or nested deeper than the stack or ${maxDepth} levels (maxDepth) allow`
  return { _tag: 'LimitFailure', message, limit: 'maxDepth' }
}
