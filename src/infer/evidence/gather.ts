import { Members } from '../../../codecs/core/members.js'
import { MAX_DEPTH } from '../../../codecs/core/reading.js'
import { itemsOf } from '../../../codecs/containers/list.js'
import { isTextRole, roleInside } from './key-role.js'
import { isMap, MAX_FIELDS, repeats } from './likeness.js'
import { Lists, live, Objects, type Place } from './place.js'
import { dateTraits, embeddedIn } from './probe.js'
import { detached } from './scalars.js'
import { Seen } from './seen.js'
import { Store } from './store.js'

/** What lies deeper is kept as it is, unless it repeats a level above. */
const MAX_LEVELS = 48
const MAX_TUPLE = 16
const MAX_KEY_LENGTH = 256

/** An object that the walk is inside of. */
interface Ancestor {
  readonly objects: Objects
  readonly members: Members
  via: string
}

const isDigit = (code: number): boolean => code >= 48 && code <= 57

/** Walks parsed samples and adds what it sees to the evidence. */
export class Gatherer {
  readonly store = new Store()
  readonly root: Place = this.store.create('none')
  private readonly ancestors: Ancestor[] = []

  constructor(
    private readonly maxDepth: number,
    /** Whether PHP's DateTime object may count as a date, which drops its keys. */
    private readonly readsDateObjects: boolean,
  ) {}

  /** A merge may retire `place` during the walk, so all is noted in it before going deeper. */
  add(place: Place, value: unknown, depth: number): void {
    place.count++
    const { scalars } = place
    if (typeof value === 'string') {
      // A title may well be `[1]`, but hardly an object with keys.
      const isText = scalars.has(Seen.Text) || (isTextRole(place.role) && !/^[\s[]*\{\s*"/.test(value))
      const tree = isText ? undefined : embeddedIn(value, this.maxDepth - depth)
      if (!tree) return scalars.addString(value, place.role === 'date')
      scalars.seen |= Seen.Embedded | Seen.NotDate
      scalars.strings++
      this.addContainer(place, tree, depth)
    } else if (value === null) scalars.seen |= Seen.Null
    else if (typeof value === 'boolean') scalars.seen |= value ? Seen.True : Seen.False
    else if (value instanceof Members || Array.isArray(value)) {
      if (this.addAsDate(place, value)) return
      scalars.seen |= Seen.Container
      this.addContainer(place, value, depth)
    } else scalars.addNumber(value, place.role === 'date')
  }

  private addAsDate({ scalars }: Place, value: Members | unknown[]): boolean {
    const isCandidate = this.readsDateObjects && value instanceof Members && value.keys.length === 3
    const traits = isCandidate && value.keys[1] === 'timezone_type' ? dateTraits(value) : 0
    if (traits === Seen.Date) scalars.seen |= Seen.Date | Seen.DateObject
    return traits === Seen.Date
  }

  private addContainer(place: Place, value: Members | unknown[], depth: number): void {
    // Recursive data ends here, however far maxDepth was raised: the stack has an end too.
    if (depth >= MAX_DEPTH) place.isUnknown = true
    else if (Array.isArray(value)) {
      if (value.length === 0) place.scalars.seen |= Seen.EmptyList
      else this.addItems(place, 'lists', value, depth)
    } else if (value.keys.length === 0) place.scalars.seen |= Seen.EmptyObject
    else if (isDigit(value.keys[0].charCodeAt(0)) && itemsOf(value)) {
      // Reading ids as indexes would lose them, so they must rise, and the list must not be mostly gaps.
      const largestIndex = 8 + 3 * value.keys.length
      if (value.keys.map(Number).some((key, at, all) => key >= largestIndex || key < all[at - 1]))
        place.scalars.seen |= Seen.IdKeys
      this.addItems(place, 'indexed', value.values, depth)
    } else this.addMembers(place, value, depth)
  }

  private hasRoom(place: Place, depth: number): boolean {
    place.isUnknown ||= depth >= MAX_LEVELS || this.store.isFull
    return !place.isUnknown
  }

  private addItems(place: Place, kind: 'lists' | 'indexed', values: readonly unknown[], depth: number): void {
    let lists = place[kind]
    if (!lists) {
      if (!this.hasRoom(place, depth)) return
      lists = place[kind] = new Lists()
      const areAllContainers = values.every((value) => value instanceof Members || Array.isArray(value))
      const length = kind === 'lists' && values.length <= MAX_TUPLE && !areAllContainers ? values.length : 1
      lists.items = Array.from({ length }, () => this.store.create(place.role))
    }
    lists = live(lists)
    lists.count++
    if (lists.items.length > 1 && lists.items.length !== values.length) this.store.makeList(lists)
    for (let index = 0; index < values.length; index++) {
      const { items } = live(lists)
      this.add(items[items.length > 1 ? index : 0], values[index], depth + 1)
    }
  }

  private addMembers(place: Place, members: Members, depth: number): void {
    place.objects ??= this.repeated(members)
    if (!place.objects && !this.hasRoom(place, depth)) return
    const objects = live((place.objects ??= new Objects(place.role)))
    objects.count++
    const { keys, values } = members
    const ancestor: Ancestor = { objects, members, via: '' }
    const knownFields = objects.count > 1 ? objects.fields.size : Infinity
    this.ancestors.push(ancestor)
    for (let index = 0; index < keys.length; index++) {
      const current = live(objects)
      const key = (ancestor.via = keys[index])
      const field = current.entry ?? current.fields.get(key) ?? this.addField(current, key)
      if (field) this.add(field, values[index], depth + 1)
    }
    this.ancestors.pop()
    // The first objects here may have been leaves, which do not show that they repeat.
    const outer = objects.fields.size > knownFields && this.repeated(members)
    if (outer) this.store.mergeObjects(outer, objects)
  }

  private repeated(inner: Members): Objects | undefined {
    if (inner.keys.length > MAX_FIELDS) return undefined
    return this.ancestors.findLast(
      ({ members, via }) => members.keys.length <= MAX_FIELDS && repeats(members, via, inner),
    )?.objects
  }

  private addField(objects: Objects, key: string): Place | undefined {
    if (objects.isOpen) return undefined
    const { size } = objects.fields
    const isCrowded = size >= MAX_FIELDS || key.length > MAX_KEY_LENGTH || this.store.isFull
    const isPowerOfTwo = (size & (size - 1)) === 0
    if ((isCrowded || (size >= 16 && isPowerOfTwo)) && isMap(objects, false)) {
      this.store.makeMap(objects)
      return live(objects).entry
    }
    objects.isOpen = isCrowded
    if (isCrowded) return undefined
    const place = this.store.create(roleInside(objects.role, key))
    objects.fields.set(detached(key), place)
    return place
  }
}
