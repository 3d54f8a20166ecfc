// What a person reads after a run: first what needs a decision, then what was done.
import { cut, printable } from '../../codecs/core/issue.js'
import type { Change, Findings, DirtyRow } from '../clean/findings.js'
import { count, grouped, warningLines, type Style } from './text.js'

/** The lines of a small terminal, less those of the totals and the prompt. */
export const SCREEN = 22

const MAX_WARNINGS = 4
/** The table keeps so many lines, however much there is to decide. */
const LEAST_CHANGES = 6

/** Places that one flag cleans, or that no flag does for one reason, share an entry. */
function groupsOf(left: readonly DirtyRow[]): DirtyRow[][] {
  const groups = new Map<string, DirtyRow[]>()
  for (const row of left) {
    const key = `${row.kind} ${row.kind === 'strays' ? row.remedy : ''}`
    if (!groups.get(key)?.push(row)) groups.set(key, [row])
  }
  const weight = (group: DirtyRow[]): number => group.reduce((sum, { count }) => sum + count, 0)
  const hasFlag = ([{ remedy }]: DirtyRow[]): number => Number(remedy !== '--codec')
  return [...groups.values()].sort((a, b) => hasFlag(b) - hasFlag(a) || weight(b) - weight(a))
}

function leftLines(left: readonly DirtyRow[], style: Style, room: number): string[] {
  if (left.length === 0) return []
  const groups = room === Infinity ? left.map((row) => [row]) : groupsOf(left)
  const shown = groups.slice(0, Math.max(Math.floor((room - 3) / 2), 1))
  const lines = shown.flatMap(([{ path, reason, remedy }, ...others]) => [
    `  ${style.strong(cut(printable(path), 60))}${others.length > 0 ? ` and ${count(others.length, 'more place')}` : ''}: ${printable(reason)}`,
    `    ${remedy === '--codec' ? 'to clean it, declare it in a --codec' : `to clean it: ${printable(remedy)}`}`,
  ])
  const rest = groups.slice(shown.length).flat().length
  if (rest > 0) lines.push(style.faint(`  and ${count(rest, 'more place')} (--report lists all)`))
  return [style.bad('Left dirty'), ...lines, '']
}

/** The most frequent changes, by path. */
function changeLines(changes: readonly Change[], style: Style, room: number): string[] {
  if (changes.length === 0) return []
  const limit = changes.length + 2 > room ? room - 3 : room
  const shown = changes.toSorted((a, b) => b.count - a.count).slice(0, limit)
  const example = (json = ''): string => cut(printable(json), 32)
  const cells = [
    ['changed', 'rule', 'count', 'before', 'after'],
    ...shown
      .sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path))
      .map((row) => [
        cut(printable(row.path), 60),
        row.rule,
        grouped(row.count),
        example(row.before),
        example(row.after),
      ]),
  ]
  const widths = cells[0].map((_, column) =>
    cells.reduce((most, row) => Math.max(most, row[column].length), 0),
  )
  const [heading, ...lines] = cells.map((row) =>
    row
      .map((cell, column) => (column === 2 ? cell.padStart(widths[column]) : cell.padEnd(widths[column])))
      .join('  ')
      .trimEnd(),
  )
  if (changes.length > limit)
    lines.push(style.faint(`and ${grouped(changes.length - limit)} more (--report lists all)`))
  return [style.strong(heading), ...lines, '']
}

/** At most about `room` lines. `rejects` are the first lines of some failures. */
export function summaryOf(
  { changes, left, warnings }: Findings,
  rejects: readonly string[],
  style: Style,
  room: number,
): string {
  const hidden = room === Infinity || changes.length + left.length === 0 ? 0 : warnings.length - MAX_WARNINGS
  const warned =
    hidden > 1 ? [...warnings.slice(0, MAX_WARNINGS), `and ${hidden} more (--report lists all)`] : warnings
  const urgent = [...warningLines(warned).split('\n').slice(0, -1), ...rejects]
  if (urgent.length > 0 && changes.length + left.length > 0) urgent.push('')
  const dirty = leftLines(left, style, room - urgent.length - Math.min(changes.length + 2, LEAST_CHANGES))
  const changed = changeLines(changes, style, Math.max(room - urgent.length - dirty.length, 4))
  return [...urgent, ...dirty, ...changed].map((line) => `${line}\n`).join('')
}
