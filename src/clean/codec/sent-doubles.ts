import { ExactNumber } from '../../../codecs/core/exact-number.js'
import type { Key } from '../../../codecs/core/issue.js'
import { INDEX_KEY, Members, membersOf } from '../../../codecs/core/members.js'
import { writeNumber } from '../../json/stringify-json.js'
import type { WireNames } from './written-at.js'

interface Sent {
  readonly value: number
  /** Set where it is not what the double prints as. */
  readonly literal: string | undefined
  readonly key: Key | undefined
}

const isName = (key: Key): boolean => typeof key === 'string' && !INDEX_KEY.test(key)

/** How the doubles of one record were written. They have no identity, so they are found by value, and then by key. */
export class SentDoubles {
  #all: Sent[] = []
  #hasUnusual = false
  /** The spellings of each value, and whether they are all one. */
  #byValue: Map<number, { sent: Sent[]; agree: boolean }> | undefined
  /** What stands for a value that came in more than one spelling. */
  readonly #unsettled = new Map<unknown, Sent[]>()

  get isUnsettled(): boolean {
    return this.#unsettled.size > 0
  }

  reset(): void {
    if (this.#all.length > 0) this.#all = []
    if (this.isUnsettled) this.#unsettled.clear()
    this.#hasUnusual = false
    this.#byValue = undefined
  }

  add(value: number, literal: string | undefined, path: readonly Key[]): void {
    this.#all.push({ value, literal, key: path.findLast(isName) })
    this.#hasUnusual ||= literal !== undefined
  }

  spell(value: number): ExactNumber | undefined {
    const known = this.#hasUnusual ? (this.#byValue ??= this.#grouped()).get(value) : undefined
    if (!known) return undefined
    const [{ literal }] = known.sent
    if (known.agree) return literal === undefined ? undefined : new ExactNumber(literal)
    const standIn = new ExactNumber(writeNumber(value))
    this.#unsettled.set(standIn, known.sent)
    return standIn
  }

  /** Gives each stand-in of an encoded value the next spelling that came under its key. */
  settled(
    encoded: unknown,
    names: WireNames,
    key = '',
    queues = new Map<unknown, Map<string, Sent[]>>(),
  ): unknown {
    if (Array.isArray(encoded)) return encoded.map((item) => this.settled(item, names, key, queues))
    const members = membersOf(encoded)
    if (members) {
      const { keys, values } = members
      return new Members(
        keys,
        values.map((item, at) => this.settled(item, names, isName(keys[at]) ? keys[at] : key, queues)),
      )
    }
    const sent = this.#unsettled.get(encoded)
    if (!sent) return encoded
    if (!queues.has(sent)) queues.set(sent, queuesByKey(sent, names))
    const byKey = queues.get(sent)!
    const literal = byKey.get(names(key))?.pop()?.literal
    return literal === undefined ? encoded : new ExactNumber(literal)
  }

  #grouped(): Map<number, { sent: Sent[]; agree: boolean }> {
    const groups = new Map<number, { sent: Sent[]; agree: boolean }>()
    for (const each of this.#all) {
      const group = groups.get(each.value) ?? { sent: [], agree: true }
      groups.set(each.value, group)
      group.sent.push(each)
      group.agree &&= each.literal === group.sent[0].literal
    }
    return groups
  }
}

/** Each queue has its first at the end. */
function queuesByKey(sent: readonly Sent[], names: WireNames): Map<string, Sent[]> {
  const queues = new Map<string, Sent[]>()
  for (const each of sent.toReversed()) {
    const key = names(String(each.key ?? ''))
    if (!queues.get(key)?.push(each)) queues.set(key, [each])
  }
  return queues
}
