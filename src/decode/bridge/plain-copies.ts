import { ExactNumber } from '../../../codecs/core/exact-number.js'
import { Members, setOwn } from '../../../codecs/core/members.js'
import { Rounded } from '../../../codecs/core/rounded.js'

/** The values that foreign steps made, by what was restored of them. */
export const origins: WeakMap<object, unknown> = /* @__PURE__ */ new WeakMap()

/** What `JSON.parse` would give for a number of the parser's tree. Any other value stays. */
export const plainScalar = (parsed: unknown): unknown =>
  parsed instanceof ExactNumber || parsed instanceof Rounded ? Number(parsed) : parsed

/** Copies of the parser's tree as `JSON.parse` would give it, each of which knows what it was made from. */
export class PlainCopies {
  readonly #plainOf = new Map<object, unknown>()
  readonly parsedOf = new Map<unknown, Members | unknown[]>()
  /** By container and key, the numbers that are not their doubles. */
  readonly literals = new Map<unknown, Map<string, unknown>>()

  of(parsed: unknown): unknown {
    const members = parsed instanceof Members ? parsed : undefined
    if (!members && !Array.isArray(parsed)) return plainScalar(parsed)
    const container = parsed as Members | unknown[]
    const known = this.#plainOf.get(container) ?? origins.get(container)
    if (known) return known
    const plain = members ? {} : []
    this.#plainOf.set(container, plain)
    this.parsedOf.set(plain, container)
    const values = members ? members.values : (parsed as unknown[])
    let literals: Map<string, unknown> | undefined
    values.forEach((value, index) => {
      const key = members ? members.keys[index] : index
      const copy = this.of(value)
      if (typeof copy === 'number' && copy !== value) (literals ??= new Map()).set(String(key), value)
      if (members) setOwn(plain, key as string, copy)
      else (plain as unknown[]).push(copy)
    })
    if (literals) this.literals.set(plain, literals)
    return plain
  }
}
