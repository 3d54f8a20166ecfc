import { isDataKey, isSymbolKey } from './key-role.js'
import { isSameRepresentation } from './representations.js'
import { live, Place, type Lists, type Objects } from './place.js'

/** With the bounds on each place, this bounds all memory. */
const MAX_PLACES = 50_000

/**
 * Makes places and merges them. Merged evidence admits all that either side did, so merging is always
 * safe. It works from a queue, because evidence of recursive data runs in circles.
 */
export class Store {
  /** Grows with every merge. */
  merges = 0
  private size = 0
  private readonly queue: (() => void)[] = []

  get isFull(): boolean {
    return this.size >= MAX_PLACES
  }

  create({ role, name }: Pick<Place, 'role' | 'name'>): Place {
    this.size++
    return new Place(role, name)
  }

  mergeObjects(into: Objects, from: Objects): void {
    this.joinObjects(into, from)
    this.drain()
  }

  mergeLists(into: Lists, from: Lists): void {
    this.joinLists(into, from)
    this.drain()
  }

  /** From now on the keys are data. */
  makeMap(objects: Objects): void {
    this.foldFields(objects)
    this.drain()
  }

  /** From now on positions mean nothing. */
  makeList(lists: Lists): void {
    this.foldPositions(lists)
    this.drain()
  }

  private drain(): void {
    for (let step = this.queue.pop(); step; step = this.queue.pop()) step()
  }

  private joinPlaces(into: Place, from: Place): Place {
    this.size--
    this.merges++
    into.count += from.count
    into.isUnknown ||= from.isUnknown
    into.declared ??= from.declared
    into.scalars.merge(from.scalars)
    from.mergedInto = into
    this.joinRepresentations(into, from)
    const { objects, lists, indexed } = from
    const ownObjects = (into.objects ??= objects)
    const ownLists = (into.lists ??= lists)
    const ownIndexed = (into.indexed ??= indexed)
    if (objects) this.queue.push(() => this.joinObjects(ownObjects!, objects))
    if (lists) this.queue.push(() => this.joinLists(ownLists!, lists))
    if (indexed) this.queue.push(() => this.joinLists(ownIndexed!, indexed))
    return into
  }

  private joinRepresentations(into: Place, { representation, plain }: Place): void {
    if (representation === undefined) return
    into.representation ??= representation
    if (!representation || !into.representation || !isSameRepresentation(representation, into.representation))
      into.representation = false
    else if (plain) into.plain = into.plain ? this.joinPlaces(into.plain, plain) : plain
  }

  private foldFields(objects: Objects): Place {
    if (objects.entry) return objects.entry
    this.merges++
    const entry = (objects.entry = this.create(objects))
    entry.isUnknown = objects.isOpen
    const names = [...objects.fields.keys()].filter((key) => !isDataKey(key) && !isSymbolKey(key))
    objects.hasNamedKeys = names.length > objects.fields.size / 2
    for (const place of objects.fields.values()) this.joinPlaces(entry, place)
    objects.fields = new Map()
    return entry
  }

  private foldPositions(lists: Lists): Place {
    lists.items = [lists.items.reduce((into, from) => this.joinPlaces(into, from))]
    return lists.items[0]
  }

  private joinObjects(first: Objects, second: Objects): void {
    const into = live(first)
    const from = live(second)
    if (into === from) return
    this.merges++
    from.mergedInto = into
    into.count += from.count
    if (into.entry || from.entry) this.joinPlaces(this.foldFields(into), this.foldFields(from))
    for (const [key, place] of into.fields) place.isUnknown ||= from.isOpen && !from.fields.has(key)
    for (const [key, place] of from.fields) {
      const own = into.fields.get(key)
      if (own) this.joinPlaces(own, place)
      else {
        place.isUnknown ||= into.isOpen
        into.fields.set(key, place)
      }
    }
    into.isOpen ||= from.isOpen
    into.hasNamedKeys ||= from.hasNamedKeys
    from.fields = new Map()
    from.entry = undefined
  }

  private joinLists(first: Lists, second: Lists): void {
    const into = live(first)
    const from = live(second)
    if (into === from) return
    from.mergedInto = into
    into.count += from.count
    if (into.items.length !== from.items.length) for (const lists of [into, from]) this.foldPositions(lists)
    into.items.forEach((place, index) => this.joinPlaces(place, from.items[index]))
    from.items = []
  }
}
