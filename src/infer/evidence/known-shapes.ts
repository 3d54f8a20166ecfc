// Most records have a shape that the evidence knows. Those are gathered from their bytes, with no tree built.
import { Members } from '../../../codecs/core/members.js'
import { firstItem, nextItem, nextMember, passColon } from '../../compile/text/cursor.js'
import { keyedFields, type KeyedFields } from '../../compile/text/key-sequence.js'
import { MAX_BYTES, type JsonOptions } from '../../decode/options.js'
import { Ascii } from '../../json/bytes/ascii.js'
import type { JsonInput } from '../../json/bytes/encoding.js'
import { returnScratch } from '../../json/bytes/scratch.js'
import { load } from '../../json/load.js'
import { isDigit, isOpening } from '../../json/tokens/extents.js'
import { Scanner, spaceEnd } from '../../json/tokens/scanner.js'
import { readString, stringEnd } from '../../json/tokens/string-token.js'
import { Tokens } from '../../json/tokens/tokens.js'
import type { Gatherer } from './gather.js'
import { live, type Objects, type Place } from './place.js'
import { Seen } from './seen.js'

const MAX_ROUTES = 1000
const MAX_LEVELS = 48
/** After a run of records of unknown shapes, only one in so many is tried. */
const MAX_MISSES = 16

const EMPTY_OBJECT = /* @__PURE__ */ new Members([], [])

const isLetter = (byte: number): boolean => ((byte | Ascii.LowerCase) - 97) >>> 0 < 26

/** Adds what the gatherer would, for cleaning with nothing declared. It leaves all that changes the structure to it. */
export class KnownShapes {
  readonly #routes = new Map<Objects, KeyedFields<Place>>()
  #merges = 0
  #misses = 0
  #tokens!: Tokens
  // What the record is going to add, once all of it has proved known. Only the heights are ever cut back.
  readonly #counted: { count: number }[] = []
  readonly #words: Place[] = []
  /** A place, a value and its depth, in turn. */
  readonly #leaves: unknown[] = []
  /** The fields that the open objects have had. */
  readonly #fields: number[] = []
  #countedHeight = 0
  #wordHeight = 0
  #leafHeight = 0

  constructor(
    private readonly gatherer: Gatherer,
    private readonly maxDepth: number,
    private readonly reading: JsonOptions,
  ) {}

  /** False, with nothing added, for a record that is not strict JSON of a known shape. */
  add(sample: JsonInput): boolean {
    if (++this.#misses > MAX_MISSES && this.#misses % MAX_MISSES > 0) return false
    const scanner = load(sample, this.reading.maxBytes ?? MAX_BYTES, this.reading.encoding)
    if (!(scanner instanceof Scanner)) return false
    const isKnown = this.#walk(scanner)
    returnScratch(scanner.scratch)
    if (!isKnown) return false
    this.#misses = 0
    for (let at = 0; at < this.#countedHeight; at++) this.#counted[at].count++
    for (let at = 0; at < this.#wordHeight; at++) this.#words[at].scalars.strings++
    const leaves = this.#leaves
    for (let at = 0; at < this.#leafHeight; at += 3)
      this.gatherer.add(leaves[at] as Place, leaves[at + 1], leaves[at + 2] as number)
    return true
  }

  #walk(scanner: Scanner): boolean {
    const { root, store } = this.gatherer
    if (store.merges !== this.#merges) this.#routes.clear()
    this.#merges = store.merges
    this.#countedHeight = this.#wordHeight = this.#leafHeight = 0
    this.#tokens = new Tokens(scanner)
    try {
      if (!isOpening(scanner.peek()) || !this.#value(scanner, root, 0, 0)) return false
    } catch {
      return false
    }
    scanner.peek()
    return scanner.pos === scanner.end
  }

  /** `base` is the first free place in `#fields`. */
  #value(scanner: Scanner, place: Place, depth: number, base: number): boolean {
    const { bytes, pos } = scanner
    const first = bytes[pos]
    if (place.role === 'verbatim') return false
    if (isOpening(first)) return this.#container(scanner, place, depth, base)
    const { scalars } = place
    if (first === Ascii.Quote && isLetter(bytes[pos + 1]) && scalars.onlyCountsWords) {
      scanner.pos = stringEnd(scanner, pos)
      this.#words[this.#wordHeight++] = this.#counted[this.#countedHeight++] = place
      return true
    }
    const value = this.#tokens.scalar(first)
    const mayHoldJson =
      typeof value === 'string' && !scalars.has(Seen.Text) && isOpening(value.trimStart().charCodeAt(0))
    return !mayHoldJson && this.#leaf(place, value, depth)
  }

  #leaf(place: Place, value: unknown, depth: number): true {
    const leaves = this.#leaves
    leaves[this.#leafHeight++] = place
    leaves[this.#leafHeight++] = value
    leaves[this.#leafHeight++] = depth
    return true
  }

  #container(scanner: Scanner, place: Place, depth: number, base: number): boolean {
    const { bytes, view, pos } = scanner
    if (depth >= Math.min(this.maxDepth, MAX_LEVELS) || !place.scalars.has(Seen.Container)) return false
    const isList = bytes[pos] === Ascii.OpenBracket
    const inside = spaceEnd(bytes, view, pos + 1)
    if (bytes[inside] === (isList ? Ascii.CloseBracket : Ascii.CloseBrace)) {
      scanner.pos = inside + 1
      return this.#leaf(place, isList ? [] : EMPTY_OBJECT, depth)
    }
    this.#counted[this.#countedHeight++] = place
    if (isList) return this.#list(scanner, place, depth + 1, base)
    const mayBeIndexed = isDigit(bytes[inside + 1]) || bytes[inside + 1] === Ascii.Backslash
    if (mayBeIndexed || !place.objects) return false
    const objects = live(place.objects)
    this.#counted[this.#countedHeight++] = objects
    return objects.entry
      ? this.#map(scanner, objects.entry, depth + 1, base)
      : this.#object(scanner, objects, depth + 1, base)
  }

  #list(scanner: Scanner, place: Place, depth: number, base: number): boolean {
    if (!place.lists) return false
    const lists = live(place.lists)
    const { items } = lists
    this.#counted[this.#countedHeight++] = lists
    let length = 0
    for (let more = firstItem(scanner); more; more = nextItem(scanner), length++) {
      const item = items[items.length > 1 ? length : 0]
      if (!item || !this.#value(scanner, item, depth, base)) return false
    }
    return items.length === 1 || items.length === length
  }

  #map(scanner: Scanner, entry: Place, depth: number, base: number): boolean {
    for (const keys = new Set<string>(); nextMember(scanner, keys.size === 0);) {
      if (keys.size === keys.add(readString(scanner)).size) return false
      passColon(scanner)
      if (!this.#value(scanner, entry, depth, base)) return false
    }
    return true
  }

  #object(scanner: Scanner, objects: Objects, depth: number, base: number): boolean {
    const route = this.#routeFor(objects)
    if (!route) return false
    const { keys, values: places } = route
    const fields = this.#fields
    let top = base
    let highest = -1
    for (let key = keys.after(scanner, keys.start); key; key = keys.after(scanner, key)) {
      const field = key.meaning
      if (field < 0) return false
      if (field > highest) highest = field
      else for (let at = base; at < top; at++) if (fields[at] === field) return false
      fields[top++] = field
      if (!this.#value(scanner, places[field], depth, top)) return false
    }
    return true
  }

  #routeFor(objects: Objects): KeyedFields<Place> | undefined {
    const known = this.#routes.get(objects)
    if (known?.values.length === objects.fields.size) return known
    if (!known && this.#routes.size >= MAX_ROUTES) return undefined
    const route = keyedFields(objects.fields)
    this.#routes.set(objects, route)
    return route
  }
}
