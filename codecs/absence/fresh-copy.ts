// Gives each result its own copy of a default.
import { isDecimal } from '../core/decimal.js'
import { ExactNumber } from '../core/exact-number.js'
import type { Key } from '../core/issue.js'
import { setOwn } from '../core/members.js'
import type { Node } from '../core/node.js'
import { FAILED } from '../core/reading.js'
import { tried } from '../core/thrown.js'

/** `twin` gives what stands at the same place in a copy made another way, for what cannot be copied here. */
function copyOf(value: unknown, twin: () => unknown): unknown {
  if (typeof value !== 'object' || value === null || isDecimal(value) || value instanceof ExactNumber)
    return value
  const at = (key: Key) => (): unknown => (twin() as Record<Key, unknown> | undefined)?.[key]
  const copies = (items: Iterable<unknown>): never[] =>
    Array.from(items, (item, index) => copyOf(item, () => [...((twin() ?? []) as unknown[])][index]) as never)
  const prototype: unknown = Object.getPrototypeOf(value)
  const { constructor } = (prototype ?? {}) as { constructor: unknown }
  if (constructor === Object) {
    const copy = Object.create(prototype as object | null) as Record<string, unknown>
    for (const [key, item] of Object.entries(value)) setOwn(copy, key, copyOf(item, at(key)))
    return copy
  }
  if (Array.isArray(value)) return value.map((item, index) => copyOf(item, at(index)))
  if (constructor === Map || constructor === Set)
    return new (constructor as SetConstructor)(copies(value as Set<unknown>))
  if (ArrayBuffer.isView(value) && !(value instanceof DataView)) return Uint8Array.prototype.slice.call(value)
  if (value instanceof ArrayBuffer) return value.slice(0)
  if (
    constructor === Date ||
    constructor === RegExp ||
    constructor === URL ||
    constructor === URLSearchParams
  )
    return new (constructor as new (from: object) => object)(value)
  const other = twin()
  return other && Object.getPrototypeOf(other) === prototype ? other : value
}

/**
 * Gives a function that copies `value` as it is now, unless it is such a function itself. Only its codec
 * knows how to make an instance of a user's class, so that is written and read again.
 */
export function filler<A>(value: A | (() => A), { codec, read }: Node): () => A {
  if (typeof value === 'function') return value as () => A
  const original = copyOf(value, () => undefined)
  return () => {
    let twin: unknown
    const reread = (): unknown =>
      (twin ??= tried((_, reading) => read(codec.encode(original), reading), null))
    return copyOf(original, () => (reread() === FAILED ? undefined : twin)) as A
  }
}
