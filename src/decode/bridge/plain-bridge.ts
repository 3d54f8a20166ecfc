import type * as t from 'io-ts'
import { isBranching, isOwnStep } from '../../../codecs/core/io-ts-context.js'
import { holdsOwnStep } from '../../../codecs/core/node-of.js'
import type { Bridge, Handover } from '../../../codecs/core/reading.js'
import { Rounded } from '../../../codecs/core/rounded.js'
import { PlainCopies } from './plain-copies.js'
import { restore } from './restore.js'
import { SentNumbers } from './sent-numbers.js'

/** One call of a foreign codec. */
class Crossing implements Handover {
  readonly plain: unknown
  /** By piece of the parser's tree its numbers, and by plain container what was restored of it. */
  #known: Map<unknown, unknown> | undefined
  readonly #root: unknown
  readonly #copies: PlainCopies
  readonly #mayChange: boolean

  constructor(root: unknown, copies: PlainCopies, mayChange: boolean) {
    this.#root = root
    this.#copies = copies
    this.#mayChange = mayChange
    this.plain = copies.of(root)
  }

  takeBack(plain: unknown, context: t.Context | undefined): unknown {
    if (typeof plain !== 'number' && typeof plain !== 'object') return plain
    const step = !context ? 0 : this.#mayChange ? context.findIndex(isOwnStep) : -1
    const entry = context?.at(-1)
    const sent = entry && this.#sentAt(context!, context!.length - 1)
    const isSame =
      sent !== undefined && Object.is(entry!.actual, plain) && Object.is(this.#copies.of(sent), plain)
    if (isSame && step < 0) return sent
    // A step can have taken numbers only from its own input.
    const numbers = (): SentNumbers =>
      this.#numbersOf((step > 0 && this.#sentAt(context!, step)) || this.#root)
    const restored = restore(plain, this.#copies, numbers)
    if (!isSame || typeof plain !== 'number' || (restored !== plain && !(restored instanceof Rounded)))
      return restored
    // Among numbers that share a double, its place tells which it is, unless the step has changed that place.
    const parent = context!.findLast(({ actual }) => typeof actual === 'object')?.actual
    const known = (this.#known ??= new Map())
    if (!known.has(parent)) known.set(parent, restore(parent, this.#copies, numbers))
    return this.#copies.parsedOf.has(parent) ? sent : restored
  }

  #numbersOf(scope: unknown): SentNumbers {
    const known = (this.#known ??= new Map())
    if (!known.has(scope)) known.set(scope, new SentNumbers(scope))
    return known.get(scope)
  }

  /** What was parsed at an entry of the context: a container is known by identity, a number by its place. */
  #sentAt(context: t.Context, index: number): unknown {
    const { parsedOf, literals } = this.#copies
    const { actual } = context[index]
    if (typeof actual !== 'number') return parsedOf.get(actual)
    while (isBranching(context[index - 1])) index--
    if (index === 0) return this.#root
    const { key } = context[index]
    const parent = context[index - 1].actual as Record<string, unknown>
    return literals.get(parent)?.get(String(key)) ?? (parsedOf.has(parent) ? parent[key] : undefined)
  }
}

/** Gives other people's codecs what `JSON.parse` would, and gives our codecs inside them the parsed text back. */
export class PlainBridge implements Bridge {
  #copies: PlainCopies | undefined

  handOver(parsed: unknown, codec: t.Mixed, isReadAgain: boolean): Handover {
    const mayChange = holdsOwnStep(codec)
    const copies = mayChange && isReadAgain ? new PlainCopies() : (this.#copies ??= new PlainCopies())
    return new Crossing(parsed, copies, mayChange)
  }
}
