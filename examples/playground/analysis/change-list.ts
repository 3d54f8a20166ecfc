import { coercionLog } from 'io-ts-lenient'
import type { Change, ChangeKind, Span } from './report.js'
import type { Path } from './tokenize.js'

/** Keys can be data. Beyond so many rows, the rest of a kind share one. */
const MAX_ROWS = 200
const MAX_SHOWN = 60

type Example = Pick<Change, 'from' | 'to' | 'rounded'>

function shortened(text: string): string {
  const characters = [...text.slice(0, MAX_SHOWN * 20).replace(/\s*\n\s*/g, ' ')]
  const isWhole = characters.length <= MAX_SHOWN && text.length <= MAX_SHOWN * 20
  return characters.slice(0, MAX_SHOWN).join('') + (isWhole ? '' : '…')
}

/** The path as the library's own summary writes it, such as `$.data[*].price`. */
function labelOf(path: Path): string {
  const log = coercionLog()
  log.onCoercion({ path: [...path], rule: 'coerced', from: undefined })
  return log.summary()[0].path
}

/** Groups changes by place and kind, and remembers where each one stands. */
export class ChangeList {
  readonly changes: Change[] = []
  readonly marks: number[] = []
  private readonly rows = new Map<string, number>()

  /** `example` is asked only for the first change of a row. */
  add(kind: ChangeKind, path: Path, { start, end }: Span, example: () => Example): void {
    let key = JSON.stringify([kind, ...path.map((step) => (/^\d+$/.test(String(step)) ? 0 : step))])
    const isOverflow = !this.rows.has(key) && this.changes.length >= MAX_ROWS
    if (isOverflow) key = kind
    if (!this.rows.has(key)) {
      this.rows.set(key, this.changes.length)
      const first = example()
      const label = isOverflow ? 'elsewhere' : labelOf(path)
      this.changes.push({
        ...first,
        kind,
        path: label,
        from: shortened(first.from),
        to: shortened(first.to),
        count: 0,
      })
    }
    const row = this.rows.get(key)!
    this.changes[row].count++
    this.marks.push(start, end, row)
  }
}
