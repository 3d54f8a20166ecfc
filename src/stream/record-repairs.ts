import type { Repairs } from '../json/tokens/repairs.js'

/**
 * The repairs to read a record with. A stream tries pieces of its source as records, and each piece would pass
 * for prose or for a truncated one, so it applies those two itself.
 */
export function recordRepairs(repairs: Repairs, isUtf8 = true): Repairs {
  if (!Array.isArray(repairs)) return repairs
  return repairs.filter(
    (kind) => kind !== 'prose' && kind !== 'truncated' && (isUtf8 || kind !== 'invalidBytes'),
  )
}
