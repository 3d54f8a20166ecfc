import { isObject, Members } from '../../../codecs/core/members.js'
import { origins, plainScalar, type PlainCopies } from './plain-copies.js'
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
    const sent = parsed instanceof Members ? parsed.values : (parsed ?? [])
    const keys = isList ? undefined : keysOf(plain, parsed as Members | undefined)
    const current: readonly unknown[] =
      keys?.map((key) => (plain as Record<string, unknown>)[key]) ?? (plain as unknown[])
    const isInPlace = (index: number): boolean =>
      index < sent.length && (!keys || keys[index] === (parsed as Members).keys[index])
    const values = Array.from(current, (item, index) =>
      typeof item !== 'object' && isInPlace(index) && Object.is(item, plainScalar(sent[index]))
        ? sent[index]
        : restoreAt(item, keys?.[index] ?? outerKey),
    )
    let result: unknown = plain
    if (
      parsed &&
      values.length === sent.length &&
      values.every((item, at) => isInPlace(at) && item === sent[at])
    )
      result = parsed
    else if (parsed || values.some((item, index) => !Object.is(item, current[index]))) {
      origins.set((result = keys ? new Members(keys, values) : values), plain)
      copies.parsedOf.delete(plain)
    }
    done.set(plain, result)
    return result
  }

  return restoreAt(value, undefined)
}

/** In the order sent, which an object does not keep for integer keys. */
function keysOf(plain: object, parsed: Members | undefined): string[] {
  const kept = parsed?.keys.filter((key) => Object.hasOwn(plain, key)) ?? []
  return [...new Set([...kept, ...Object.keys(plain)])]
}
