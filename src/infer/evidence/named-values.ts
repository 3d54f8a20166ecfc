// Finds lists of names and values, such as [{"code":"size","value":"4"}], whose values are no column.
import { wordsOf } from '../../plan/words.js'
import { live, type Objects, type Place } from './place.js'
import { Seen } from './seen.js'

const NAME =
  /\b(?:name|key|code|label|field|attribute|attr|property|prop|type|param|parameter|option|setting|k)$/
const VALUE = /\b(?:values?|val|v)$/

const said = (key: string): string => wordsOf(key).join(' ')

export const isNameKey = (key: string): boolean => NAME.test(said(key))
export const isValueKey = (key: string): boolean => VALUE.test(said(key))

const holdsNames = ({ scalars, objects, lists }: Place): boolean =>
  (scalars.isVaried || (scalars.has(Seen.Text) && scalars.words.length > 0)) && !objects && !lists

/** True where values of different kinds stand side by side. */
function isMixed({ scalars, objects, lists, indexed }: Place): boolean {
  const kinds = [
    objects,
    lists ?? indexed,
    scalars.has(Seen.Text | Seen.DateText),
    scalars.has(Seen.Bare | Seen.Quoted),
    scalars.has(Seen.True | Seen.Word),
  ]
  return kinds.filter(Boolean).length > 1
}

/** `isKeyed` says that the objects are the values of a map, whose keys are then the names. */
function valuesIn({ fields }: Objects, isKeyed: boolean, isNested: boolean): Place[] {
  const entries = [...fields]
  const names = entries.filter(([key, place]) =>
    said(key) === 'id' ? isNested && place.count > 1 : isNameKey(key) && holdsNames(place),
  )
  const named = entries.flatMap(([key, place]) => (isValueKey(key) ? place : []))
  if (named.length > 0) return names.length > 0 ? named : isKeyed ? named.filter(isMixed) : []
  // Under other keys, a text beside one value of any kind shows it, unless that value's key names a list or a type.
  const [first, second] = entries
  if (entries.length !== 2 || !holdsNames(first[1]) || isMixed(first[1])) return []
  return isMixed(second[1]) && second[1].role === 'none' && !/[^siu]s$/.test(second[0]) ? [second[1]] : []
}

/** Marks the fields below a map whose keys are names. Only their likeness made them one place. */
export function markSpannedNames(places: Iterable<Place>): void {
  const fieldsOf = ({ objects }: Place): Place[] => (objects ? [...live(objects).fields.values()] : [])
  const found = new Set<Place>()
  for (const { objects } of places) {
    const map = objects && live(objects)
    if (map?.entry && map.hasNamedKeys) for (const field of fieldsOf(map.entry)) found.add(field)
  }
  for (const place of found) {
    place.spansNames = true
    for (const field of fieldsOf(place)) found.add(field)
  }
}

export function markNamedValues(root: Place, places: Iterable<Place>): void {
  const found = root.objects ? valuesIn(live(root.objects), false, false) : []
  for (const place of places) {
    const { objects, lists, indexed } = place
    const entry = objects && live(objects).entry
    const listed = lists ?? indexed
    const items = listed ? live(listed).items : []
    if (entry?.objects) found.push(...valuesIn(live(entry.objects), true, true))
    for (const item of items)
      if (item.objects) found.push(...valuesIn(live(item.objects), !lists, place !== root))
    if (items.length === 2 && holdsNames(items[0]) && isMixed(items[1])) found.push(items[1])
  }
  for (const place of found) {
    if (place.holdsNamedValues) continue
    place.holdsNamedValues = true
    if (place.lists) found.push(...live(place.lists).items)
  }
}
