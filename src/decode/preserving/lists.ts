// Finds what has become of a list's items, and puts them back in the form that the list had.
import { isDecimal } from '../../../codecs/core/decimal.js'
import { textOf } from '../../../codecs/core/numeral.js'
import { memoryOf } from './memory.js'
import { needsEncoding, type Trace } from './trace.js'
import { entriesOf, MISFIT, objectOf } from './tree.js'

/** The same for two values that are the same item. An object is known by its memory, whatever has changed in it. */
function identityOf(value: unknown): unknown {
  if (needsEncoding(value)) return memoryOf(value) ?? value
  if (value instanceof Date) return `Date ${value.getTime()}`
  return isDecimal(value) ? `Decimal ${value}` : `${typeof value} ${value}`
}

/** For each item of a list, the old one that it is, or else the one whose place it has taken. */
export function align(old: readonly Trace[], items: readonly unknown[]): (Trace | undefined)[] {
  const oldIdentity = (trace: Trace): unknown =>
    identityOf(trace.value instanceof Date && trace.before ? trace.before.value : trace.value)
  const identities = Array.from(items, identityOf)
  const found = identities.map((identity, at) =>
    items.length === old.length && identity === oldIdentity(old[at]) ? old[at] : undefined,
  )
  const taken = new Set(found)
  /** By identity, the indexes of the old items that are free, the first at the end. */
  const free = new Map<unknown, { ahead: number[]; passed: number[] }>()
  for (let at = old.length - 1; at >= 0; at--) {
    const identity = oldIdentity(old[at])
    if (!taken.has(old[at]) && !free.get(identity)?.ahead.push(at))
      free.set(identity, { ahead: [at], passed: [] })
  }
  // Equal values may have come in different ways, so the old order is kept where it can be.
  let last = -1
  identities.forEach((identity, at) => {
    const { ahead = [], passed = [] } = (!found[at] && free.get(identity)) || {}
    while (ahead.at(-1)! < last) passed.push(ahead.pop()!)
    const index = ahead.pop() ?? passed.pop()
    if (index !== undefined) taken.add((found[at] = old[(last = index)]))
  })
  return found.map((trace, at) => trace ?? (taken.has(old[at]) ? undefined : old[at]))
}

/** Items that came in one string go back into one, with the separator that was there. */
export function joined({ input, children }: Trace, items: readonly unknown[]): unknown {
  const [first, second] = children.map((child) => String(child.input))
  const rest = String(input).trim().slice(first.length)
  const separator = second === undefined ? ',' : rest.slice(0, rest.indexOf(second, 1))
  return items.map((item) => textOf(item) ?? String(item)).join(separator)
}

/** The list with other items in the places of the old ones. What was no item, or was skipped, stays. */
export function rearranged(
  list: unknown,
  old: readonly Trace[],
  items: readonly [Trace | undefined, unknown][],
): unknown {
  const places = new Set(old.map(({ path }) => String(path.at(-1))))
  const entries = Array.isArray(list) ? [...list.entries()] : [...entriesOf(list)!]
  const pending = items.map(([trace, item]) => [trace?.path.at(-1), item] as const).reverse()
  const all = entries
    .flatMap((entry) => (places.has(String(entry[0])) ? pending.splice(-1) : [entry]))
    .concat(pending.reverse())
  if (Array.isArray(list)) return all.map(([, item]) => item)
  // An item keeps its key, which may be its id.
  if (all.some(([key]) => key === undefined)) throw MISFIT
  return objectOf(all as [string, unknown][])
}
