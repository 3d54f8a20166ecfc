import type { Note, Notes } from '../../../codecs/core/note.js'
import { rowCounter, type CoercionRow, type RowCounter } from '../../log/coercion-log.js'
import { isPadded } from './leading-zeros.js'

/** So many are kept as they are, since finding a note's row costs more than keeping it. */
const UNFOLDED = 1024

export interface CountedNote {
  readonly note: Note
  /** Its place among all notes. */
  readonly index: number
  /** How many notes it stands for. */
  count: number
}

/**
 * The notes of one record, which may have millions of values. The log needs just one example for each of
 * its rows, so a note that would only repeat an earlier one is counted, and can still be taken back.
 */
export class FoldedNotes implements Notes {
  readonly kept: CountedNote[] = []
  /** For each note, the one that stands for it. */
  readonly #owners: CountedNote[] = []
  #folding: { readonly newRows: RowCounter; readonly firsts: Map<CoercionRow, CountedNote>[] } | undefined

  constructor(private readonly rowAt: RowCounter['rowAt']) {}

  get length(): number {
    return this.#owners.length
  }

  set length(length: number) {
    while (this.#owners.length > length) if (--this.#owners.pop()!.count === 0) this.kept.pop()
    if (length === 0) this.#folding = undefined
  }

  push(note: Note): void {
    const owner = this.length < UNFOLDED ? { note, index: this.length, count: 0 } : this.#ownerOf(note)
    if (owner.count++ === 0) this.kept.push(owner)
    this.#owners.push(owner)
  }

  at(index: number): Note | undefined {
    return this.#owners.at(index)?.note
  }

  /** Those that an earlier note stands for have shared its fate already. */
  slice(start: number): Note[] {
    return this.kept.slice(this.kept.findLastIndex(({ index }) => index < start) + 1).map(({ note }) => note)
  }

  *[Symbol.iterator](): Iterator<Note> {
    for (const { note } of this.kept) yield note
  }

  #ownerOf(note: Note): CountedNote {
    const { newRows, firsts } = (this.#folding ??= {
      newRows: rowCounter([]),
      firsts: [new Map(), new Map()],
    })
    const row = this.rowAt(note.path, note.rule) ?? newRows.count(note)
    // A leading zero may need a warning of its own.
    const byRow = firsts[Number(isPadded(note.from))]
    if (!byRow.get(row)?.count) byRow.set(row, { note, index: this.length, count: 0 })
    return byRow.get(row)!
  }
}
