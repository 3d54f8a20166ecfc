import { isObject, Members } from '../../../codecs/core/members.js'
import { origins, type PlainCopies } from './plain-copies.js'
import type { SentNumbers } from './sent-numbers.js'

/**
 * Puts the digits and the key order of the text back into a value that a user's step has had. What the
 * step changed stays changed, and a part that it left alone is the parser's own again.
 */
export function restore(value: unknown, copies: PlainCopies, numbers: () => SentNumbers): unknown {
  const done = new Map<unknown, unknown>()

  function restoreAt(plain: unknown, outerKey: string | undefined): unknown {
    if (typeof plain === 'number') return numbers().find(plain, outerKey)
    const isList = Array.isArray(plain)
    if (!isList && !isObject(plain)) return plain
    if (done.has(plain)) return done.get(plain)
    // A step may have tied the value into a circle.
    done.set(plain, plain)
    const parsed = copies.parsedOf.get(plain)
    const members = parsed instanceof Members ? parsed : undefined
    const sent = members?.values ?? (parsed as unknown[] | undefined)
    const own = isList ? undefined : Object.keys(plain)
    // An object does not keep the order sent for integer keys.
    const hasSameKeys =
      members && members.keys.length === own!.length && members.keys.every((key) => Object.hasOwn(plain, key))
    const keys = hasSameKeys ? members.keys : own
    const current = keys?.map((key) => (plain as Record<string, unknown>)[key]) ?? (plain as unknown[])
    // Where anything has changed, a number in its old place may be another with the same double.
    const isIntact =
      (isList ? sent?.length === current.length : hasSameKeys) &&
      current.every((item, at) => Object.is(copies.of(sent![at]), item))
    const values = current.map((item, at) =>
      isIntact && typeof item !== 'object' ? sent![at] : restoreAt(item, keys?.[at] ?? outerKey),
    )
    let result: unknown = isIntact ? parsed : plain
    if (
      (parsed && !isIntact) ||
      values.some((item, at) => !Object.is(item, (isIntact ? sent! : current)[at]))
    ) {
      origins.set((result = keys ? new Members(keys, values) : values), plain)
      copies.parsedOf.delete(plain)
    }
    done.set(plain, result)
    return result
  }

  return restoreAt(value, undefined)
}
