/** React Native has no `URL.canParse`. */
export function parseUrl(text: string | URL, base?: string): URL | undefined {
  try {
    return new URL(text, base)
  } catch {
    return undefined
  }
}

export const isFetchable = ({ protocol, username, password }: URL): boolean =>
  /^https?:$/.test(protocol) && !username && !password

export const originOf = (url: string): string => new URL(url).origin

/** A name and a value of a query, decoded. */
export type Parameter = readonly [name: string, value: string]

export const parametersOf = (query: string): Parameter[] => [...new URLSearchParams(query)]

export const isAmong = ([name, value]: Parameter, others: readonly Parameter[]): boolean =>
  others.some((other) => other[0] === name && other[1] === value)

/** The rest of the query keeps its spelling. */
export function withoutParameters(url: string, unwanted: readonly Parameter[]): string {
  const kept = unwanted.length > 0 && parseUrl(url)
  if (!kept) return url
  const isWanted = (pair: string): boolean => !parametersOf(pair).some((each) => isAmong(each, unwanted))
  kept.search = kept.search.slice(1).split('&').filter(isWanted).join('&')
  return kept.href
}
