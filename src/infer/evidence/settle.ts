// The merges that can only be decided once all samples are in.
import { isDataKey } from './key-role.js'
import { areAlike, areOneType, isMap, isTuple } from './structure.js'
import { markNamedValues, markSpannedNames } from './named-values.js'
import { live, type Objects, type Place } from './place.js'
import { EMPTY, SCALAR_VALUE, Seen } from './seen.js'
import type { Store } from './store.js'

/** Keys that are data may stand beside named ones. What lies under them is still one kind of thing. */
function settleDataKeys({ fields }: Objects, store: Store): void {
  const places = [...fields].flatMap(([key, place]) => (isDataKey(key) ? place : []))
  const [first, ...others] = places.flatMap(({ objects }) => (objects ? live(objects) : []))
  for (const other of others) if (areAlike(first, other)) store.mergeObjects(first, other)
  const texts = places.filter(({ scalars }) => scalars.code ?? /\p{L}{2}/u.test(scalars.example ?? ''))
  const singles = places.filter(({ scalars }) => scalars.has(SCALAR_VALUE))
  if (texts.length >= singles.length / 2) for (const { scalars } of singles) scalars.seen |= Seen.AmongText
}

function settlePlace(place: Place, store: Store): void {
  const { scalars, objects, lists, indexed, plain } = place
  if (plain) plain.scalars.seen |= scalars.seen & EMPTY
  // What a representation stands for is a list of one kind of item, however few there were.
  if (plain?.lists) store.makeList(live(plain.lists))
  if (objects && isMap(live(objects), true)) store.makeMap(live(objects))
  if (objects) settleDataKeys(live(objects), store)
  if (indexed && !lists) store.makeList(live(indexed))
  if (!lists) return
  if (indexed) store.mergeLists(lists, indexed)
  const mayBeTuple = !objects && !scalars.has(EMPTY)
  if (!mayBeTuple || !isTuple(live(lists))) store.makeList(live(lists))
  const itemObjects = live(lists).items[0].objects
  if (objects && itemObjects && areAlike(objects, itemObjects)) store.mergeObjects(itemObjects, objects)
}

export function childrenOf({ objects, lists, indexed, representation, plain }: Place): Place[] {
  const { entry, fields } = objects ? live(objects) : { entry: undefined, fields: new Map<string, Place>() }
  const items = [lists, indexed].flatMap((each) => (each ? live(each).items : []))
  return [...(entry ? [entry] : fields.values()), ...items, ...(representation && plain ? [plain] : [])]
}

/** So many kinds of object under one key are compared with the next. */
const MAX_TYPES_A_KEY = 8

/** Merges what is one type in several places, such as an `author` in a post and in its comments. */
function mergeSameTypes(places: Iterable<Place>, store: Store): void {
  const byKey = new Map<string, Objects[]>()
  const fields = [...places].flatMap(({ objects }) => (objects ? [...live(objects).fields] : []))
  for (const [key, { objects: own, lists }] of fields) {
    const objects = own ?? (lists && live(lists).items[0].objects)
    if (!objects) continue
    const known = byKey.get(key) ?? []
    const same = known.find((other) => areOneType(other, objects))
    if (same) store.mergeObjects(same, objects)
    else if (known.length < MAX_TYPES_A_KEY) byKey.set(key, [...known, objects])
  }
}

/**
 * Decides maps, tuples, lists with gaps and one-or-many, and gives the places that remain.
 * Each merge is new evidence, so it goes round until there is none.
 */
export function settle(root: Place, store: Store, sharesTypes: boolean): ReadonlySet<Place> {
  for (;;) {
    const { merges } = store
    const places = new Set([root])
    for (const place of places) {
      settlePlace(place, store)
      for (const child of childrenOf(place)) places.add(child)
    }
    if (sharesTypes && store.merges === merges) mergeSameTypes(places, store)
    if (store.merges !== merges) continue
    markNamedValues(root, places)
    markSpannedNames(places)
    return places
  }
}
