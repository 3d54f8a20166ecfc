import type { Either } from 'fp-ts/lib/Either.js'
import { demand } from '../../../codecs/core/demand.js'
import { left, type RequestFailure } from '../../failure/failure.js'
import type { BaseUrl } from './base-url.js'
import { links, notSent, runCall, type Origin } from './call.js'
import type { AnyCall } from './client-types.js'
import { warnOfHiddenLink } from './cors.js'
import { nextLink } from './link-header.js'
import { fromHeader } from './redirects.js'
import { isFetchable, parseUrl, withoutParameters } from './urls.js'
import { responded, type Responded } from './with-response.js'

export interface PaginateOptions<Call, A> {
  /** Gives the call for the following page, or `undefined` at the end. The default follows `Link: rel="next"`. */
  readonly next?:
    ((page: Responded<A>, call: Call) => Call | undefined | Promise<Call | undefined>) | undefined
}

/** The order and the spelling of parameters do not make another page. */
function identityOf(url: string): string {
  const { origin, pathname, searchParams } = new URL(url)
  searchParams.sort()
  return `${origin}${pathname}?${searchParams}`
}

/** A key in the query of `baseUrl` is needed on every page, and few links repeat it. */
function withBaseQuery(url: URL, { query }: BaseUrl): string {
  const isMissing = (pair: string): boolean =>
    [...new URLSearchParams(pair).keys()].some((name) => !url.searchParams.has(name))
  url.search = [...query.split('&').filter(isMissing), url.search.slice(1)].filter(Boolean).join('&')
  url.hash = ''
  return url.href
}

/** Throws where the link must not be followed. No message quotes it, since it may hold a key. */
function linkAfter({ response, url, route, transcript }: Origin, fetched: Set<string>): string | undefined {
  fetched.add(identityOf(transcript.requests[0].url)).add(identityOf(url))
  warnOfHiddenLink(response, route.base)
  const written = nextLink(response.headers.get('link') ?? '')
  if (written === undefined) return undefined
  const target = parseUrl(fromHeader(written), url)
  demand(target, 'the link to the next page is no URL')
  demand(
    target.origin === route.base.origin && isFetchable(target),
    'the link to the next page leads to another origin than that of baseUrl',
  )
  // The hook adds its own again.
  const link = withBaseQuery(new URL(withoutParameters(target.href, transcript.hookParameters)), route.base)
  demand(!fetched.has(identityOf(link)), 'the link to the next page leads to one that was already fetched')
  return link
}

/**
 * Makes a call, and one for each following page. A failure is the last item.
 *
 * @example
 * const fetch = async (url) => url.endsWith('2') ? new Response('[2]') : new Response('[1]', { headers: { link: '<?page=2>; rel="next"' } })
 * const api = createClient({ baseUrl: 'https://api.example', fetch }, { all: { method: 'GET', path: '/', response: array(lenientInt) } })
 * const ids = []
 * for await (const page of paginate(api.all)) ids.push(...orThrow(page).value)
 * ids // => [1, 2]
 */
export async function* paginate<Calls extends [call?: unknown], E, A>(
  endpoint: (...call: Calls) => Promise<Either<E, A>>,
  ...[first, { next } = {}]: [] extends Calls
    ? [call?: NoInfer<Calls[0]>, options?: PaginateOptions<NonNullable<Calls[0]>, NoInfer<A>>]
    : [call: NoInfer<Calls[0]>, options?: PaginateOptions<NonNullable<Calls[0]>, NoInfer<A>>]
): AsyncGenerator<Either<E | RequestFailure, Responded<A>>, void> {
  const make = endpoint as unknown as (call: object) => Promise<Either<E, A>>
  const fetched = new Set<string>()
  let call: AnyCall = { ...(first as AnyCall) }
  const { signal, timeoutMs, fetchOptions } = call
  const lasting = {
    ...(signal && { signal }),
    ...(timeoutMs && { timeoutMs }),
    ...(fetchOptions && { fetchOptions }),
  }
  let result = await make(call)
  for (;;) {
    const { page, origin } = responded(result, call)
    yield page
    if (page._tag === 'Left') return
    let following: AnyCall | undefined = call
    let link: string | undefined
    try {
      if (next) following = (await next(page.right, call as never)) as AnyCall | undefined
      else link = origin && linkAfter(origin, fetched)
    } catch (cause) {
      const failure = notSent(next ? new TypeError('the next function failed', { cause }) : cause)
      return yield left(origin ? origin.present(failure) : failure)
    }
    if (next ? !following : !link) return
    // A function around the endpoint may have copied the call, and would then lose the link.
    const isHandedOn = origin?.call === call
    call = { ...lasting, ...following }
    if (link) links.set(call, link)
    result =
      link && !isHandedOn
        ? ((await runCall(origin!.route, origin!.call, link)) as Either<E, A>)
        : await make(call)
  }
}
