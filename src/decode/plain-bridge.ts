import type * as t from 'io-ts'
import { ExactNumber } from '../../codecs/core/exact-number.js'
import { isBranching } from '../../codecs/core/io-ts-boundary.js'
import { Members, setOwn } from '../../codecs/core/members.js'
import type { Bridge } from '../../codecs/core/reading.js'

/**
 * Gives other people's codecs what `JSON.parse` would, and gives our codecs inside them
 * the parsed text back: containers by their identity, numbers by their place in a container.
 */
export class PlainBridge implements Bridge {
  #plainOf: Map<object, object> | undefined
  #parsedOf: Map<unknown, object> | undefined
  #literals: Map<unknown, Map<string, ExactNumber>> | undefined

  toPlain(parsed: unknown): unknown {
    if (parsed instanceof ExactNumber) return Number(parsed.literal)
    const members = parsed instanceof Members ? parsed : undefined
    if (!members && !Array.isArray(parsed)) return parsed
    const container = parsed as object
    const known = (this.#plainOf ??= new Map()).get(container)
    if (known) return known
    const plain = members ? {} : []
    this.#plainOf.set(container, plain)
    ;(this.#parsedOf ??= new Map()).set(plain, container)
    const values = members ? members.values : (parsed as unknown[])
    values.forEach((value, index) => {
      const key = members ? members.keys[index] : index
      if (value instanceof ExactNumber) this.#literalsOf(plain).set(String(key), value)
      if (members) setOwn(plain, key as string, this.toPlain(value))
      else (plain as unknown[]).push(this.toPlain(value))
    })
    return plain
  }

  toParsed(plain: unknown, context: t.Context, root: unknown): unknown {
    if (typeof plain !== 'number') return this.#parsedOf?.get(plain) ?? plain
    let last = context.length - 1
    while (isBranching(context[last - 1])) last--
    const parsed = last === 0 ? root : this.#literals?.get(context[last - 1].actual)?.get(context[last].key)
    // A foreign codec on the way may have made another number of it.
    return parsed instanceof ExactNumber && Object.is(Number(parsed.literal), plain) ? parsed : plain
  }

  #literalsOf(container: object): Map<string, ExactNumber> {
    this.#literals ??= new Map()
    if (!this.#literals.has(container)) this.#literals.set(container, new Map())
    return this.#literals.get(container)!
  }
}
