// From settled evidence to a plan.
import type { Cleaning } from '../plan/cleaning.js'
import { ANY, define, partsOf, rootOf, type Definition, type Plan, type Site } from '../plan/plan.js'
import { itemName } from '../plan/words.js'
import type { GatherSettings } from './evidence/gather.js'
import { isOneOrMany } from './evidence/likeness.js'
import { live, Place, type Lists, type Objects } from './evidence/place.js'
import { NUMBER, SCALAR_VALUE, Seen } from './evidence/seen.js'
import { needsCodec, TEXT, type Judging } from './judging.js'
import { withAbsence } from './plan-absence.js'
import { planDeclared } from './plan-declared.js'
import { planNamedValues } from './plan-named-values.js'
import { offeredAround, withOffers } from './plan-offers.js'
import { provesDecimalComma } from './plan-proven.js'
import { planScalars } from './plan-scalars.js'
import { StructPlanner } from './plan-structs.js'

interface SampleSite extends Site {
  readonly isItem?: boolean
  /** An item of a list that holds lists too is a level of its own, as in GeoJSON, and no list of one. */
  readonly isInList?: boolean
}

const EMPTY = Seen.EmptyList | Seen.EmptyObject

/** Merges can join short paths into one that is longer than any sample is deep. */
const MAX_NESTING = 128

const aboutItems = (note: string): string =>
  note.startsWith('Inside, ') ? note : `Inside, ${note[0].toLowerCase()}${note.slice(1)}`

const membersOf = (plan: Plan): readonly Plan[] => (plan.kind === 'union' ? partsOf(plan) : [plan])

/** A thorough inference holds back such strings as `-`. Here those are settled that stand among no other scalars. */
function settleBlanks({ scalars, objects, lists, indexed }: Place): void {
  if (scalars.has(SCALAR_VALUE) && !scalars.has(Seen.Embedded) && !(objects ?? lists ?? indexed)) return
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
  private readonly open: { evidence: Lists | Objects; parent: Definition }[] = []

  private readonly hasDecimalCommas: boolean
  private nesting = 0

  constructor(
    places: Iterable<Place>,
    private readonly settings: GatherSettings,
  ) {
    this.structs = new StructPlanner(places, settings, (place, site) => this.place(place, site))
    this.hasDecimalCommas = [...places].some(provesDecimalComma)
  }

  place(place: Place, site: SampleSite): Plan {
    if (place.declared) return planDeclared(place)
    if (place.role === 'verbatim')
      return this.withCleaning(place.scalars.has(Seen.Container) ? ANY : TEXT, { isKept: true })
    if (place.isUnknown || this.nesting >= MAX_NESTING)
      return this.keptAsItIs(site, 'too deep or too varied to examine')
    const notes: string[] = []
    this.nesting++
    const core = this.offered(place, { ...site, notes })
    const plan = place.holdsNamedValues
      ? planNamedValues(core, this.judging(place, true, notes))
      : withAbsence(core, place.scalars, notes)
    this.nesting--
    site.notes.push(...(site.isItem ? notes.map(aboutItems) : notes))
    return plan
  }

  private readonly withCleaning = (plan: Plan, cleaning: Cleaning): Plan =>
    this.settings.purpose === 'clean' ? { ...plan, cleaning } : plan

  private judging(place: Place, isItem: boolean, notes: string[]): Judging {
    const { withCleaning, hasDecimalCommas, settings } = this
    return {
      place,
      isItem,
      notes,
      thorough: settings.thorough,
      purpose: settings.purpose,
      hasDecimalCommas,
      withCleaning,
    }
  }

  private keptAsItIs(site: Site, reason: string): Plan {
    site.notes.push(`Kept as it comes: ${reason}.`)
    return this.withCleaning(ANY, { dirt: needsCodec('mixed', reason) })
  }

  /** Source may use a codec that the samples prove, or else name it. The cleaner follows none of them. */
  private offered(place: Place, site: SampleSite): Plan {
    if (this.settings.purpose === 'clean') return this.core(place, site)
    const { thorough } = this.settings
    const used = thorough
      ? offeredAround(
          place,
          site.notes,
          (part) => this.place(part, site),
          () => this.structs.plan(live(place.objects!), site),
        )
      : undefined
    if (used) return used
    const core = this.core(place, site)
    return withOffers(core, place, site.notes, thorough)
  }

  private core(place: Place, site: SampleSite): Plan {
    const { scalars } = place
    settleBlanks(place)
    const hasScalars = scalars.has(SCALAR_VALUE & ~Seen.Embedded)
    const isEmbedded = scalars.has(Seen.Embedded) && !hasScalars
    const hasContainers = Boolean(place.objects ?? place.lists ?? place.indexed)
    if (isEmbedded || (hasContainers && !hasScalars)) {
      const inner = this.containers(place, site)
      return isEmbedded && inner.kind !== 'anyJson' ? { kind: 'embeddedJson', inner } : inner
    }
    if (!hasScalars) return this.placeholdersOnly(place, site)
    if (!hasContainers || !scalars.has(Seen.Container)) {
      return planScalars(this.judging(place, site.isItem ?? false, site.notes))
    }
    const oneOrMany = site.isInList ? undefined : this.oneOrManyScalars(place, site)
    return oneOrMany ?? this.scalarsOrContainers(place, site)
  }

  private placeholdersOnly(place: Place, site: Site): Plan {
    const { scalars, role } = place
    if (scalars.has(EMPTY)) return this.containers(place, site)
    const hasStrings = scalars.placeholders.length > 0
    if (scalars.has(Seen.False)) {
      return hasStrings && role !== 'flag'
        ? this.keptAsItIs(site, 'only placeholders were seen')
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
    // A list in a string is no item.
    if (scalars.hasListText) return undefined
    // To list `false` as a placeholder would take the string "false" along.
    if (scalars.has(Seen.False) && scalars.has(Seen.Text | Seen.Word | Seen.True)) return undefined
    const both = new Place(item.role, item.name)
    both.scalars.absorbValues(scalars)
    both.declared = item.declared
    both.scalars.absorb(item.scalars)
    site.notes.push('A list, or its only item.')
    return { kind: 'oneOrMany', inner: this.place(both, { ...site, isItem: true }) }
  }

  private scalarsOrContainers(place: Place, site: Site): Plan {
    const notes: string[] = []
    const scalar = planScalars(this.judging(place, true, notes))
    const container = this.containers(place, { ...site, notes })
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
      return this.keptAsItIs(site, 'its values have no one shape')
    }
    site.notes.push(`Sent as ${place.lists ? 'a list' : 'an object'} or as a single value.`, ...notes)
    const { respelling } = scalar.cleaning ?? {}
    return this.withCleaning(
      { kind: 'union', items: [scalar, container].flatMap(membersOf) },
      respelling ? { respelling } : {},
    )
  }

  private containers(place: Place, site: SampleSite): Plan {
    const { scalars, objects, lists, indexed } = place
    const item = (evidence: Lists | Objects): Plan => this.items(evidence, site)[0]
    if (lists && scalars.has(Seen.IdKeys))
      return this.keptAsItIs(site, 'lists, and objects whose keys look like ids')
    if (objects && lists) {
      if (!site.isInList && isOneOrMany(place)) {
        site.notes.push('A list, or its only item.')
        return { kind: 'oneOrMany', inner: item(live(lists)) }
      }
      // A record reads lists too, and a struct that keeps unknown keys reads a list with gaps.
      if (live(objects).entry || indexed) return this.keptAsItIs(site, 'lists and maps')
      site.notes.push('Sent as a list or as an object.')
      const list: Plan = { kind: 'array', inner: item(live(lists)) }
      return { kind: 'union', items: [list, this.structs.plan(live(objects), site)] }
    }
    if (objects && indexed) return this.keptAsItIs(site, 'objects whose keys are sometimes all numbers')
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
    if (objects)
      return live(objects).entry
        ? { kind: 'record', inner: item(live(objects)) }
        : this.structs.plan(live(objects), site)
    if (!indexed) site.notes.push('Always empty.')
    else if (!scalars.has(Seen.IdKeys)) site.notes.push('If this is a list with gaps, use array().')
    return { kind: 'record', inner: indexed ? item(live(indexed)) : ANY }
  }

  private items(evidence: Lists | Objects, site: Site): Plan[] {
    const places = 'items' in evidence ? evidence.items : [evidence.entry!]
    const { parent } = site
    if (this.open.some((each) => each.evidence === evidence && each.parent === parent))
      return places.map(() => ANY)
    this.open.push({ evidence, parent })
    const plans = places.map((place) =>
      this.place(place, { ...site, name: itemName(site), isItem: true, isInList: 'items' in evidence }),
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
): Definition {
  const wrapper = define(name)
  wrapper.plan = new Planner(places, settings).place(root, { name, parent: wrapper, notes: wrapper.notes })
  return rootOf(wrapper)
}
