import { demand } from '../../codecs/core/demand.js'
import { ExactNumber } from '../../codecs/core/exact-number.js'
import { cut, describe, formatKey, type Key } from '../../codecs/core/issue.js'
import type { CoercionRule } from '../../codecs/core/note.js'
import { tried } from '../../codecs/core/thrown.js'
import { fallbacks, type Coercion } from './coercion.js'

/** All coercions of one kind at one path. */
export interface CoercionRow {
  /** Such as `$.data[*].price`. */
  path: string
  rule: CoercionRule
  count: number
  /** The first `from`; where that is large, a short description of it. */
  example: unknown
  endpoint?: string
}

export interface CoercionLog {
  readonly onCoercion: (coercion: Coercion) => void
  /** The rows so far, in the order first seen. With `only: 'drift'`, mere spellings are left out. */
  readonly summary: { (options: { readonly only?: 'drift' }): CoercionRow[]; (): CoercionRow[] }
}

export interface CoercionLogOptions {
  /** The rows of an earlier `summary()`. */
  readonly known?: readonly Pick<CoercionRow, 'path' | 'rule' | 'endpoint'>[] | undefined
  /** Called once for each endpoint, path and rule that is not among them. */
  readonly onNew?: ((row: CoercionRow) => void) | undefined
}

const DRIFT: readonly CoercionRule[] = ['missing', 'dropped', 'skipped_item', 'unknown_key', 'unknown_value']

interface PathNode {
  readonly path: string
  readonly rows: CoercionRow[]
  readonly keys: Map<string, PathNode>
  items?: PathNode
  others?: PathNode
}

// Keys can be data. Past these bounds they share a row, so that the log cannot grow with the input.
const MAX_KEYS_A_NODE = 200
const MAX_NODES = 2000
const MAX_KEY_LENGTH = 200
const MAX_EXAMPLE_ITEMS = 8

const nodeAt = (path: string): PathNode => ({ path, rows: [], keys: new Map() })

function isSmall(value: unknown): boolean {
  if (typeof value === 'string' || value instanceof ExactNumber) return String(value).length <= 80
  if (typeof value !== 'object' || value === null) return true
  const entries = Object.entries(value)
  return (
    entries.length <= MAX_EXAMPLE_ITEMS &&
    entries.every(
      ([key, item]) => isSmall(key) && (item === null || typeof item !== 'object') && isSmall(item),
    )
  )
}

function exampleOf(from: unknown): unknown {
  // Spreading copies the text, which a slice would keep alive in full.
  if (typeof from === 'string') return [...cut(from)].join('')
  return tried(isSmall, from) === true ? from : describe(from)
}

/**
 * Counts coercions by path and rule, in bounded memory.
 *
 * @example
 * const log = coercionLog()
 * decodeJson(array(lenientInt), '["1",2,"3"]', { onCoercion: log.onCoercion })
 * log.summary() // => [{ path: '$[*]', rule: 'coerced', count: 2, example: '1' }]
 */
export function coercionLog(options: CoercionLogOptions | undefined): CoercionLog
// With no parameter, this and `summary` also serve as callbacks, whatever those are passed.
export function coercionLog(): CoercionLog
export function coercionLog(options?: CoercionLogOptions): CoercionLog {
  const { known = [], onNew } = options ?? {}
  demand(Array.isArray(known), '`known` is the list that summary() gives')
  const keyOf = ({ endpoint, path, rule }: (typeof known)[number]): string =>
    JSON.stringify([endpoint, path, rule])
  const knownKeys = new Set(known.map(keyOf))
  const rows: CoercionRow[] = []
  const { count } = rowCounter(rows)
  /** By row, the part of it that is drift: all of it, or the values that a fallback has replaced. */
  const drift = new Map<CoercionRow, CoercionRow>()
  return {
    onCoercion(coercion) {
      const row = count(coercion)
      if (row.count === 1 && DRIFT.includes(row.rule)) drift.set(row, row)
      else if (fallbacks.has(coercion.path)) {
        if (!drift.has(row)) drift.set(row, { ...row, count: 0, example: exampleOf(coercion.from) })
        drift.get(row)!.count++
      }
      if (row.count === 1 && !knownKeys.has(keyOf(row))) onNew?.({ ...row })
    },
    summary(options?: { readonly only?: 'drift' }) {
      const only = options?.only
      demand(only === undefined || only === 'drift', "`only` must be 'drift'")
      return Array.from(only ? drift.values() : rows, (row) => ({ ...row }))
    },
  }
}

export interface RowCounter {
  /** Gives the row that it has counted the coercion in. */
  readonly count: (coercion: Coercion) => CoercionRow
  /** The row that would count such a coercion, if it is there already. */
  readonly rowAt: (path: readonly Key[], rule: CoercionRule) => CoercionRow | undefined
}

/** Adds its rows to `rows`. */
export function rowCounter(rows: CoercionRow[]): RowCounter {
  const root = nodeAt('$')
  const overflow = nodeAt('$..*')
  let nodeCount = 0

  function childOf(node: PathNode, key: Key, mayAdd: boolean): PathNode | undefined {
    const named = typeof key === 'string' ? node.keys.get(key) : node.items
    if (named) return named
    // Digits are the keys of a list with gaps, or ids.
    const isItem = typeof key === 'number' || /^\d+$/.test(key)
    const isOther = !isItem && (node.keys.size >= MAX_KEYS_A_NODE || key.length > MAX_KEY_LENGTH)
    const shared = isItem ? node.items : isOther ? node.others : undefined
    if (shared || nodeCount >= MAX_NODES) return shared ?? overflow
    if (!mayAdd) return undefined
    nodeCount++
    const child = nodeAt(node.path + (isItem ? '[*]' : isOther ? '.*' : formatKey(key)))
    if (isItem) node.items = child
    else if (isOther) node.others = child
    else node.keys.set(key, child)
    return child
  }

  function nodeFor(path: readonly Key[], mayAdd: boolean): PathNode | undefined {
    let node: PathNode | undefined = root
    for (let index = 0; node && node !== overflow && index < path.length; index++)
      node = childOf(node, path[index], mayAdd)
    return node
  }

  return {
    rowAt: (path, rule) => nodeFor(path, false)?.rows.find((row) => row.rule === rule),
    count({ path, rule, from, endpoint }) {
      const node = nodeFor(path, true)!
      for (const row of node.rows) {
        if (row.rule !== rule || row.endpoint !== endpoint) continue
        row.count++
        return row
      }
      const row = {
        path: node.path,
        rule,
        count: 1,
        example: exampleOf(from),
        ...(endpoint && { endpoint }),
      }
      node.rows.push(row)
      rows.push(row)
      return row
    },
  }
}
