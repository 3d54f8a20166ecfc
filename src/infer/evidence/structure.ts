// Judgements of structure: which objects are maps, which lists are tuples, and what repeats inside itself.
import { Members } from '../../../codecs/core/members.js'
import { isDataKey, isLabelRole, isLanguageKey, isSymbolKey } from './key-role.js'
import { live, type Lists, type Objects, type Place } from './place.js'
import { Scalars } from './scalars.js'
import { SCALAR_VALUE, Seen } from './seen.js'

export const MAX_FIELDS = 1024

/** The share of the larger set of keys that is in both. */
function overlap(first: readonly string[], second: readonly string[]): number {
  const keys = new Set(first)
  return second.filter((key) => keys.has(key)).length / Math.max(first.length, second.length, 1)
}

export const keysOf = (objects: Objects): string[] => [...live(objects).fields.keys()]

/** True where the two could be one kind of object, one of them perhaps with far more keys. */
export function areAlike(first: Objects, second: Objects): boolean {
  if (!live(first).entry !== !live(second).entry) return false
  const [a, b] = [keysOf(first), keysOf(second)]
  return overlap(a, b) * Math.max(a.length, b.length) >= Math.min(a.length, b.length) / 2
}

/** True where the objects at a place have been merged with the items of its lists. */
export function isOneOrMany({ objects, lists }: Place): boolean {
  const item = lists && live(lists).items[0]
  if (!objects || !item?.objects || item.lists) return false
  // Objects that came only in strings, beside other strings, stay text: the item would not read a real one.
  const staysText = !item.scalars.has(Seen.Container) && item.scalars.has(SCALAR_VALUE & ~Seen.Embedded)
  return !staysText && live(item.objects) === live(objects)
}

/** True where `inner`, found somewhere under the key `via` of `outer`, is the same kind of object. */
export function repeats(outer: Members, via: string, inner: Members): boolean {
  if (!inner.keys.includes(via) || overlap(outer.keys, inner.keys) < 0.7) return false
  // Envelopes such as { kind, data } have the same keys around quite different things.
  const [a, b] = [outer, inner].map(({ keys, values }) => values[keys.indexOf(via)])
  if (a instanceof Members && b instanceof Members) return overlap(a.keys, b.keys) >= 0.5
  return inner.keys.length > 1 || (Array.isArray(a) && Array.isArray(b))
}

const TEXT = Seen.Text | Seen.DateText | Seen.Word

/** The kinds of value at a place, placeholders aside. */
const kindsOf = ({ scalars, objects, lists, indexed }: Place): string =>
  objects ? 'object' : lists || indexed ? 'list' : kindOfScalars(scalars)

export function kindOfScalars(scalars: Scalars): string {
  if (scalars.has(TEXT) || scalars.digits.long) return 'text'
  return scalars.has(Seen.Bare | Seen.Quoted) ? 'number' : scalars.has(Seen.True) ? 'boolean' : ''
}

const distinctKinds = (places: readonly Place[]): string[] =>
  [...new Set(places.map(kindsOf))].filter(Boolean)

/** True where objects under the same key in two places are one type, of which each shows a part. */
export function areOneType(first: Objects, second: Objects): boolean {
  if (overlap(keysOf(first), keysOf(second)) < 0.6) return false
  return [...live(first).fields].every(([key, place]) => {
    const other = live(second).fields.get(key)
    return !other
      ? !place.declared
      : place.declared === other.declared && distinctKinds([place, other]).length < 2
  })
}

/** True where the objects differ only in which of some common keys they have. */
function drawOnFewKeys(keyLists: readonly (readonly string[])[]): boolean {
  const counts = new Map<string, number>()
  for (const keys of keyLists) for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1)
  const isCommon = (key: string): boolean => counts.get(key)! >= Math.max(2, keyLists.length / 3)
  const typical = keyLists.filter((keys) => keys.filter(isCommon).length >= keys.length / 2)
  return typical.length >= keyLists.length * 0.8
}

export function isMap({ fields, count }: Objects, isFinal: boolean): boolean {
  const keys = [...fields.keys()]
  const places = [...fields.values()]
  // What is said of one key must not spread to the others.
  if (places.some(({ role, declared }) => role === 'verbatim' || declared !== places[0].declared))
    return false
  if (keys.length > 0 && keys.every(isDataKey)) return true
  const [kind, ...others] = distinctKinds(places)
  if (!kind || others.length > 0) return false
  // In a map, digits under `zip` would lose the name that keeps them text.
  if (kind === 'number' && places.some(({ role, scalars }) => isLabelRole(role) && scalars.has(Seen.Quoted)))
    return false
  if (keys.length >= MAX_FIELDS || keys.filter(isDataKey).length >= keys.length * 0.8) return true
  // The fields of a record come again in the next one; the keys of a map mostly do not.
  const presence = places.reduce((sum, place) => sum + place.count, 0) / (keys.length * count)
  const areSymbols = keys.every(isSymbolKey)
  if (kind !== 'object') {
    const areCurrencies = areSymbols && keys.length >= 5 && keys.every((key) => key.length === 3)
    const isSparse = keys.length >= 20 && presence < 0.1
    return isFinal && (isSparse || (kind === 'list' ? areSymbols : kind === 'number' && areCurrencies))
  }
  const [first, ...rest] = places.flatMap(({ objects }) => (objects ? [keysOf(objects)] : []))
  if (rest.length + 1 < places.length * 0.8) return false
  const areCodes = areSymbols || (keys.length > 1 && keys.every(isLanguageKey))
  const areLike = rest.every((other) => overlap(first, other) >= 0.6)
  if (!areLike && !((areCodes || keys.length >= 8) && drawOnFewKeys([first, ...rest]))) return false
  if (!isFinal) return keys.length >= 64
  return areCodes || keys.length >= (first.length > 1 ? 4 : 8) || (keys.length > 2 && presence <= 0.5)
}

const holdsOnlyPlaceholders = ({ scalars }: Place): boolean =>
  (scalars.seen & ~Seen.Null) === 0 && scalars.placeholders.length > 0

export function isTuple({ items, count }: Lists): boolean {
  const kinds = distinctKinds(items)
  // A position that is always false is a flag, and no gap.
  if (
    count > 1 &&
    items.length > 1 &&
    items.some(({ scalars }) => (scalars.seen & ~Seen.Null) === Seen.False)
  )
    return true
  // Nor is one that is always "": an empty column, or an argument, as the separator in ["", ["a", "b"]] is.
  const isPairWithContainer = items.length === 2 && items.some(({ hasContainers }) => hasContainers)
  const isBesideOtherKind = kinds.some((kind) => kind !== 'text')
  if (items.some(holdsOnlyPlaceholders) && isBesideOtherKind && (count > 1 || isPairWithContainer))
    return true
  if (kinds.length > 1) return count > 1 || kinds.length > 2
  // Rows such as ["530.75", "0.24", 1391825343], in which each position keeps to its own spelling.
  const spellings = new Set(items.map(({ scalars }) => scalars.seen & (Seen.Bare | Seen.Quoted)))
  return count > 2 && kinds[0] === 'number' && spellings.size > 1 && !spellings.has(Seen.Bare | Seen.Quoted)
}
