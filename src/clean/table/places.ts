// Finds the places of the records that a table needs columns for.
import { detached } from '../../infer/evidence/detached.js'
import { Ascii } from '../../json/bytes/ascii.js'
import { isEmptyAt, stringAt, stringEnd, valueEnd } from '../clean-text.js'

/** As many as Excel and LibreOffice open. It also bounds the memory where keys are data. */
export const MAX_COLUMNS = 16_384
/** Objects that only lead to columns cost memory too, and so do long keys. */
const MAX_PLACES = 4 * MAX_COLUMNS
const MAX_PATH_CHARACTERS = 8_000_000

/** The record, or a key that objects lead to from there. */
export class Place {
  readonly children = new Map<string, Place>()
  readonly pathLength: number
  /** When it first held something other than an object with keys. */
  firstSeen: number | undefined
  /** False while all of that was `null` or `{}`. */
  hasValues = false
  /** True where its objects are written as JSON text. */
  isFolded = false
  /** Its index in a row, once the header is settled. */
  column: number | undefined
  /** The last row that had it, counted from 1. */
  lastRow = 0

  constructor(
    readonly parent?: Place,
    readonly key = '',
  ) {
    this.pathLength = parent ? parent.pathLength + key.length + 1 : 0
  }

  get keys(): string[] {
    return this.parent ? [...this.parent.keys, this.key] : []
  }

  /** `null` and `{}` beside objects only leave the columns of those empty. */
  get isColumn(): boolean {
    return this.hasValues || (this.firstSeen !== undefined && this.children.size === 0)
  }

  /** True where the value at `start` goes into the columns of its keys. */
  spreads(text: string, start: number): boolean {
    return text.charCodeAt(start) === Ascii.OpenBrace && !isEmptyAt(text, start) && !this.isFolded
  }

  /** It and all below it, the nearest first. */
  all(): Place[] {
    const places: Place[] = [this]
    for (const place of places) for (const child of place.children.values()) places.push(child)
    return places
  }
}

export class Places {
  readonly root = new Place()
  #seen = 0
  #size = { places: 0, columns: 0, characters: 0 }

  /** Takes a cleaner's JSON Lines. */
  add(lines: string): void {
    for (let at = 0; at < lines.length;) at = this.#visit(this.root, lines, at) + 1
  }

  /** In the order first seen. */
  columns(): Place[] {
    const columns = this.root.all().filter(({ isColumn }) => isColumn)
    return columns.sort((a, b) => a.firstSeen! - b.firstSeen!)
  }

  /** The object with the most keys. */
  widest(): Place {
    return this.root.all().reduce((a, b) => (b.children.size > a.children.size ? b : a))
  }

  #visit(place: Place, text: string, at: number): number {
    if (!place.spreads(text, at)) {
      if (!place.hasValues) this.#noteValue(place, text.charCodeAt(at))
      return valueEnd(text, at)
    }
    do {
      const keyEnd = stringEnd(text, at + 1)
      const key = stringAt(text, at + 1, keyEnd)
      const child = place.children.get(key) ?? this.#addChild(place, key)
      at = child ? this.#visit(child, text, keyEnd + 1) : valueEnd(text, keyEnd + 1)
    } while (text.charCodeAt(at) === Ascii.Comma)
    return at + 1
  }

  #noteValue(place: Place, first: number): void {
    const wasColumn = place.isColumn
    place.firstSeen ??= this.#seen++
    place.hasValues = first !== Ascii.N && first !== Ascii.OpenBrace
    if (!wasColumn && place.isColumn) this.#size.columns++
    this.#makeRoom()
  }

  /** Gives nothing where the object was folded in the middle of this record. */
  #addChild(parent: Place, key: string): Place | undefined {
    if (parent.isFolded) return undefined
    const child = new Place(parent, detached(key))
    if (parent.isColumn && !parent.hasValues) this.#size.columns--
    parent.children.set(child.key, child)
    this.#size.places++
    this.#size.characters += child.pathLength
    this.#makeRoom()
    return child
  }

  #makeRoom(): void {
    const size = this.#size
    while (size.columns > MAX_COLUMNS || size.places > MAX_PLACES || size.characters > MAX_PATH_CHARACTERS) {
      const widest = this.widest()
      if (widest === this.root)
        throw new RangeError(
          `the records have too many different keys for a table, which takes ${MAX_COLUMNS} columns ` +
            `(if each key holds a record, give --at '[*]')`,
        )
      this.#fold(widest)
    }
  }

  #fold(folded: Place): void {
    const size = this.#size
    let firstSeen = this.#seen++
    for (const place of folded.all()) {
      firstSeen = Math.min(firstSeen, place.firstSeen ?? Infinity)
      if (place.isColumn) size.columns--
      size.places--
      size.characters -= place.pathLength
      // The walk may still be inside it, and must add nothing more.
      place.isFolded = place.hasValues = true
      place.children.clear()
    }
    folded.firstSeen = firstSeen
    size.columns++
    size.places++
    size.characters += folded.pathLength
  }
}
