// Finds the operations that a recorded request may belong to, whatever its host and base path.
import { escaped } from '../../../codecs/core/spellings.js'
import { child, children, keywordsOf, type Located } from '../../schema/document.js'
import type { Api } from '../../schema/openapi/api.js'
import { operationsOf, type Found } from '../../schema/openapi/endpoints.js'
import { placedIn } from '../../schema/openapi/parameters.js'
import { unescaped } from '../../schema/references.js'
import { patternOf } from './parameter-pattern.js'

export interface Match {
  /** More than one where their templates differ only in names, or after a `#`. */
  readonly operations: Found[]
  /** What the URL has before the template. It may hold data, so it is never shown. */
  readonly base: string
  /** The document names the base. */
  readonly isDeclared: boolean
}

interface Route {
  readonly operation: Found
  readonly pattern: RegExp
  /** What the template has after a `?`. */
  readonly query: readonly [string, string][]
  readonly hasLiteral: boolean
  readonly hasFinalSlash: boolean
  /** A digit for each segment. Of two routes that match, the one that sorts later is the more literal. */
  readonly rank: string
}

const PARAMETER = /(\{[^{}]*\})/

/** Few documents can say that a parameter holds slashes, so its name has to. */
const SPANNING_NAME = /^\+|[+*]$|path$|^(?:ref|branch|basehead|dir|directory)$/i

/** An escaped slash stays one, so that it parts no segments. */
const segmentsOf = (path: string): string[] =>
  path
    .split('/')
    .filter(Boolean)
    .map((segment) => unescaped(segment).replaceAll('/', '%2F'))

const joined = (segments: readonly string[]): string => segments.map((segment) => `/${segment}`).join('')

function routeOf(api: Api, operation: Found): Route {
  const [path, query] = operation.template.split('#')[0].split('?')
  const parameters = [operation.item, operation.at]
    .flatMap((owner) => children(child(owner, 'parameters')))
    .map((each) => api.source.references.targetOf(each) ?? each)
  const declared = (name: string): Located | undefined =>
    placedIn(parameters, 'path').findLast((each) => keywordsOf(each).name === name)
  const spans = (name: string): boolean => {
    const parameter = declared(name)
    const keywords = parameter && keywordsOf(parameter)
    return (
      SPANNING_NAME.test(name) || keywords?.['x-multi-segment'] === true || keywords?.allowReserved === true
    )
  }
  const sourceOf = (piece: string): string =>
    PARAMETER.test(piece) ? patternOf(api.source.references, declared(piece.slice(1, -1))) : escaped(piece)
  const segments = segmentsOf(path).map((segment, index, all) => {
    const pieces = segment.split(PARAMETER).filter(Boolean)
    const names = pieces.filter((piece) => PARAMETER.test(piece)).map((piece) => piece.slice(1, -1))
    if (names.length === pieces.length && names.some(spans))
      return { rank: 1, source: index === all.length - 1 ? '(?:/.+)?' : '/.+' }
    const source = pieces.map(sourceOf).join('')
    return { rank: names.length === 0 ? 4 : names.length < pieces.length ? 3 : 2, source: `/${source}` }
  })
  return {
    operation,
    pattern: new RegExp(`^${segments.map(({ source }) => source).join('')}$`, 's'),
    query: [...new URLSearchParams(query)],
    hasLiteral: segments.some(({ rank }) => rank > 2),
    hasFinalSlash: path.endsWith('/'),
    rank: segments.map(({ rank }) => rank).join(''),
  }
}

/** The paths of the servers that `owner` names. */
function basePathsOf(owner: Located): string[] {
  return children(child(owner, 'servers')).map((server) =>
    String(keywordsOf(server).url)
      .replace(/\{([^{}]+)\}/g, (whole, name: string) =>
        String(keywordsOf(child(child(server, 'variables'), name)).default ?? whole),
      )
      .replace(/^[^/]*\/\/[^/]*/, ''),
  )
}

export class Router {
  private readonly routes: Route[]
  private readonly bases: Set<string>

  constructor(api: Api) {
    const operations = operationsOf(api)
    this.routes = operations.map((operation) => routeOf(api, operation))
    const own = basePathsOf(api.root)
    const bases = [
      ...(own.length > 0 ? own : [String(keywordsOf(api.root).basePath ?? '')]),
      ...operations.flatMap(({ item, at }) => [item, at].flatMap(basePathsOf)),
    ]
    this.bases = new Set(bases.map((base) => joined(segmentsOf(base))))
  }

  match(method: string, address: string): Found[] {
    return this.locate(method, address)?.operations ?? []
  }

  /** Only the rest of the traffic shows whether a base that is not declared is one. */
  locate(method: string, address: string): Match | undefined {
    if (!URL.canParse(address, 'http://host')) return undefined
    const url = new URL(address, 'http://host')
    if (!/^https?:$/.test(url.protocol)) return undefined
    const segments = segmentsOf(url.pathname)
    const routes = this.routes.filter(
      ({ operation, query }) =>
        operation.method.toUpperCase() === method.toUpperCase() &&
        query.every(
          ([key, value]) =>
            url.searchParams.has(key) &&
            (!value || PARAMETER.test(value) || url.searchParams.get(key) === value),
        ),
    )
    const starts = [...segments.keys(), segments.length]
    const declared = starts.filter((start) => this.bases.has(joined(segments.slice(0, start)))).reverse()
    const under = (start: number, candidates: readonly Route[]): Match | undefined => {
      const rest = joined(segments.slice(start))
      const found = candidates.filter(({ pattern }) => pattern.test(rest))
      if (found.length === 0) return undefined
      const base = joined(segments.slice(0, start))
      return { operations: best(found, url), base, isDeclared: declared.includes(start) }
    }
    for (const start of declared) {
      const match = under(start, routes)
      if (match) return match
    }
    // What follows the document's own base is a path that it lacks. Every URL starts with an empty base.
    const ownBase = declared.findLast((start) => start > 0)
    const withLiteral = routes.filter(({ hasLiteral }) => hasLiteral)
    for (const start of starts.slice(0, ownBase)) {
      const match = under(start, withLiteral)
      if (match) return this.holdsPath(segments.slice(0, start)) ? undefined : match
    }
    // A template with no literal would match under any base, so it is tried with none, and last.
    return ownBase === undefined ? under(0, routes) : undefined
  }

  /** True for what is no base path, but a resource: `/pets/7/photos/count` is not `/count`. */
  private holdsPath(prefix: readonly string[]): boolean {
    for (let start = 0; start < prefix.length; start++)
      for (let end = start + 2; end <= prefix.length; end++) {
        const path = joined(prefix.slice(start, end))
        if (this.routes.some(({ pattern, rank }) => /^4.*2/.test(rank) && pattern.test(path))) return true
      }
    return false
  }
}

function best(routes: readonly Route[], url: URL): Found[] {
  // A route that ends here is more literal than one whose last parameter would be empty.
  const rankOf = ({ rank, query, hasFinalSlash }: Route): string =>
    `${rank}1~${query.length}${Number(hasFinalSlash === url.pathname.endsWith('/'))}`
  const highest = routes.map(rankOf).sort().at(-1)
  return routes.filter((route) => rankOf(route) === highest).map(({ operation }) => operation)
}
