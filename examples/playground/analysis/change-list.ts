import type { Change, Span } from './report.js'

const MAX_SHOWN = 60

export function shortened(text = ''): string {
  if (text.length <= MAX_SHOWN) return text
  const characters = [...text.slice(0, MAX_SHOWN * 2 + 1)]
  return characters.slice(0, MAX_SHOWN).join('') + (characters.length > MAX_SHOWN ? '…' : '')
}

/** The rows of the page, with the place of each thing that they count. The engine bounds the number of paths. */
export class ChangeList {
  readonly changes: Change[] = []
  readonly marks: number[] = []
  readonly outcomes: string[] = []
  private readonly rows = new Map<unknown, number>()

  /** Marks with one `key` share a row. `first` is asked only for the first of them. */
  add(key: unknown, { start, end }: Span, outcome: string, first: () => Omit<Change, 'count'>): void {
    if (!this.rows.has(key)) this.rows.set(key, this.changes.push({ ...first(), count: 0 }) - 1)
    const row = this.rows.get(key)!
    this.changes[row].count++
    this.marks.push(start, end, row)
    this.outcomes.push(shortened(outcome))
  }
}
