import type { StructOptions } from '../../codecs/containers/struct.js'
import { looseForm } from '../../codecs/core/key-matcher.js'
import { define, type Definition, type FieldPlan, type Plan, type Site } from '../plan/plan.js'
import type { Purpose } from './evidence/gather.js'
import { isOneOrMany } from './evidence/likeness.js'
import { live, type Objects, type Place } from './evidence/place.js'
import { Seen } from './evidence/seen.js'
import { TOO_VARIED } from './judging.js'
import { SharedStructs } from './shared-structs.js'

/** True where an empty container at the place goes to its struct, and not to its list. */
function hasEmptyObject(place: Place): boolean {
  if (!place.objects || isOneOrMany(place)) return false
  return place.scalars.has(place.lists ? Seen.EmptyObject : Seen.EmptyObject | Seen.EmptyList)
}

export class StructPlanner {
  private readonly shared = new SharedStructs()
  private readonly planned = new Map<Objects, Definition>()
  /** Any field of these can be missing. */
  private readonly mayBeEmpty: ReadonlySet<Objects>

  constructor(
    places: Iterable<Place>,
    private readonly purpose: Purpose,
    private readonly planField: (place: Place, site: Site) => Plan,
  ) {
    this.mayBeEmpty = new Set([...places].filter(hasEmptyObject).map(({ objects }) => live(objects!)))
  }

  plan(objects: Objects, site: Site): Plan {
    const known = this.planned.get(objects)
    if (known) return { kind: 'ref', to: this.shared.pin(known) }
    const definition = define(site.name, site.parent)
    this.planned.set(objects, definition)
    const fields = [...objects.fields].map(([key, place]): FieldPlan => {
      const notes: string[] = []
      const inner = this.planField(place, { name: key, parent: definition, notes })
      const isOptional = place.count < objects.count || this.mayBeEmpty.has(objects)
      return { key, plan: isOptional ? { kind: 'optional', inner } : inner, notes }
    })
    const cleaning = objects.isOpen && this.purpose === 'clean' && { cleaning: { dirt: TOO_VARIED } }
    definition.plan = {
      kind: 'struct',
      fields,
      options: this.optionsOf(objects, definition.notes),
      ...cleaning,
    }
    const shared = this.shared.share(definition)
    this.planned.set(objects, shared)
    return { kind: 'ref', to: shared }
  }

  private optionsOf({ fields, isOpen }: Objects, notes: string[]): StructOptions {
    if (isOpen) notes.push('Not every key could be listed. The others are kept as they come.')
    if (isOpen || this.purpose === 'clean') return { unknown: 'keep', keys: 'exact' }
    if (new Set([...fields.keys()].map(looseForm)).size === fields.size) return {}
    notes.push('Some keys differ only in case, _ or -.')
    return { keys: 'exact' }
  }
}
