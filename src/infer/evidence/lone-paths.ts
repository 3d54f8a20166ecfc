import { EACH, type Step } from '../../stream/path.js'
import { live, type Place } from './place.js'
import { childrenOf } from './settle.js'
import { isOneOrMany } from './structure.js'

const isWrapped = (place: Place): boolean => isOneOrMany(place) && !place.spansNames

function placesAfter(place: Place, step: Step): Place[] {
  if (step === EACH) return isWrapped(place) ? live(place.lists!).items : childrenOf(place)
  const field = place.objects && live(place.objects).fields.get(String(step))
  return field ? [field] : []
}

/**
 * True where a path leads to a place by way of an item that came without its list. The samples cannot show
 * that as they come, since a later one may be the first with a list.
 */
export function leadsThroughLoneItem(root: Place, path: readonly Step[]): boolean {
  let places = [root]
  let hasLoneItem = false
  for (const step of path) {
    hasLoneItem ||= step === EACH && places.some(isWrapped)
    places = [...new Set(places.flatMap((place) => placesAfter(place, step)))]
  }
  return hasLoneItem && places.length > 0
}
