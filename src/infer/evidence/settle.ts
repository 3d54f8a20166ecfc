// The merges that can only be decided once all samples are in.
import { areAlike, isMap, isTuple } from './likeness.js'
import { live, type Place } from './place.js'
import { Seen } from './seen.js'
import type { Store } from './store.js'

function settlePlace(place: Place, store: Store): void {
  const { scalars, objects, lists, indexed } = place
  if (objects && isMap(live(objects), true)) store.makeMap(live(objects))
  if (!lists) return
  if (indexed) store.mergeLists(lists, indexed)
  const mayBeTuple = !objects && !scalars.has(Seen.EmptyList | Seen.EmptyObject)
  if (!mayBeTuple || !isTuple(live(lists))) store.makeList(live(lists))
  const itemObjects = live(lists).items[0].objects
  if (objects && itemObjects && areAlike(objects, itemObjects)) store.mergeObjects(itemObjects, objects)
}

function childrenOf({ objects, lists, indexed }: Place): Place[] {
  const { entry, fields } = objects ? live(objects) : { entry: undefined, fields: new Map<string, Place>() }
  const items = [lists, indexed].flatMap((each) => (each ? live(each).items : []))
  return [...(entry ? [entry] : fields.values()), ...items]
}

/**
 * Decides maps, tuples, lists with gaps and one-or-many, and gives the places that remain.
 * Each merge is new evidence, so it goes round until there is none.
 */
export function settle(root: Place, store: Store): ReadonlySet<Place> {
  for (;;) {
    const { merges } = store
    const places = new Set([root])
    for (const place of places) {
      settlePlace(place, store)
      for (const child of childrenOf(place)) places.add(child)
    }
    if (store.merges === merges) return places
  }
}
