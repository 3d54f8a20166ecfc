// Across origins, a browser shows a program only the headers that the server exposes.
import type { BaseUrl } from './base-url.js'

/** True where the header may have come, unseen. */
export function mayBeHidden({ type, headers }: Response, name: string): boolean {
  if (type !== 'cors' || headers.has(name)) return false
  const exposed =
    headers
      .get('access-control-expose-headers')
      ?.toLowerCase()
      .split(/\s*,\s*/) ?? []
  return !exposed.includes('*') && !exposed.includes(name.toLowerCase())
}

export const hiddenHeader = (name: string): string =>
  `across origins, a browser hides ${name} unless the server lists it in Access-Control-Expose-Headers`

/** The clients that have seen a `Link`, or have been warned. */
const settled = /* @__PURE__ */ new WeakSet<BaseUrl>()

/** A list of one page looks the same, so this can be no failure. */
export function warnOfHiddenLink(response: Response, base: BaseUrl): void {
  if (response.type !== 'cors' || settled.has(base)) return
  settled.add(base)
  if (mayBeHidden(response, 'Link'))
    console.warn(
      `paginate saw no Link from ${base.origin}, and may have missed pages: ${hiddenHeader('Link')}`,
    )
}
