// RFC 9535 JSONPath: the places that a query selects, and the query for a place.
import { exec } from 'jsonpath-rfc9535'
import type { Key } from '../../../codecs/core/issue.js'
import type { JsonValue } from '../../../codecs/core/json-value.js'

const STRING = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`
const SINGULAR = String.raw`[@$](?:\s*\.[\w\x80-\uffff]+|\s*\[(?:${STRING}|-?\d+)\])+`
const COMPARISON = String.raw`(?:[=!]=|[<>]=?)`
const COMPARED = new RegExp(
  String.raw`${STRING}|(?<=${COMPARISON}\s*)(${SINGULAR})|(${SINGULAR})(?=\s*${COMPARISON})`,
  'gs',
)
const OPERATORS = new RegExp(String.raw`${STRING}|&&|\|\||[,()[\]]`, 'gs')

/** The library finds nothing at an index in a comparison, as in `@.tags[0] == 'a'`, except through `value()`. */
const withValueCalls = (query: string): string =>
  query.replace(COMPARED, (whole, right?: string, left?: string) =>
    (right ?? left) ? `value(${whole})` : whole,
  )

/** The library reads `a && b && c` as `a && (b || c)`, so each conjunction gets its brackets. */
function withBracketedConjunctions(query: string): string {
  const open = [0]
  return query.replace(OPERATORS, (token) => {
    if (/^['"]/.test(token)) return token
    if (token === '(' || token === '[') return (open.push(0), token)
    if (token === '&&') return (open[open.length - 1]++, '&& (')
    const closing = ')'.repeat(open.pop() ?? 0)
    if (token === '||' || token === ',') open.push(0)
    return closing + token
  })
}

/** The library escapes the keys of the paths that it gives. */
const unescaped = (key: Key): Key =>
  typeof key === 'number'
    ? key
    : key.replace(/\\(?:u.{4}|.)/g, (escape) => (escape === "\\'" ? "'" : JSON.parse(`"${escape}"`)))

/** The paths of what `query` selects, each once. Undefined where it is no query. */
export function select(document: JsonValue, query: string): Key[][] | undefined {
  const paths = new Map<string, Key[]>()
  try {
    exec(document as never, withBracketedConjunctions(withValueCalls(query)), (_, path) =>
      paths.set(JSON.stringify(path), path.map(unescaped)),
    )
  } catch {
    return undefined
  }
  return [...paths.values()]
}

export const stringOf = (text: string): string =>
  `'${JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (match) => (match === '\\"' ? '"' : match === "'" ? "\\'" : match))}'`

export function queryOf(path: readonly Key[]): string {
  const segmentOf = (key: Key): string =>
    typeof key === 'number' ? `[${key}]` : /^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `[${stringOf(key)}]`
  return `$${path.map(segmentOf).join('')}`
}
