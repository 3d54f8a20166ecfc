import type { StructOptions } from '../../codecs/containers/struct.js'
import { looseForm } from '../../codecs/core/key-matcher.js'
import type { Dirt } from '../plan/cleaning.js'
import {
  ANY,
  createNamedPlan,
  type NamedPlan,
  type FieldPlan,
  type Plan,
  type PlanContext,
} from '../plan/plan.js'
import type { GatherSettings } from './evidence/gather.js'
import { isOneOrMany } from './evidence/structure.js'
import { live, type Objects, type Place } from './evidence/place.js'
import { EMPTY, Seen } from './evidence/seen.js'
import { TOO_VARIED } from './planning.js'
import { SharedStructs } from './shared-structs.js'

/** True where an empty container at the place goes to its struct, and not to its list. */
function hasEmptyObject(place: Place): boolean {
  if (!place.objects || isOneOrMany(place)) return false
  return place.scalars.has(place.lists ? Seen.EmptyObject : EMPTY)
}

const isAlwaysBlank = ({ scalars, declared }: Place): boolean =>
  !declared &&
  scalars.seen === 0 &&
  scalars.blanks.length === 0 &&
  scalars.placeholders.length === 1 &&
  scalars.placeholders[0] === ''

const PHP_DATE: Dirt = { kind: 'php', reason: "PHP's DateTime objects", remedy: [{ as: 'date' }] }

export class StructPlanner {
  private readonly shared = new SharedStructs()
  private readonly planned = new Map<Objects, NamedPlan>()
  /** Any field of these can be missing. */
  private readonly mayBeEmpty: ReadonlySet<Objects>

  constructor(
    places: Iterable<Place>,
    private readonly settings: GatherSettings,
    private readonly planField: (place: Place, context: PlanContext) => Plan,
  ) {
    this.mayBeEmpty = new Set([...places].filter(hasEmptyObject).map(({ objects }) => live(objects!)))
  }

  plan(objects: Objects, context: PlanContext): Plan {
    const known = this.planned.get(objects)
    if (known) return { kind: 'ref', to: this.shared.pin(known) }
    const namedPlan = createNamedPlan(context.name, context.parent)
    this.planned.set(objects, namedPlan)
    const isPhpDate = [...objects.fields.keys()].join() === 'date,timezone_type,timezone'
    const dirt = objects.isOpen ? TOO_VARIED : isPhpDate && PHP_DATE
    const fields = [...objects.fields].map(([key, place]): FieldPlan => {
      const notes: string[] = []
      // The time means nothing without the zone beside it.
      const isKept = isPhpDate && key === 'date' && this.settings.purpose === 'clean'
      const inner: Plan = isKept
        ? { ...ANY, cleaning: { isKept } }
        : this.planField(place, { name: key, parent: namedPlan, notes })
      const isOptional = place.count < objects.count || this.mayBeEmpty.has(objects)
      if (isOptional && isAlwaysBlank(place) && this.settings.purpose === 'source') {
        if (place.role === 'flag' && this.settings.thorough)
          return { key, plan: { kind: 'presenceFlag' }, notes }
        notes.push('Empty, or missing. If being there means true, use presenceFlag.')
      }
      return { key, plan: isOptional ? { kind: 'optional', inner } : inner, notes }
    })
    const cleaning = dirt && this.settings.purpose === 'clean' && { cleaning: { dirt } }
    namedPlan.plan = {
      kind: 'struct',
      fields,
      options: this.optionsOf(objects, namedPlan.notes),
      ...cleaning,
    }
    const shared = this.shared.share(namedPlan)
    this.planned.set(objects, shared)
    return { kind: 'ref', to: shared }
  }

  private optionsOf({ fields, isOpen }: Objects, notes: string[]): StructOptions {
    if (isOpen) notes.push('Not every key could be listed. The others are kept as they come.')
    if (isOpen || this.settings.purpose === 'clean') return { unknown: 'keep', keys: 'exact' }
    if (new Set([...fields.keys()].map(looseForm)).size === fields.size) return {}
    notes.push('Some keys differ only in case, _ or -.')
    return { keys: 'exact' }
  }
}
