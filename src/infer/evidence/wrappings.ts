// Places where a value comes now bare and now inside an object.
import { isContentKey } from './key-role.js'
import { kindOfScalars } from './structure.js'
import { live, type Place } from './place.js'
import { SCALAR_VALUE, Seen } from './seen.js'

export interface Wrapping {
  /** `wrapped` reads the value out of the object, and `expandable` makes an object of the value. */
  readonly name: 'wrapped' | 'expandable'
  readonly key: string
  readonly field: Place
  /** The keys that `wrapped` would drop. */
  readonly dropped: readonly string[]
  /** False where the key or those beside it may say something that the value alone does not. */
  readonly isProven: boolean
}

const isConstant = ({ scalars }: Place): boolean =>
  scalars.seen === (Seen.Text | Seen.NotDate) && !scalars.isVaried

/** The field must be in every object, and hold what the bare values are. */
export function wrappingOf({
  scalars,
  objects,
  lists,
  indexed,
  holdsNamedValues,
}: Place): Wrapping | undefined {
  if (!objects || lists || indexed || holdsNamedValues) return undefined
  if (!scalars.has(SCALAR_VALUE) || scalars.has(Seen.Embedded | Seen.DateObject | Seen.False))
    return undefined
  const { fields, count, isOpen } = live(objects)
  const key = [...fields.keys()].find((each) => fields.size === 1 || isContentKey(each)) ?? 'id'
  const field = fields.get(key)
  if (!field || field.count < count || isOpen || field.declared || field.role === 'verbatim') return undefined
  if (field.isUnknown || field.scalars.has(Seen.Container | Seen.Embedded | Seen.DateObject)) return undefined
  if (kindOfScalars(field.scalars) !== kindOfScalars(scalars)) return undefined
  if (key !== 'id') {
    const dropped = [...fields.keys()].filter((each) => each !== key)
    const isProven = isContentKey(key) && dropped.every((each) => isConstant(fields.get(each)!))
    return { name: 'wrapped', key, field, dropped, isProven }
  }
  // A placeholder would be taken for an id.
  return scalars.placeholders.length + scalars.blanks.length + scalars.nulls.length === 0
    ? { name: 'expandable', key, field, dropped: [], isProven: !/\s/.test(scalars.example ?? '') }
    : undefined
}

/** Counts the bare ids as objects that have no other field. */
export function expandIds(places: Iterable<Place>): void {
  const found = [...places].map((place) => [place, wrappingOf(place)] as const)
  for (const [place, wrapping] of found) {
    if (wrapping?.name !== 'expandable' || !wrapping.isProven) continue
    place.expands = wrapping.key
    wrapping.field.scalars.mergeValues(place.scalars)
    wrapping.field.scalars.seen &= ~Seen.Container
    wrapping.field.count++
    live(place.objects!).count++
  }
}
