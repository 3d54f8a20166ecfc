import type { Change, Span } from './report.js'

/** Keys can be data. Beyond so many rows, the rest of a kind share one. */
const MAX_ROWS = 200
const MAX_SHOWN = 60

export function shortened(text = ''): string {
  const characters = [...text.slice(0, MAX_SHOWN * 2 + 1)]
  return characters.slice(0, MAX_SHOWN).join('') + (characters.length > MAX_SHOWN ? '…' : '')
}

/** The rows of the page, with the place of each thing that they count. */
export class ChangeList {
  readonly changes: Change[] = []
  readonly marks: number[] = []
  private readonly rows = new Map<string, number>()

  /** `first` is asked only for the first mark of a row. */
  add(
    kind: Change['kind'],
    path: string,
    { start, end }: Span,
    first: () => Omit<Change, 'kind' | 'path' | 'count'>,
  ): void {
    if (!this.rows.has(`${kind} ${path}`) && this.changes.length >= MAX_ROWS) path = 'elsewhere'
    const key = `${kind} ${path}`
    if (!this.rows.has(key)) this.rows.set(key, this.changes.push({ ...first(), kind, path, count: 0 }) - 1)
    const row = this.rows.get(key)!
    this.changes[row].count++
    this.marks.push(start, end, row)
  }
}
