import { isPlaceholder } from '../../../codecs/absence/absence.js'
import { itemsOf, type Items } from '../../../codecs/containers/list.js'
import { isEmptyContainer, Members } from '../../../codecs/core/members.js'
import { isRounded, textOf } from '../../../codecs/core/numeral.js'
import { MAX_DEPTH } from '../../../codecs/core/reading.js'
import { isDigit } from '../../json/tokens/extents.js'
import { codeOrItself } from '../../json/tokens/padded-number.js'
import type { Declared } from './declarations.js'
import { detached } from './detached.js'
import { representationOf, isSameRepresentation } from './representations.js'
import { isContentKey, isDataKey, isTextRole, roleInside } from './key-role.js'
import { isMap, MAX_FIELDS, repeats } from './structure.js'
import { Lists, live, Objects, type Place } from './place.js'
import { dateTraits, embeddedIn } from './probe.js'
import { Seen } from './seen.js'
import { Store } from './store.js'

/** What lies deeper is kept as it is, unless it repeats a level above. */
const MAX_LEVELS = 48
/** Each representation inside another doubles the work. */
const MAX_FORKS = 4
const MAX_TUPLE = 16
const MAX_KEY_LENGTH = 256

/** An object that the walk is inside of. */
interface Ancestor {
  readonly objects: Objects
  readonly members: Members
  via: string
}

/** Source is for a person to keep. Cleaning must also leave every field where it was. */
export type Purpose = 'source' | 'clean'

export interface GatherSettings {
  /** Only for source may PHP's DateTime object count as a date, which drops its keys. */
  readonly purpose: Purpose
  readonly maxDepth: number
  readonly thorough: boolean
  readonly safe: boolean
  /** Strings that are no value. */
  readonly nulls: readonly string[]
}

const isFullContainer = (value: unknown): boolean =>
  typeof value === 'string'
    ? /^\s*[[{]\s*[^\s\]}]/.test(value)
    : (value instanceof Members || Array.isArray(value)) && !isEmptyContainer(value)

/** Walks parsed samples and adds what it sees to the evidence. */
export class Gatherer {
  private readonly ancestors: Ancestor[] = []
  /** How many containers in a representation the walk is inside of. */
  private forks = 0

  constructor(
    private readonly settings: GatherSettings,
    readonly store = new Store(),
    readonly root: Place = store.create({ role: 'none', name: '' }),
  ) {}

  /** A merge may retire `place` during the walk, so all is noted in it before going deeper. */
  add(place: Place, sent: unknown, depth: number, declared?: Declared): void {
    // The cleaner writes a repaired 02134 in quotes. A codec meets it as it is, and must keep it text too.
    const value = codeOrItself(sent)
    place.count++
    const { scalars } = place
    const isNull = typeof value === 'string' && this.settings.nulls.includes(value)
    // The cleaner follows the user's paths itself, since one place may stand at several.
    if (declared?.as && this.settings.purpose === 'source') place.declared = declared.as
    if (declared?.as === 'keep') return
    if (place.role === 'verbatim') scalars.seen |= typeof value === 'string' ? Seen.Text : Seen.Container
    else if (isNull) scalars.addNull(value)
    else if (declared?.isNull(value)) {
      if (this.settings.purpose === 'source' && typeof value === 'string') scalars.addNull(value)
      else scalars.seen |= Seen.Null
    } else if (declared?.as) {
      if (this.settings.purpose === 'clean') return
      if (
        isPlaceholder(value) ||
        (['date', 'day'].includes(declared.as) && dateTraits(value) === Seen.UnsetDate)
      )
        scalars.seen |= Seen.Null
      if (isRounded(Number(textOf(value)))) scalars.seen |= Seen.Big
    } else if (typeof value === 'string') {
      // A title may well be `[1]`, but hardly an object with keys.
      const isText = scalars.has(Seen.Text) || (isTextRole(place.role) && !/^[\s[]*\{\s*"/.test(value))
      const tree = isText ? undefined : embeddedIn(value, this.settings.maxDepth - depth)
      if (!tree) return this.addString(place, value)
      scalars.seen |= Seen.Embedded | Seen.NotDate
      scalars.strings++
      this.addContainer(place, tree, depth, declared)
    } else if (value === null) scalars.seen |= Seen.Null
    else if (typeof value === 'boolean') scalars.seen |= value ? Seen.True : Seen.False
    else if (value instanceof Members || Array.isArray(value)) {
      if (this.addAsDate(place, value)) return
      scalars.seen |= Seen.Container
      if (this.settings.purpose === 'source') this.addRepresented(place, value, depth, declared)
      else this.addContainer(place, value, depth, declared)
    } else scalars.addNumber(value, place.role === 'date')
  }

  private addString({ scalars, role }: Place, text: string): void {
    scalars.addString(text, role === 'date' || (role === 'day' && text.length === 8), this.settings.thorough)
    if (this.settings.purpose === 'source') scalars.idioms.add(text)
    else scalars.hasListText ||= text[0] === '[' && text.endsWith(']')
  }

  /** A later value may break the representation, so the container is gathered both as it is and as what it stands for. */
  private addRepresented(place: Place, value: Members | unknown[], depth: number, declared?: Declared): void {
    if (place.representation === false || isEmptyContainer(value))
      return this.addContainer(place, value, depth, declared)
    const [representation, plain] = (this.forks < MAX_FORKS && !declared && representationOf(value)) || []
    // A copy does not keep the input alive.
    place.representation =
      representation && isSameRepresentation(representation, place.representation ?? representation)
        ? (place.representation ?? structuredClone(representation))
        : false
    if (!place.representation || !plain) return this.addContainer(place, value, depth, declared)
    const plainPlace = this.settings.thorough && (place.plain ??= this.store.create(place))
    this.forks++
    this.addContainer(place, value, depth)
    if (plainPlace) this.add(live(plainPlace), plain, depth)
    this.forks--
  }

  private addAsDate({ scalars }: Place, value: Members | unknown[]): boolean {
    const isCandidate =
      this.settings.purpose === 'source' && value instanceof Members && value.keys.length === 3
    const traits = isCandidate && value.keys[1] === 'timezone_type' ? dateTraits(value) : 0
    const isDate = (traits & ~Seen.Offset) === Seen.Date
    if (isDate) scalars.seen |= traits | Seen.DateObject
    return isDate
  }

  private addContainer(place: Place, value: Members | unknown[], depth: number, declared?: Declared): void {
    // Recursive data ends here, however far maxDepth was raised: the stack has an end too.
    if (depth >= MAX_DEPTH) place.isUnknown = true
    else if (Array.isArray(value)) {
      if (value.length === 0) place.scalars.seen |= Seen.EmptyList
      else this.addItems(place, 'lists', { values: value }, depth, declared)
    } else if (value.keys.length === 0) place.scalars.seen |= Seen.EmptyObject
    else if (isDigit(value.keys[0].charCodeAt(0)) && itemsOf(value)) {
      // Reading ids as indexes would lose them, so they must rise, and the list must not be mostly gaps.
      const largestIndex = 8 + 3 * value.keys.length
      if (value.keys.map(Number).some((key, at, all) => key >= largestIndex || key <= all[at - 1]))
        place.scalars.seen |= Seen.IdKeys
      this.addItems(place, 'indexed', value, depth, declared)
    } else this.addMembers(place, value, depth, declared)
  }

  private hasRoom(place: Place, depth: number): boolean {
    place.isUnknown ||= depth >= MAX_LEVELS || this.store.isFull
    return !place.isUnknown
  }

  private addItems(
    place: Place,
    kind: 'lists' | 'indexed',
    { keys, values }: Items,
    depth: number,
    declared?: Declared,
  ): void {
    let lists = place[kind]
    if (!lists) {
      if (!this.hasRoom(place, depth)) return
      lists = place[kind] = new Lists()
      // Cleaning makes a real list of one with gaps, so both must be judged alike.
      const hasPositions =
        (kind === 'lists' || this.settings.purpose === 'clean') && values.length <= MAX_TUPLE
      const length = hasPositions && !values.every(isFullContainer) ? values.length : 1
      lists.items = Array.from({ length }, () => this.store.create(place))
    }
    lists = live(lists)
    lists.count++
    if (lists.items.length > 1 && lists.items.length !== values.length) this.store.makeList(lists)
    for (let index = 0; index < values.length; index++) {
      const { items } = live(lists)
      this.add(
        items[items.length > 1 ? index : 0],
        values[index],
        depth + 1,
        declared?.child(keys?.[index] ?? index),
      )
    }
  }

  private addMembers(place: Place, members: Members, depth: number, declared?: Declared): void {
    place.objects ??= this.repeated(members)
    if (!place.objects && !this.hasRoom(place, depth)) return
    const objects = live((place.objects ??= new Objects(place.role, place.name)))
    objects.count++
    const { keys, values } = members
    const ancestor: Ancestor = { objects, members, via: '' }
    // DynamoDB, too, wants its numbers in strings.
    const isTyped = depth > 0 && keys.length === 1 && (keys[0] === 'N' || keys[0] === 'NS')
    const knownFields = objects.count > 1 ? objects.fields.size : Infinity
    this.ancestors.push(ancestor)
    for (let index = 0; index < keys.length; index++) {
      const current = live(objects)
      const key = (ancestor.via = keys[index])
      const field = current.entry ?? current.fields.get(key) ?? this.addField(current, key, isTyped)
      if (field) this.add(field, values[index], depth + 1, declared?.child(key))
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

  private addField(objects: Objects, key: string, isTyped: boolean): Place | undefined {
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
    const own = detached(key)
    const role = isTyped ? 'verbatim' : roleInside(objects.role, key)
    const place = this.store.create({ role, name: isDataKey(key) || isContentKey(key) ? objects.name : own })
    objects.fields.set(own, place)
    return place
  }
}
