import type * as t from 'io-ts'
import { isBranching, isOwnStep } from '../../../codecs/core/io-ts-context.js'
import type { Bridge, Handover } from '../../../codecs/core/reading.js'
import { PlainCopies, plainScalar } from './plain-copies.js'
import { restore } from './restore.js'
import { SentNumbers } from './sent-numbers.js'

/** One call of a foreign codec. */
class Crossing implements Handover {
  readonly plain: unknown
  #numbers: Map<unknown, SentNumbers> | undefined

  constructor(
    private readonly root: unknown,
    private readonly copies: PlainCopies,
    private readonly mayChange: boolean,
  ) {
    this.plain = copies.of(root)
  }

  takeBack(plain: unknown, context: t.Context | undefined): unknown {
    if (typeof plain !== 'number' && typeof plain !== 'object') return plain
    const step = !context ? 0 : this.mayChange ? context.findIndex(isOwnStep) : -1
    if (context && (step < 0 || typeof plain === 'number')) {
      const sent = this.#sentAt(context, context.length - 1)
      // Behind a step, only a number that still stands in its own place is sure to be that one.
      const isSame =
        typeof plain === 'number' ? Object.is(plainScalar(sent), plain) : context.at(-1)!.actual === plain
      if (isSame && sent !== undefined && (step < 0 || sent !== plain)) return sent
    }
    return restore(plain, this.copies, () => {
      // A step can have taken numbers only from its own input.
      const scope = (step > 0 && this.#sentAt(context!, step)) || this.root
      const known = (this.#numbers ??= new Map())
      if (!known.has(scope)) known.set(scope, new SentNumbers(scope))
      return known.get(scope)
    })
  }

  /** What was parsed at an entry of the context: a container is known by identity, a number by its place. */
  #sentAt(context: t.Context, index: number): unknown {
    const { parsedOf, literals } = this.copies
    const { actual } = context[index]
    if (typeof actual !== 'number') return parsedOf.get(actual)
    while (isBranching(context[index - 1])) index--
    if (index === 0) return this.root
    const { key } = context[index]
    const parent = context[index - 1].actual as Record<string, unknown>
    return literals.get(parent)?.get(String(key)) ?? (parsedOf.has(parent) ? parent[key] : undefined)
  }
}

/** Gives other people's codecs what `JSON.parse` would, and gives our codecs inside them the parsed text back. */
export class PlainBridge implements Bridge {
  #copies: PlainCopies | undefined

  handOver(parsed: unknown, mayChange: boolean, isReadAgain: boolean): Handover {
    const copies = mayChange && isReadAgain ? new PlainCopies() : (this.#copies ??= new PlainCopies())
    return new Crossing(parsed, copies, mayChange)
  }
}
