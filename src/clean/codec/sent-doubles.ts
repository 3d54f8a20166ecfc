import { ExactNumber } from '../../../codecs/core/exact-number.js'
import type { Key } from '../../../codecs/core/issue.js'
import { INDEX_KEY, Members, membersOf } from '../../../codecs/core/members.js'
import type { Reading } from '../../../codecs/core/reading.js'
import { writeNumber } from '../../json/stringify-json.js'
import type { WireNames } from './written-at.js'

interface Sent {
  readonly value: number
  /** Set where it is not what the double prints as. */
  readonly literal: string | undefined
  readonly path: readonly Key[]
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

  add(value: number, literal: string | undefined, reading: Reading): void {
    // While alternatives are tried, the log is off. The one that wins is read again.
    if (reading.watched && !reading.notes) return
    reading.onRewind = this.#forget
    this.#all.push({ value, literal, path: reading.path.slice() })
    this.#hasUnusual ||= literal !== undefined
  }

  readonly #forget = (path: readonly Key[]): void => {
    const all = this.#all
    while (all.length > 0 && path.every((key, at) => key === all.at(-1)!.path[at])) all.pop()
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
  settled(encoded: unknown, names: WireNames): unknown {
    const written = new Set<string>()
    withLeaves(encoded, '', (_, key) => written.add(names(key)))
    const queues = new Map<unknown, Map<string, Sent[]>>()
    return withLeaves(encoded, '', (leaf, key) => {
      const sent = this.#unsettled.get(leaf)
      if (!sent) return leaf
      if (!queues.has(sent)) queues.set(sent, queuesByKey(sent, names, written))
      const literal = queues.get(sent)!.get(names(key))?.pop()?.literal
      return literal === undefined ? leaf : new ExactNumber(literal)
    })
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

/** A copy with each scalar changed. `change` also gets the nearest key above it that is no index. */
function withLeaves(encoded: unknown, key: string, change: (leaf: unknown, key: string) => unknown): unknown {
  if (Array.isArray(encoded)) return encoded.map((item) => withLeaves(item, key, change))
  const members = membersOf(encoded)
  if (!members) return change(encoded, key)
  const { keys, values } = members
  return new Members(
    keys,
    values.map((item, at) => withLeaves(item, isName(keys[at]) ? keys[at] : key, change)),
  )
}

/** Each queue has its first at the end. A key that is not `written`, such as a wrapper's, does not count. */
function queuesByKey(
  sent: readonly Sent[],
  names: WireNames,
  written: ReadonlySet<string>,
): Map<string, Sent[]> {
  const queues = new Map<string, Sent[]>()
  for (const each of sent.toReversed()) {
    const keys = each.path.filter(isName).map((key) => names(String(key)))
    const key = keys.findLast((name) => written.has(name)) ?? ''
    if (!queues.get(key)?.push(each)) queues.set(key, [each])
  }
  return queues
}
