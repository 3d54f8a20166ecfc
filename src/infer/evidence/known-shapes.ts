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
import { readNumber } from '../../json/tokens/number-token.js'
import { Scanner, spaceEnd } from '../../json/tokens/scanner.js'
import { readString, stringEnd } from '../../json/tokens/string-token.js'
import type { Gatherer } from './gather.js'
import { KeyHashes } from './key-hashes.js'
import { live, type Objects, type Place } from './place.js'
import { Seen } from './seen.js'
import { passSpelling, Spelling } from './spelling.js'
import { Tallies } from './tallies.js'

const MAX_ROUTES = 1000
const MAX_LEVELS = 48
/** After a run of records of unknown shapes, only one in so many is tried. */
const MAX_MISSES = 16

const EMPTY_OBJECT = /* @__PURE__ */ new Members([], [])

/** No blank string that counts as a placeholder takes so many bytes, even in escapes. */
const BEYOND_BLANKS = 48

const isLetter = (byte: number): boolean => ((byte | Ascii.LowerCase) - 97) >>> 0 < 26

/** What is remembered about a place, so that no record need look it up again. */
class Stop {
  tallies: Tallies | undefined = undefined
  route: KeyedFields<Stop> | undefined = undefined
  items: readonly Stop[] | undefined = undefined

  constructor(readonly place: Place) {}
}

/** Adds what the gatherer would, for cleaning with nothing declared. It leaves all that changes the structure to it. */
export class KnownShapes {
  // A merge outdates these.
  readonly #stops = new Map<Place, Stop>()
  readonly #routes = new Map<Objects, KeyedFields<Stop>>()
  #root: Stop
  #merges = 0
  #misses = 0
  // What the record is going to add, once all of it has proved known. Only the heights are ever cut back.
  readonly #counted: { count: number }[] = []
  readonly #texts: Place[] = []
  readonly #leaves: Stop[] = []
  /** For each leaf its spelling, its start, its end and its depth. */
  readonly #spans: number[] = []
  /** The fields that the open objects have had. */
  readonly #fields: number[] = []
  readonly #mapKeys = new KeyHashes()
  #countedHeight = 0
  #textHeight = 0
  #leafHeight = 0

  constructor(
    private readonly gatherer: Gatherer,
    private readonly maxDepth: number,
    private readonly reading: JsonOptions,
  ) {
    this.#root = this.#stopAt(gatherer.root)
  }

  /** False, with nothing added, for a record that is not strict JSON of a known shape. */
  add(sample: JsonInput): boolean {
    if (++this.#misses > MAX_MISSES && this.#misses % MAX_MISSES > 0) return false
    const scanner = load(sample, this.reading.maxBytes ?? MAX_BYTES, this.reading.encoding)
    if (!(scanner instanceof Scanner)) return false
    const isKnown = this.addInPlace(scanner, scanner.end)
    returnScratch(scanner.scratch)
    return isKnown
  }

  /** The same for the record from the scanner's place up to the zero byte at `end`. */
  addInPlace(scanner: Scanner, end: number): boolean {
    if (!this.#walk(scanner) || scanner.pos !== end) return false
    this.#misses = 0
    const [counted, texts, leaves, spans] = [this.#counted, this.#texts, this.#leaves, this.#spans]
    for (let at = 0; at < this.#countedHeight; at++) counted[at].count++
    for (let at = 0; at < this.#textHeight; at++) {
      texts[at].count++
      texts[at].scalars.strings++
    }
    for (let leaf = 0, at = 0; leaf < this.#leafHeight; leaf++, at += 4) {
      const stop = leaves[leaf]
      if (!stop.tallies?.repeat(spans[at], scanner.view, spans[at + 1], spans[at + 2]))
        this.#addByRule(scanner, stop, spans[at], spans[at + 1], spans[at + 3])
    }
    return true
  }

  #addByRule(scanner: Scanner, stop: Stop, spelling: number, start: number, depth: number): void {
    const { place } = stop
    scanner.pos = start
    const value = leafAt(scanner)
    stop.tallies ??= new Tallies(place)
    stop.tallies.learn(spelling, value, scanner, start, () => this.gatherer.add(place, value, depth))
  }

  #walk(scanner: Scanner): boolean {
    const { root, store } = this.gatherer
    if (store.merges !== this.#merges) {
      this.#merges = store.merges
      this.#routes.clear()
      this.#stops.clear()
      this.#root = this.#stopAt(root)
    }
    this.#countedHeight = this.#textHeight = this.#leafHeight = 0
    this.#mapKeys.clear()
    try {
      if (!isOpening(scanner.peek()) || !this.#value(scanner, this.#root, 0, 0)) return false
    } catch {
      return false
    }
    scanner.peek()
    return true
  }

  /** `base` is the first free place in `#fields`. */
  #value(scanner: Scanner, stop: Stop, depth: number, base: number): boolean {
    const { bytes, pos } = scanner
    const { place } = stop
    const first = bytes[pos]
    if (place.role === 'verbatim') return false
    if (isOpening(first)) return this.#container(scanner, stop, depth, base)
    if (first === Ascii.Quote) {
      const lead = bytes[pos + 1]
      if (isLetter(lead)) {
        if (place.scalars.onlyCountsWords) return this.#text(scanner, place, stringEnd(scanner, pos))
      } else if (lead > Ascii.Nine || lead === Ascii.Space) return this.#oddString(scanner, stop, depth)
    }
    return this.#leaf(stop, passSpelling(scanner), pos, scanner.pos, depth)
  }

  /** For a string that starts with neither a digit nor a Latin letter. */
  #oddString(scanner: Scanner, stop: Stop, depth: number): boolean {
    const { bytes, pos } = scanner
    const { scalars } = stop.place
    const end = stringEnd(scanner, pos)
    const lead = bytes[pos + 1]
    const mayHideLead = lead === Ascii.Space || lead === Ascii.Backslash || lead === Ascii.OpenBracket
    if (scalars.onlyCountsWords && !mayHideLead && (lead < 0x80 || end - pos > BEYOND_BLANKS))
      return this.#text(scanner, stop.place, end)
    // It may hold JSON.
    if (!scalars.has(Seen.Text) && isOpening(readString(scanner).trimStart().charCodeAt(0))) return false
    return this.#leaf(stop, Spelling.Other, pos, (scanner.pos = end), depth)
  }

  #text(scanner: Scanner, place: Place, end: number): true {
    scanner.pos = end
    this.#texts[this.#textHeight++] = place
    return true
  }

  #leaf(stop: Stop, spelling: number, start: number, end: number, depth: number): true {
    const spans = this.#spans
    const at = 4 * this.#leafHeight
    this.#leaves[this.#leafHeight++] = stop
    spans[at] = spelling
    spans[at + 1] = start
    spans[at + 2] = end
    spans[at + 3] = depth
    return true
  }

  #container(scanner: Scanner, stop: Stop, depth: number, base: number): boolean {
    const { bytes, view, pos } = scanner
    const { place } = stop
    if (depth >= Math.min(this.maxDepth, MAX_LEVELS) || !place.scalars.has(Seen.Container)) return false
    const isList = bytes[pos] === Ascii.OpenBracket
    const inside = spaceEnd(bytes, view, pos + 1)
    if (bytes[inside] === (isList ? Ascii.CloseBracket : Ascii.CloseBrace)) {
      scanner.pos = inside + 1
      return this.#leaf(stop, isList ? Spelling.EmptyList : Spelling.EmptyObject, pos, scanner.pos, depth)
    }
    this.#counted[this.#countedHeight++] = place
    if (isList) return this.#list(scanner, stop, depth + 1, base)
    if (!place.objects) return false
    const objects = live(place.objects)
    this.#counted[this.#countedHeight++] = objects
    if (objects.entry) return this.#map(scanner, this.#stopAt(objects.entry), depth + 1, base)
    if (stop.route?.values.length !== objects.fields.size) stop.route = this.#routeFor(objects)
    return stop.route !== undefined && this.#object(scanner, stop.route, depth + 1, base)
  }

  #list(scanner: Scanner, stop: Stop, depth: number, base: number): boolean {
    if (!stop.place.lists) return false
    const lists = live(stop.place.lists)
    const items = (stop.items ??= lists.items.map((item) => this.#stopAt(item)))
    this.#counted[this.#countedHeight++] = lists
    let length = 0
    for (let more = firstItem(scanner); more; more = nextItem(scanner), length++) {
      const item = items[items.length > 1 ? length : 0]
      if (!item || !this.#value(scanner, item, depth, base)) return false
    }
    return items.length === 1 || items.length === length
  }

  /** This and `#object` need a key that starts with no digit, since other objects may be lists with gaps. */
  #map(scanner: Scanner, entry: Stop, depth: number, base: number): boolean {
    let hasName = false
    for (const start = scanner.pos; nextMember(scanner, scanner.pos === start);) {
      const lead = scanner.bytes[scanner.pos + 1]
      hasName ||= !isDigit(lead) && lead !== Ascii.Backslash
      if (!this.#mapKeys.pass(scanner, start)) return false
      passColon(scanner)
      if (!this.#value(scanner, entry, depth, base)) return false
    }
    return hasName
  }

  #object(
    scanner: Scanner,
    { keys, values: stops }: KeyedFields<Stop>,
    depth: number,
    base: number,
  ): boolean {
    const fields = this.#fields
    let top = base
    let highest = -1
    let hasName = false
    for (let key = keys.after(scanner, keys.start); key; key = keys.after(scanner, key)) {
      const field = key.meaning
      if (field < 0) return false
      if (field > highest) highest = field
      else for (let at = base; at < top; at++) if (fields[at] === field) return false
      fields[top++] = field
      hasName ||= !isDigit(key.name.charCodeAt(0))
      if (!this.#value(scanner, stops[field], depth, top)) return false
    }
    return hasName
  }

  #stopAt(place: Place): Stop {
    let stop = this.#stops.get(place)
    if (!stop) this.#stops.set(place, (stop = new Stop(place)))
    return stop
  }

  #routeFor(objects: Objects): KeyedFields<Stop> | undefined {
    const known = this.#routes.get(objects)
    if (known?.values.length === objects.fields.size) return known
    if (!known && this.#routes.size >= MAX_ROUTES) return undefined
    const { keys, values } = keyedFields(objects.fields)
    const route = { keys, values: values.map((place) => this.#stopAt(place)) }
    this.#routes.set(objects, route)
    return route
  }
}

/** Reads a scalar or an empty container that the walk has checked. */
function leafAt(scanner: Scanner): unknown {
  const first = scanner.bytes[scanner.pos]
  if (first === Ascii.Quote) return readString(scanner)
  if (isOpening(first)) return first === Ascii.OpenBracket ? [] : EMPTY_OBJECT
  return first > Ascii.Nine ? scanner.keyword() : readNumber(scanner)
}
