export type Fetch = (url: string, init: RequestInit) => Promise<Response>

/** What the responses of every `fetch` have in common. */
interface AnyResponse {
  readonly ok: boolean
  readonly status: number
  readonly headers: { get(name: string): string | null }
  arrayBuffer(): Promise<ArrayBufferLike>
}

/**
 * A `fetch` with its own `RequestInit` and `Response`. TypeScript takes no parameter types from overloads that
 * differ like these, so a function that is written in place still gets those of `Fetch`.
 */
interface ForeignFetch {
  (url: string, init: never): Promise<AnyResponse>
  <Init extends never>(url: string, init: Init): Promise<AnyResponse>
}

export type AnyFetch = Fetch | ForeignFetch

/** The client sets these itself. */
export type OwnedOption = 'method' | 'headers' | 'body' | 'signal' | 'redirect'

type KnownOptions = Omit<RequestInit, OwnedOption | 'dispatcher'> & {
  readonly [Name in OwnedOption]?: undefined
}

/** Those of `RequestInit`, and any that a runtime adds, such as `dispatcher` or `next`. */
export type FetchOptions = KnownOptions | (KnownOptions & Readonly<Record<string, unknown>>)
