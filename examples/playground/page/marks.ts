import { shortened } from '../analysis/change-list.js'
import { MARK_SIZE, type Change, type ChangeKind, type Report, type Span } from '../analysis/report.js'

export interface Mark extends Span {
  readonly tone: Tone
  /** Missing for an error. */
  readonly change?: Change
  readonly before: string
  readonly after: string
  readonly why: string
}

export type Tone = 'guess' | 'coerced' | 'absent' | 'exact' | 'dropped' | 'dirty' | 'error'

const KINDS: Record<ChangeKind, { readonly label: string; readonly tone: Tone }> = {
  exact: { label: 'kept exact', tone: 'exact' },
  coerced: { label: 'coerced', tone: 'coerced' },
  absent: { label: 'no value', tone: 'absent' },
  dirty: { label: 'left dirty', tone: 'dirty' },
  repair: { label: 'repaired', tone: 'dropped' },
}

export const labelOf = ({ kind, isGuess }: Change): string => (isGuess ? 'guess' : KINDS[kind].label)

export const toneOf = ({ kind, isGuess }: Change): Tone => (isGuess ? 'guess' : KINDS[kind].tone)

/** Of a list or an object, only the bracket is marked. */
const WHOLE: Partial<Record<string, string>> = { '[': '[…]', '{': '{…}' }

/** The smallest mark that has the caret, or else ends at it: a tap on the last character puts it there. */
export function markAt(marks: readonly Mark[], caret: number): Mark | undefined {
  const around = marks.filter(({ start, end }) => start <= caret && caret <= end)
  return around.sort(
    (a, b) => Number(a.end === caret) - Number(b.end === caret) || a.end - a.start - (b.end - b.start),
  )[0]
}

/** The marks that touch `range`. */
export function marksWithin({ result, problems }: Report, text: string, range: Span): Mark[] {
  const found: Mark[] = problems
    .filter(({ offset }) => offset >= range.start && offset <= range.end)
    .map(({ offset, message }) => ({
      start: offset,
      end: offset + 1,
      tone: 'error',
      before: '',
      after: '',
      why: message,
    }))
  for (let at = 0; result && at < result.marks.length; at += MARK_SIZE) {
    const start = result.marks[at]
    const end = result.marks[at + 1]
    if (end <= range.start || start >= range.end) continue
    const change = result.changes[result.marks[at + 2]]
    const sent = shortened(text.slice(start, end))
    const after = result.outcomes[at / MARK_SIZE]
    const why = change.kind === 'exact' ? `${change.why} JSON.parse would make it ${after}.` : change.why
    found.push({ start, end, tone: toneOf(change), change, before: WHOLE[sent] ?? sent, after, why })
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
