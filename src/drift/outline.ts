// The types and key names of the values that came at one place. It keeps no value, and the order of its input does not show.
import { Members } from '../../codecs/core/members.js'
import { FAILED, Reading } from '../../codecs/core/reading.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import { lenientNumber } from '../../codecs/scalars/lenient-number.js'
import { isLanguageKey, isSymbolKey } from '../infer/evidence/key-role.js'
import { typeOf, type JsonType } from './compare/departure.js'
import { isName } from './data-like.js'

/** An object with more different keys than this is a map. */
const MAX_NAMES = 200

/** Each level takes two in the overlay, which has a limit on depth too. */
const MAX_DEPTH = 40

export const sorted = <A>(entries: Iterable<[string, A]>): [string, A][] =>
  [...entries].sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0))

export class Outline {
  readonly types = new Set<JsonType>()
  /** How many values came. */
  count = 0
  objects = 0
  hasLongNumber = false
  items: Outline | undefined = undefined
  readonly named = new Map<string, Outline>()
  /** The values under keys that are data. */
  others: Outline | undefined = undefined
  private hasTooManyNames = false

  add(value: unknown, depth = 0): void {
    const type = typeOf(value)
    this.types.add(type)
    this.count++
    if (type === 'number') this.hasLongNumber ||= nodeOf(lenientNumber).read(value, new Reading(1)) === FAILED
    if (depth >= MAX_DEPTH) return
    if (Array.isArray(value)) for (const item of value) (this.items ??= new Outline()).add(item, depth + 1)
    if (!(value instanceof Members)) return
    this.objects++
    value.keys.forEach((key, index) => this.at(key).add(value.values[index], depth + 1))
  }

  /** Where the values under `key` go. */
  at(key: string): Outline {
    if (!this.named.has(key) && isName(key) && !this.hasTooManyNames) {
      if (this.named.size < MAX_NAMES) this.named.set(key, new Outline())
      else this.forgetNames()
    }
    return this.named.get(key) ?? (this.others ??= new Outline())
  }

  /**
   * True where the keys that look like names behave like data, as users, currencies and languages do.
   * It takes `least` keys with values of one kind to show that.
   */
  isMap(least: number): boolean {
    const keys = [...this.named.keys()]
    const values = [...this.named.values()]
    if (keys.length === 0) return this.others !== undefined
    const kindOf = ({ types, named }: Outline): string =>
      JSON.stringify([[...types].sort(), [...named.keys()].sort()])
    if (new Set([...values, this.others ?? values[0]].map(kindOf)).size > 1) return false
    if (this.others) return true
    const neverRepeat =
      this.objects > 2 && keys.length >= this.objects && values.every(({ count }) => count === 1)
    const areCodes = keys.every(isSymbolKey) || keys.every(isLanguageKey)
    return keys.length >= least && (values[0].named.size > 0 || neverRepeat || areCodes)
  }

  /** The values under all keys, as one. */
  get values(): Outline {
    const all = new Outline()
    for (const each of [...this.named.values(), this.others]) if (each) all.merge(each)
    return all
  }

  private forgetNames(): void {
    this.others = this.values
    this.named.clear()
    this.hasTooManyNames = true
  }

  merge(other: Outline): void {
    for (const type of other.types) this.types.add(type)
    this.count += other.count
    this.objects += other.objects
    this.hasLongNumber ||= other.hasLongNumber
    if (other.hasTooManyNames) this.forgetNames()
    if (other.items) (this.items ??= new Outline()).merge(other.items)
    if (other.others) (this.others ??= new Outline()).merge(other.others)
    for (const [key, each] of other.named) this.at(key).merge(each)
  }
}
