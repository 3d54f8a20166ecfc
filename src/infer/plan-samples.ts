// From settled evidence to a plan.
import type { Cleaning } from '../plan/cleaning.js'
import {
  ANY,
  createNamedPlan,
  partsOf,
  rootOf,
  type NamedPlan,
  type Plan,
  type PlanContext,
} from '../plan/plan.js'
import { itemName } from '../plan/words.js'
import type { GatherSettings } from './evidence/gather.js'
import { isOneOrMany } from './evidence/structure.js'
import { live, Place, type Lists, type Objects } from './evidence/place.js'
import { producerOf, type Producer } from './evidence/producer.js'
import { EMPTY, NUMBER, SCALAR_VALUE, Seen } from './evidence/seen.js'
import { needsCodec, TEXT, type Planning } from './planning.js'
import { withAbsence } from './plan-absence.js'
import { planDeclared } from './plan-declared.js'
import { weighEmbedded, weighFalse } from './plan-guesses.js'
import { planNamedValues } from './plan-named-values.js'
import { offeredAround, withOffers } from './plan-offers.js'
import { provesDecimalComma } from './plan-proven.js'
import { planScalars } from './plan-scalars.js'
import { StructPlanner } from './plan-structs.js'

interface SampleContext extends PlanContext {
  readonly isItem?: boolean
  /** An item of a list that holds lists too is a level of its own, as in GeoJSON, and no list of one. */
  readonly isInList?: boolean
}

/** Merges can join short paths into one that is longer than any sample is deep. */
const MAX_NESTING = 128

const membersOf = (plan: Plan): readonly Plan[] => (plan.kind === 'union' ? partsOf(plan) : [plan])

/** A thorough inference holds back such strings as `-`. Here those are settled that stand among no other scalars. */
function settleBlanks({ scalars, lists, hasContainers }: Place): void {
  if (scalars.has(SCALAR_VALUE) && !scalars.has(Seen.Embedded) && !hasContainers) return
  const items = lists ? live(lists).items.map((item) => item.scalars) : []
  const isAmongNumbers =
    items.length > 0 && [scalars, ...items].every((each) => !each.has(Seen.Text)) && items[0].has(NUMBER)
  if (!isAmongNumbers) return scalars.takeBlanksForText()
  for (const text of scalars.blanks) scalars.addNull(text)
  scalars.blanks = []
}

class Planner {
  private readonly structs: StructPlanner
  /** The lists and maps being planned, with the struct that they are in. Only a struct can close a circle. */
  private readonly open: { evidence: Lists | Objects; parent: NamedPlan }[] = []

  private readonly hasDecimalCommas: boolean
  private readonly producer: Producer
  /** Those that already say that they are about items. */
  private readonly itemNotes = new Set<string>()
  private nesting = 0

  constructor(
    places: Iterable<Place>,
    private readonly settings: GatherSettings,
  ) {
    this.structs = new StructPlanner(places, settings, (place, context) => this.place(place, context))
    this.hasDecimalCommas = [...places].some(provesDecimalComma)
    this.producer = producerOf(places)
  }

  place(place: Place, context: SampleContext): Plan {
    if (place.declared) return planDeclared(place)
    if (place.role === 'verbatim')
      return this.withCleaning(place.scalars.has(Seen.Container) ? ANY : TEXT, { isKept: true })
    // Each default or example in a schema has a type of its own, so their differences contradict nothing.
    if (place.within === 'schema') return ANY
    if (place.isUnknown || this.nesting >= MAX_NESTING)
      return this.keptAsItIs(context, 'too deep or too varied to examine')
    const notes: string[] = []
    this.nesting++
    const core = this.offered(place, { ...context, notes })
    const planning = this.planning(place, true, notes)
    const plan = weighFalse(
      place.holdsNamedValues ? planNamedValues(core, planning) : withAbsence(core, place.scalars, notes),
      planning,
    )
    this.nesting--
    context.notes.push(...(context.isItem ? notes.map(this.aboutItems) : notes))
    return plan
  }

  private readonly aboutItems = (note: string): string => {
    const moved = this.itemNotes.has(note) ? note : `Inside, ${note[0].toLowerCase()}${note.slice(1)}`
    this.itemNotes.add(moved)
    return moved
  }

  private readonly withCleaning = (plan: Plan, cleaning: Cleaning): Plan =>
    this.settings.purpose === 'clean' ? { ...plan, cleaning: { ...plan.cleaning, ...cleaning } } : plan

  private planning(place: Place, isItem: boolean, notes: string[]): Planning {
    const { withCleaning, hasDecimalCommas, producer, settings } = this
    return { ...settings, place, isItem, notes, hasDecimalCommas, producer, withCleaning }
  }

  /** One name may hold an object and the next a list, as the responses of different endpoints do. */
  private keepsShapes({ spansNames }: Place): boolean {
    return spansNames && this.settings.purpose === 'clean'
  }

  private keptAsItIs(context: PlanContext, reason: string): Plan {
    context.notes.push(`Kept as it comes: ${reason}.`)
    return this.withCleaning(ANY, { dirt: needsCodec('mixed', reason) })
  }

  /** Source may use a codec that the samples prove, or else name it. The cleaner follows none of them. */
  private offered(place: Place, context: SampleContext): Plan {
    if (this.settings.purpose === 'clean') return this.core(place, context)
    const { thorough } = this.settings
    const used = thorough
      ? offeredAround(
          place,
          context.notes,
          (part) => this.place(part, context),
          () => this.structs.plan(live(place.objects!), context),
        )
      : undefined
    return used ?? withOffers(this.core(place, context), place, context.notes, thorough)
  }

  private core(place: Place, context: SampleContext): Plan {
    const { scalars, hasContainers } = place
    settleBlanks(place)
    const hasScalars = scalars.has(SCALAR_VALUE & ~Seen.Embedded)
    if (scalars.has(Seen.Embedded) && !hasScalars) {
      return weighEmbedded(this.planning(place, false, context.notes), () => {
        const inner = this.containers(place, context)
        return inner.kind === 'anyJson' ? inner : { kind: 'embeddedJson', inner }
      })
    }
    if (hasContainers && !hasScalars) return this.containers(place, context)
    if (!hasScalars) return this.placeholdersOnly(place, context)
    if (!hasContainers && scalars.has(EMPTY) && scalars.has(Seen.Text) && this.keepsShapes(place))
      return this.keptAsItIs(context, 'text under some names, and an empty list or object under others')
    if (!hasContainers || !scalars.has(Seen.Container)) {
      return planScalars(this.planning(place, context.isItem ?? false, context.notes))
    }
    const oneOrMany = context.isInList ? undefined : this.oneOrManyScalars(place, context)
    return oneOrMany ?? this.scalarsOrContainers(place, context)
  }

  private placeholdersOnly(place: Place, context: PlanContext): Plan {
    const { scalars, role } = place
    if (scalars.has(EMPTY)) return this.containers(place, context)
    const hasStrings = scalars.placeholders.length > 0
    if (scalars.has(Seen.False)) {
      return hasStrings && role !== 'flag'
        ? this.keptAsItIs(context, 'only placeholders were seen')
        : { kind: 'jbool' }
    }
    if (hasStrings) return { kind: 'lenientString' }
    context.notes.push(place.count > 0 ? 'Always null.' : 'There were no samples.')
    return ANY
  }

  private oneOrManyScalars({ scalars, lists, objects }: Place, context: PlanContext): Plan | undefined {
    const [item, ...more] = lists ? live(lists).items : []
    const isPlain = item && !item.hasContainers && !item.isUnknown
    if (!isPlain || more.length > 0 || objects || scalars.has(Seen.Embedded | Seen.IdKeys)) return undefined
    // A list in a string is no item.
    if (scalars.hasListText) return undefined
    // To list `false` as a placeholder would take the string "false" along.
    if (scalars.has(Seen.False) && scalars.has(Seen.Text | Seen.Word | Seen.True)) return undefined
    const both = new Place(item.role, item.name)
    both.scalars.mergeValues(scalars)
    both.declared = item.declared
    both.within = item.within
    both.scalars.merge(item.scalars)
    context.notes.push('A list, or its only item.')
    return { kind: 'oneOrMany', inner: this.place(both, { ...context, isItem: true }) }
  }

  private scalarsOrContainers(place: Place, context: PlanContext): Plan {
    const notes: string[] = []
    const scalar = planScalars(this.planning(place, true, notes))
    const container = this.containers(place, { ...context, notes })
    // Each of these could take a value that belongs to the other member.
    // What cleaning does here would make a second run judge the place otherwise.
    const isUnstable =
      (scalar.kind === 'jbool'
        ? place.scalars.has(NUMBER | Seen.Word)
        : container.kind === 'tuple' || (place.lists && place.scalars.has(Seen.False))) &&
      this.settings.purpose === 'clean'
    if (
      isUnstable ||
      [scalar, container].some(({ kind }) => ['anyJson', 'lenientDate', 'oneOrMany'].includes(kind))
    ) {
      return this.keptAsItIs(context, 'its values have no one shape')
    }
    const shapes = `${place.lists ? 'a list' : 'an object'} or as a single value`
    context.notes.push(`Sent as ${shapes}.`, ...notes)
    return this.withCleaning(
      { kind: 'union', items: [scalar, container].flatMap(membersOf) },
      { ...scalar.cleaning, dirt: needsCodec('shapes', `sent as ${shapes}`) },
    )
  }

  private containers(place: Place, context: SampleContext): Plan {
    const { scalars, objects, lists, indexed } = place
    const item = (evidence: Lists | Objects): Plan => this.items(evidence, context)[0]
    if (lists && scalars.has(Seen.IdKeys))
      return this.keptAsItIs(context, 'lists, and objects whose keys look like ids')
    if (objects && lists) {
      if (!context.isInList && isOneOrMany(place) && !this.keepsShapes(place)) {
        context.notes.push('A list, or its only item.')
        return { kind: 'oneOrMany', inner: item(live(lists)) }
      }
      // A record reads lists too, and a struct that keeps unknown keys reads a list with gaps.
      if (live(objects).entry || indexed) return this.keptAsItIs(context, 'lists and maps')
      context.notes.push('Sent as a list or as an object.')
      const list: Plan = { kind: 'array', inner: item(live(lists)) }
      return this.withCleaning(
        { kind: 'union', items: [list, this.structs.plan(live(objects), context)] },
        { dirt: needsCodec('shapes', 'sent as a list or as an object') },
      )
    }
    if (objects && indexed) return this.keptAsItIs(context, 'objects whose keys are sometimes all numbers')
    if (lists) {
      if (indexed) context.notes.push('A list with gaps is sent as an object.')
      const items = this.items(live(lists), context)
      return items.length > 1 ? { kind: 'tuple', items } : { kind: 'array', inner: items[0] }
    }
    if (!objects && !indexed && !scalars.has(Seen.EmptyObject)) {
      context.notes.push('Always [], which is also how PHP writes an empty object.')
      const list: Plan = { kind: 'array', inner: ANY }
      return this.settings.purpose === 'clean'
        ? list
        : { kind: 'union', items: [list, { kind: 'record', inner: ANY }] }
    }
    if (scalars.has(Seen.EmptyList)) context.notes.push('Sent as [] when empty.')
    if (objects)
      return live(objects).entry
        ? { kind: 'record', inner: item(live(objects)) }
        : this.structs.plan(live(objects), context)
    if (!indexed) context.notes.push('Always empty.')
    else if (!scalars.has(Seen.IdKeys)) context.notes.push('If this is a list with gaps, use array().')
    return { kind: 'record', inner: indexed ? item(live(indexed)) : ANY }
  }

  private items(evidence: Lists | Objects, context: PlanContext): Plan[] {
    const places = 'items' in evidence ? evidence.items : [evidence.entry!]
    const { parent } = context
    if (this.open.some((each) => each.evidence === evidence && each.parent === parent))
      return places.map(() => ANY)
    this.open.push({ evidence, parent })
    const plans = places.map((place) =>
      this.place(place, { ...context, name: itemName(context), isItem: true, isInList: 'items' in evidence }),
    )
    this.open.pop()
    return plans
  }
}

/** `places` holds every place under `root`. */
export function planSamples(
  root: Place,
  places: Iterable<Place>,
  name: string,
  settings: GatherSettings,
): NamedPlan {
  const wrapper = createNamedPlan(name)
  wrapper.plan = new Planner(places, settings).place(root, { name, parent: wrapper, notes: wrapper.notes })
  return rootOf(wrapper)
}
