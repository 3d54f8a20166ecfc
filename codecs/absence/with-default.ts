import type * as t from 'io-ts'
import type { Codec } from '../core/codec.js'
import { isObject, setOwn } from '../core/members.js'
import { nodeOf } from '../core/node-of.js'
import { absenceCodec, type AbsenceOptions } from './absence.js'

/** Copies what could be changed. Decimals and exact numbers cannot be, and are shared. */
function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf)
  if (value instanceof Date || value instanceof Map || value instanceof Set) return structuredClone(value)
  if (!isObject(value) || ![Object.prototype, null].includes(Object.getPrototypeOf(value))) return value
  const copy = {}
  for (const [key, item] of Object.entries(value)) setOwn(copy, key, copyOf(item))
  return copy
}

/**
 * Fills in for a missing value, or for a placeholder that `codec` cannot read.
 * Each result gets its own copy of a default list or object; a function is called each time.
 *
 * @example
 * orThrow(decodeJson(withDefault(array(lenientInt), []), 'false')) // => []
 */
export function withDefault<A, O>(
  codec: t.Type<A, O, unknown>,
  fallback: NoInfer<A> | (() => NoInfer<A>),
  options: AbsenceOptions = {},
): Codec<A, O> {
  const isFunction = typeof fallback === 'function'
  const original = copyOf(fallback)
  const fill = isFunction ? (fallback as () => A) : (): A => copyOf(original) as A
  return absenceCodec<A, O>(nodeOf(codec), options, { name: 'withDefault', gives: 'default', fill })
}
