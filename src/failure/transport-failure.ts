// Puts what `fetch` and streams throw into words that are safe to log.
import { cut, printable } from '../../codecs/core/issue.js'
import type { AbortFailure, NetworkFailure, TimeoutFailure } from './failure.js'

export type TransportFailure = NetworkFailure | TimeoutFailure | AbortFailure

interface Thrown {
  readonly name?: unknown
  readonly code?: unknown
  readonly message?: unknown
  readonly cause?: Thrown
  readonly errors?: readonly Thrown[]
}

const MAX_CAUSES = 4

/** Node's `fetch` says only "fetch failed", and keeps the reason further down. */
function causesOf(error: unknown): Thrown[] {
  const causes: Thrown[] = []
  let next = error as Thrown | undefined
  while (next && causes.length < MAX_CAUSES) {
    causes.push(typeof next === 'string' ? { message: next } : next)
    next = next.cause ?? next.errors?.[0]
  }
  return causes
}

/** Runtimes quote whole URLs and header values in their errors. */
function withoutSecrets(text: string): string {
  return text
    .replace(/\/\/[^/\s]*@/g, '//')
    .replace(/\?\S+/g, '')
    .replace(/"[^]*"(?= is an invalid header value)/, 'this')
}

export function reasonOf(error: unknown): string {
  const messages = causesOf(error).flatMap(({ message }) =>
    typeof message === 'string' && message ? [withoutSecrets(message.slice(0, 2000))] : [],
  )
  return printable(cut([...new Set(messages)].join(': '), 200)) || 'no reason was given'
}

const isTimeout = ({ name, code }: Thrown): boolean =>
  name === 'TimeoutError' || (typeof code === 'string' && /^(ETIMEDOUT|UND_ERR_\w+_TIMEOUT)$/.test(code))

/** `what` names the step that failed, as in "the body could not be read". */
export function transportFailure(what: string, cause: unknown): TransportFailure {
  const causes = causesOf(cause)
  const message = `${what}: ${reasonOf(cause)}`
  if (causes.some(isTimeout)) return { _tag: 'TimeoutFailure', message, cause }
  return { _tag: causes[0]?.name === 'AbortError' ? 'AbortFailure' : 'NetworkFailure', message, cause }
}

export const brokenBody = (cause: unknown): TransportFailure =>
  transportFailure('the body could not be read to its end', cause)

export const noResponse = (cause: unknown): TransportFailure => transportFailure('no response came', cause)
