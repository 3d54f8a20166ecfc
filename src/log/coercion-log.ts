import { ExactNumber } from '../../codecs/core/exact-number.js'
import { cut, describe, formatKey, type Key } from '../../codecs/core/issue.js'
import type { CoercionRule } from '../../codecs/core/reading.js'
import { tried } from '../../codecs/core/thrown.js'
import type { Coercion } from './coercion.js'

/** All coercions of one kind at one place. */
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
  /** The rows so far, in the order first seen. */
  readonly summary: () => CoercionRow[]
}

interface Place {
  readonly path: string
  readonly rows: CoercionRow[]
  readonly keys: Map<string, Place>
  items?: Place
  others?: Place
}

// Keys can be data. Past these bounds they share a row, so that the log cannot grow with the input.
const MAX_KEYS_A_PLACE = 200
const MAX_PLACES = 2000
const MAX_KEY_LENGTH = 200
const MAX_EXAMPLE_ITEMS = 8

const placeAt = (path: string): Place => ({ path, rows: [], keys: new Map() })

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
 * Counts coercions by place and rule, in bounded memory.
 *
 * @example
 * const log = coercionLog()
 * decodeJson(array(lenientInt), '["1",2,"3"]', { onCoercion: log.onCoercion })
 * log.summary() // => [{ path: '$[*]', rule: 'coerced', count: 2, example: '1' }]
 */
export function coercionLog(): CoercionLog {
  const { onCoercion, summary } = logOf([])
  return { onCoercion, summary }
}

export interface OpenLog extends CoercionLog {
  /** The row that would count such a coercion, if it is there already. */
  readonly rowAt: (path: readonly Key[], rule: CoercionRule) => CoercionRow | undefined
}

/** A log that adds its rows to `rows`. */
export function logOf(rows: CoercionRow[]): OpenLog {
  const root = placeAt('$')
  const overflow = placeAt('$..*')
  let places = 0

  function childOf(place: Place, key: Key, mayAdd: boolean): Place | undefined {
    const named = typeof key === 'string' ? place.keys.get(key) : place.items
    if (named) return named
    // Digits are the keys of a list with gaps, or ids.
    const isItem = typeof key === 'number' || /^\d+$/.test(key)
    const isOther = !isItem && (place.keys.size >= MAX_KEYS_A_PLACE || key.length > MAX_KEY_LENGTH)
    const shared = isItem ? place.items : isOther ? place.others : undefined
    if (shared || places >= MAX_PLACES) return shared ?? overflow
    if (!mayAdd) return undefined
    places++
    const child = placeAt(place.path + (isItem ? '[*]' : isOther ? '.*' : formatKey(key)))
    if (isItem) place.items = child
    else if (isOther) place.others = child
    else place.keys.set(key, child)
    return child
  }

  function placeOf(path: readonly Key[], mayAdd: boolean): Place | undefined {
    let place: Place | undefined = root
    for (let index = 0; place && place !== overflow && index < path.length; index++)
      place = childOf(place, path[index], mayAdd)
    return place
  }

  return {
    rowAt: (path, rule) => placeOf(path, false)?.rows.find((row) => row.rule === rule),
    onCoercion({ path, rule, from, endpoint }) {
      const place = placeOf(path, true)!
      for (const row of place.rows) {
        if (row.rule !== rule || row.endpoint !== endpoint) continue
        row.count++
        return
      }
      const row = {
        path: place.path,
        rule,
        count: 1,
        example: exampleOf(from),
        ...(endpoint && { endpoint }),
      }
      place.rows.push(row)
      rows.push(row)
    },
    summary: () => rows.map((row) => ({ ...row })),
  }
}
