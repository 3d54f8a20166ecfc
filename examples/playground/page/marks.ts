import { MARK_SIZE, type Change, type ChangeKind, type Report, type Span } from '../analysis/report.js'

export interface Mark extends Span {
  readonly tone: Tone
  readonly description: string
}

export type Tone = 'coerced' | 'absent' | 'exact' | 'dropped' | 'dirty' | 'error'

export const KINDS: Record<ChangeKind, { readonly label: string; readonly tone: Tone }> = {
  exact: { label: 'kept exact', tone: 'exact' },
  coerced: { label: 'coerced', tone: 'coerced' },
  loose_key: { label: 'loose key', tone: 'coerced' },
  absent: { label: 'no value', tone: 'absent' },
  default: { label: 'default', tone: 'absent' },
  unknown_key: { label: 'unknown key', tone: 'dropped' },
  skipped_item: { label: 'skipped item', tone: 'dropped' },
  duplicate_key: { label: 'duplicate key', tone: 'dropped' },
  dirty: { label: 'left dirty', tone: 'dirty' },
  repair: { label: 'repaired', tone: 'dropped' },
}

const describe = ({ kind, path }: Change): string => `${path}: ${KINDS[kind].label}`

/** The marks that touch `range`. */
export function marksWithin({ result, problems }: Report, range: Span): Mark[] {
  const found: Mark[] = problems
    .filter(({ offset }) => offset >= range.start && offset <= range.end)
    .map(({ offset, message }) => ({ start: offset, end: offset + 1, tone: 'error', description: message }))
  for (let at = 0; result && at < result.marks.length; at += MARK_SIZE) {
    const start = result.marks[at]
    const end = result.marks[at + 1]
    if (end <= range.start || start >= range.end) continue
    const change = result.changes[result.marks[at + 2]]
    found.push({ start, end, tone: KINDS[change.kind].tone, description: describe(change) })
  }
  return found
}

/** The first mark of a row that starts after `offset`, going round at the end. */
export function nextOfRow(marks: Uint32Array, row: number, offset: number): Span | undefined {
  let first: Span | undefined
  for (let at = 0; at < marks.length; at += MARK_SIZE) {
    if (marks[at + 2] !== row) continue
    if (marks[at] > offset) return { start: marks[at], end: marks[at + 1] }
    first ??= { start: marks[at], end: marks[at + 1] }
  }
  return first
}

/** Keeps marks on their characters until the next report. `base` is the offset of the two texts. */
export function afterEdit(marks: Mark[], base: number, before: string, after: string): Mark[] {
  const shortest = Math.min(before.length, after.length)
  let head = 0
  while (head < shortest && before[head] === after[head]) head++
  let tail = 0
  while (tail < shortest - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  const growth = after.length - before.length
  return marks.flatMap((mark) => {
    if (mark.end <= base + head) return [mark]
    if (mark.start < base + before.length - tail) return []
    return [{ ...mark, start: mark.start + growth, end: mark.end + growth }]
  })
}
