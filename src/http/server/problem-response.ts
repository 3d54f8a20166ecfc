import { cut, type Issue, type Key } from '../../../codecs/core/issue.js'
import type { Failure } from '../../failure/failure.js'
import { isOfUpstream } from '../blame.js'
import { AlreadyRead } from '../body.js'

const TITLES = {
  400: 'Bad Request',
  413: 'Content Too Large',
  422: 'Unprocessable Content',
  500: 'Internal Server Error',
  502: 'Bad Gateway',
  503: 'Service Unavailable',
  504: 'Gateway Timeout',
}

/** Each issue repeats the keys that lead to it. A pointer that would be longer stops at a container on the way. */
const MAX_TEXT = 500

function statusOf(failure: Failure): keyof typeof TITLES {
  if ('cause' in failure && failure.cause instanceof AlreadyRead) return 500
  if (/^(?:Syntax|Limit|Decode)/.test(failure._tag) && isOfUpstream(failure)) return 502
  switch (failure._tag) {
    case 'SyntaxFailure':
      return 400
    case 'LimitFailure':
      return failure.limit === 'maxBytes' ? 413 : 400
    case 'DecodeFailure':
      return 422
    case 'RequestFailure':
      return 500
    case 'HttpFailure':
    case 'UpstreamFailure':
    case 'NetworkFailure':
      return 502
    case 'AbortFailure':
      return 503
    case 'TimeoutFailure':
      return 504
  }
}

/** A step of a JSON Pointer (RFC 6901) in its URI fragment form, which has no spelling for half a character. */
function pointerStep(key: Key): string {
  const escaped = String(key).replaceAll('~', '~0').replaceAll('/', '~1')
  return `/${encodeURIComponent(escaped.replace(/\p{Cs}/gu, '\ufffd'))}`
}

function errorOf({ path, code, message }: Issue): object {
  let pointer = '#'
  for (const key of path) {
    const step = String(key).length <= MAX_TEXT && pointerStep(key)
    if (!step || pointer.length + step.length > MAX_TEXT) break
    pointer += step
  }
  return { pointer, code, detail: cut(message, MAX_TEXT) }
}

/**
 * Answers a failure with problem details, as RFC 9457 describes: 400 for syntax, 413 for size,
 * and 422 with a JSON Pointer for each issue.
 *
 * @example
 * const result = decodeJson(struct({ age: lenientInt }), '{"age":"old"}')
 * result._tag === 'Left' && (await problemResponse(result.left).json()).errors[0].pointer // => '#/age'
 */
export function problemResponse(failure: Failure): Response {
  const status = statusOf(failure)
  const problem = {
    type: 'about:blank',
    title: TITLES[status],
    status,
    // The other messages name the server's own upstreams, which are none of the client's business.
    detail: status < 500 ? cut(failure.message, 3 * MAX_TEXT) : undefined,
    errors: failure._tag === 'DecodeFailure' && status < 500 ? failure.issues.map(errorOf) : undefined,
  }
  const headers = { 'content-type': 'application/problem+json' }
  return new Response(JSON.stringify(problem), { status, headers })
}
