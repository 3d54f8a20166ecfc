import { Ascii } from '../json/bytes/ascii.js'
import { EACH, type Step } from '../stream/path.js'
import { isEmptyAt, partsAt, type Part } from './clean-text.js'

/** The other fields repeat, so one record can give far more text than memory holds. */
const PIECE = 64 * 1024

type Keys = readonly string[]

/** `a[*].b` is the list at `a`, and then the list at `a.b`, where an item of the first now stands. */
function listsOn(path: readonly Step[]): Keys[] {
  const ends = path.flatMap((step, at) => (step === EACH ? at : []))
  if (path.at(-1) !== EACH) ends.push(path.length)
  return ends.map((end) => path.slice(0, end).flatMap((step) => (step === EACH ? [] : String(step))))
}

function partAt(record: string, keys: Keys): Part | undefined {
  let found: Part | undefined = { key: '', start: 0, end: record.length }
  for (const key of keys) {
    const parts = partsAt(record, found.start)
    found = undefined
    // Of a repeated key, the last counts.
    for (const part of parts) if (part.key === key) found = part
    if (!found) break
  }
  return found
}

/** Makes one record for each item of a list, with the item in the list's place. */
export class Exploder {
  /** How many records it has given. */
  count = 0
  readonly #lists: { readonly keys: Keys; readonly path: readonly Step[]; isMatched: boolean }[] = []

  /** The paths are taken in order, each on the records that the one before gives. */
  constructor(paths: readonly (readonly Step[])[]) {
    for (const path of paths) {
      // Paths that lead through one list explode it once.
      const earlier = new Set(this.#lists.map(({ keys }) => JSON.stringify(keys)))
      for (const keys of listsOn(path))
        if (!earlier.has(JSON.stringify(keys))) this.#lists.push({ keys, path, isMatched: false })
    }
  }

  /** The paths at which no record has had a list. */
  get unmatched(): (readonly Step[])[] {
    return [...new Set(this.#lists.filter(({ isMatched }) => !isMatched).map(({ path }) => path))]
  }

  /** Takes a cleaner's JSON Lines, and gives the same in pieces of whole lines. */
  *explode(lines: string): Generator<string> {
    let piece = ''
    for (let start = 0, end; (end = lines.indexOf('\n', start)) >= 0; start = end + 1) {
      for (const record of this.#recordsOf(lines.slice(start, end), 0)) {
        this.count++
        piece += `${record}\n`
        if (piece.length < PIECE) continue
        yield piece
        piece = ''
      }
    }
    if (piece) yield piece
  }

  *#recordsOf(record: string, next: number): Generator<string> {
    const list = this.#lists[next]
    if (!list) return yield record
    const part = partAt(record, list.keys)
    if (!part || record.charCodeAt(part.start) !== Ascii.OpenBracket)
      return yield* this.#recordsOf(record, next + 1)
    list.isMatched = true
    const before = record.slice(0, part.start)
    const after = record.slice(part.end)
    if (isEmptyAt(record, part.start)) yield* this.#recordsOf(`${before}null${after}`, next + 1)
    for (const { start, end } of partsAt(record, part.start))
      yield* this.#recordsOf(before + record.slice(start, end) + after, next + 1)
  }
}
