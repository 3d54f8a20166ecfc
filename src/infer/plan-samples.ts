// From settled evidence to a plan.
import { looseForm } from '../../codecs/structure/key-matcher.js'
import type { StructOptions } from '../../codecs/structure/struct.js'
import { live, Place, type Lists, type Objects } from './evidence/place.js'
import { Seen } from './evidence/seen.js'
import { ANY, define, rootOf, type Definition, type FieldPlan, type Plan } from './plan.js'
import { placeholdersOf, withAbsence } from './plan-absence.js'
import { planScalars, SCALAR_VALUE } from './plan-scalars.js'
import { SharedStructs } from './shared-structs.js'
import { itemName } from './words.js'

/** Source is for a person to keep. Cleaning must also leave every field where it was. */
export type Purpose = 'source' | 'clean'

/** Where a plan is going to stand. */
interface Site {
  readonly name: string
  readonly parent: Definition
  readonly notes: string[]
  readonly isItem?: boolean
}

const EMPTY = Seen.EmptyList | Seen.EmptyObject

function keptAsItIs(site: Site, reason: string): Plan {
  site.notes.push(`Kept as it comes: ${reason}.`)
  return ANY
}

class Planner {
  private readonly structs = new SharedStructs()
  private readonly planned = new Map<Objects, Definition>()
  /** Objects that stand somewhere beside `[]` or `{}`, so that any of their fields can be missing. */
  private readonly mayBeEmpty: ReadonlySet<Objects>
  /** The lists and maps being planned since the last struct. Only a struct can close a circle. */
  private unnamed = new Set<Lists | Objects>()

  constructor(
    places: Iterable<Place>,
    private readonly purpose: Purpose,
  ) {
    const empties = [...places].filter(
      ({ scalars, objects, lists }) => objects && !lists && scalars.has(EMPTY),
    )
    this.mayBeEmpty = new Set(empties.map(({ objects }) => live(objects!)))
  }

  place(place: Place, site: Site): Plan {
    if (place.isUnknown) return keptAsItIs(site, 'too deep or too varied to examine')
    const notes: string[] = []
    const plan = withAbsence(this.core(place, { ...site, notes }), place.scalars, notes)
    site.notes.push(...(site.isItem ? notes.map((note) => note.replace(/^(?!Items: )/, 'Items: ')) : notes))
    return plan
  }

  private core(place: Place, site: Site): Plan {
    const { scalars, role } = place
    const hasScalars = scalars.has(SCALAR_VALUE & ~Seen.Embedded)
    const isEmbedded = scalars.has(Seen.Embedded) && !hasScalars
    const hasContainers = Boolean(place.objects ?? place.lists ?? place.indexed)
    if (isEmbedded || (hasContainers && !hasScalars)) {
      const inner = this.containers(place, site)
      return isEmbedded && inner !== ANY ? { kind: 'embeddedJson', inner } : inner
    }
    if (!hasScalars) return this.placeholdersOnly(place, site)
    if (!hasContainers || !scalars.has(Seen.Container)) {
      return planScalars(scalars, role, site.isItem ?? false, site.notes)
    }
    return this.oneOrManyScalars(place, site) ?? this.scalarsOrContainers(place, site)
  }

  private placeholdersOnly(place: Place, site: Site): Plan {
    const { scalars, role } = place
    if (scalars.has(EMPTY)) return this.containers(place, site)
    const hasStrings = scalars.placeholders.length > 0
    if (scalars.has(Seen.False)) {
      return hasStrings && role !== 'flag'
        ? keptAsItIs(site, 'only placeholders were seen')
        : { kind: 'jbool' }
    }
    if (hasStrings) return { kind: 'lenientString' }
    site.notes.push(place.count > 0 ? 'Always null.' : 'There were no samples.')
    return ANY
  }

  private oneOrManyScalars({ scalars, lists, objects }: Place, site: Site): Plan | undefined {
    const [item, ...more] = lists ? live(lists).items : []
    const isPlain = item && !(item.objects ?? item.lists ?? item.indexed) && !item.isUnknown
    if (!isPlain || more.length > 0 || objects || scalars.has(Seen.Embedded | Seen.IdKeys)) return undefined
    // To list `false` as a placeholder would take the string "false" along.
    if (scalars.has(Seen.False) && scalars.has(Seen.Text | Seen.Word | Seen.True)) return undefined
    const both = new Place(item.role)
    both.scalars.absorb(scalars)
    both.scalars.seen &= ~(Seen.Null | Seen.False | EMPTY)
    both.scalars.placeholders = []
    both.scalars.absorb(item.scalars)
    site.notes.push('A list, or its only item.')
    return { kind: 'oneOrMany', inner: this.place(both, { ...site, isItem: true }) }
  }

  private scalarsOrContainers(place: Place, site: Site): Plan {
    const notes: string[] = []
    const scalar = planScalars(place.scalars, place.role, true, notes)
    const container = this.containers(place, { ...site, notes })
    // Each of these could take a value that belongs to the other member.
    if ([scalar, container].some(({ kind }) => ['anyJson', 'lenientDate', 'oneOrMany'].includes(kind))) {
      return keptAsItIs(site, 'its values have no one shape')
    }
    site.notes.push(`Sent as ${place.lists ? 'a list' : 'an object'} or as a single value.`, ...notes)
    return { kind: 'union', items: [...(scalar.kind === 'union' ? scalar.items : [scalar]), container] }
  }

  private containers({ scalars, objects, lists, indexed }: Place, site: Site): Plan {
    const item = (evidence: Lists): Plan => this.items(live(evidence), site)[0]
    if (objects && (lists || indexed)) {
      const itemObjects = lists && !scalars.has(Seen.IdKeys) ? live(lists).items[0].objects : undefined
      if (!lists || !itemObjects || live(itemObjects) !== live(objects) || live(lists).items[0].lists) {
        return keptAsItIs(
          site,
          `objects with ${lists ? 'names, and lists' : 'names, and with numbers as keys'}`,
        )
      }
      site.notes.push('A list, or its only item.')
      return { kind: 'oneOrMany', inner: item(lists) }
    }
    if (lists && scalars.has(Seen.IdKeys))
      return keptAsItIs(site, 'lists, and objects whose keys look like ids')
    if (lists) {
      if (indexed) site.notes.push('A list with gaps is sent as an object.')
      const items = this.items(live(lists), site)
      return items.length > 1 ? { kind: 'tuple', items } : { kind: 'array', inner: items[0] }
    }
    if (!objects && !indexed && !scalars.has(Seen.EmptyObject)) {
      site.notes.push('Always empty.')
      return { kind: 'array', inner: ANY }
    }
    if (scalars.has(Seen.EmptyList)) site.notes.push('Sent as [] when empty.')
    if (objects) return this.objects(live(objects), site)
    if (!indexed) site.notes.push('Always empty.')
    else if (!scalars.has(Seen.IdKeys)) site.notes.push('If this is a list with gaps, use array().')
    return { kind: 'record', inner: indexed ? item(indexed) : ANY }
  }

  private items(evidence: Lists | Objects, site: Site): Plan[] {
    const places = 'items' in evidence ? evidence.items : [evidence.entry!]
    if (this.unnamed.has(evidence)) return places.map(() => ANY)
    this.unnamed.add(evidence)
    const plans = places.map((place) =>
      this.place(place, { ...site, name: itemName(site.name), isItem: true }),
    )
    this.unnamed.delete(evidence)
    return plans
  }

  private objects(objects: Objects, site: Site): Plan {
    if (objects.entry) return { kind: 'record', inner: this.items(objects, site)[0] }
    const known = this.planned.get(objects)
    if (known) return { kind: 'ref', to: this.structs.pin(known) }
    const definition = define(site.name, site.parent)
    this.planned.set(objects, definition)
    const { unnamed } = this
    this.unnamed = new Set()
    const fields = [...objects.fields].map(([key, place]): FieldPlan => {
      const notes: string[] = []
      const inner = this.place(place, { name: key, parent: definition, notes })
      const isOptional = place.count < objects.count || this.mayBeEmpty.has(objects)
      return { key, plan: isOptional ? { kind: 'optional', inner } : inner, notes }
    })
    this.unnamed = unnamed
    const keeps = this.purpose === 'clean' || objects.isOpen
    const keysCollide = new Set(fields.map(({ key }) => looseForm(key))).size < fields.length
    if (objects.isOpen)
      definition.notes.push('There were too many keys to list; the others are kept as they come.')
    if (keysCollide) definition.notes.push('Some keys differ only in case, _ or -.')
    const options: StructOptions = keeps
      ? { unknown: 'keep', keys: 'exact' }
      : keysCollide
        ? { keys: 'exact' }
        : {}
    definition.plan = { kind: 'struct', fields, options }
    const shared = this.structs.share(definition)
    this.planned.set(objects, shared)
    return { kind: 'ref', to: shared }
  }
}

/** `places` holds every place under `root`. */
export function planSamples(
  root: Place,
  places: Iterable<Place>,
  name: string,
  purpose: Purpose,
): Definition {
  const wrapper = define(name)
  const hint =
    root.objects && !root.lists && (root.scalars.has(SCALAR_VALUE) || placeholdersOf(root.scalars).length > 0)
  const site = { name: hint ? `${name} object` : name, parent: wrapper, notes: wrapper.notes }
  wrapper.plan = new Planner(places, purpose).place(root, site)
  return rootOf(wrapper)
}
