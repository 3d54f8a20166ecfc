// What a person reads after a run: first the guesses, then what needs a decision, then what is proven.
import { cut, printable } from '../../codecs/core/issue.js'
import { shellWord, undoAt, type Change, type DirtyRow, type Findings } from '../clean/findings.js'
import { count, grouped, warningLines, type Style } from './text.js'

/** The lines of a small terminal, less those of the totals and the prompt. */
export const SCREEN = 22

const MAX_WARNINGS = 4
/** The table keeps so many lines, however much there is to decide. */
const LEAST_CHANGES = 6
const LEAST_LEFT = 7
/** A heading, a row, the number of the others and a blank line. */
const LEAST_TABLE = 4

/** Places that one flag cleans, or that no flag does for one reason, share an entry. */
function groupsOf(left: readonly DirtyRow[]): DirtyRow[][] {
  const groups = new Map<string, DirtyRow[]>()
  for (const row of left) {
    const key = `${row.kind} ${row.kind === 'strays' ? row.reason : ''}`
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

interface Column {
  readonly title: string
  readonly cell: (row: Change) => string
}

const example = (json = ''): string => cut(printable(json), 32)
const pathCell = ({ path }: Change): string => cut(printable(path), 60)

const COUNT: Column = { title: 'count', cell: (row) => grouped(row.count) }
const EXAMPLE: readonly Column[] = [
  { title: 'before', cell: (row) => example(row.before) },
  { title: 'after', cell: (row) => example(row.after) },
]
const CHANGED: readonly Column[] = [
  { title: 'changed', cell: pathCell },
  { title: 'rule', cell: (row) => row.rule },
  COUNT,
  ...EXAMPLE,
]
const GUESSED: readonly Column[] = [
  { title: 'guessed', cell: pathCell },
  COUNT,
  ...EXAMPLE,
  {
    title: 'to undo it (--safe undoes all)',
    cell: ({ path }) => printable(undoAt(path).map(shellWord).join(' ')),
  },
]

/** The most frequent changes, by path. */
function tableLines(
  changes: readonly Change[],
  columns: readonly Column[],
  style: Style,
  room: number,
): string[] {
  if (changes.length === 0) return []
  const limit = changes.length + 2 > room ? room - 3 : room
  const shown = changes.toSorted((a, b) => b.count - a.count).slice(0, limit)
  const cells = [
    columns.map(({ title }) => title),
    ...shown
      .sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path))
      .map((row) => columns.map(({ cell }) => cell(row))),
  ]
  const widths = columns.map((_, at) => cells.reduce((most, row) => Math.max(most, row[at].length), 0))
  const [heading, ...lines] = cells.map((row) =>
    row
      .map((cell, at) => (columns[at] === COUNT ? cell.padStart(widths[at]) : cell.padEnd(widths[at])))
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
  const guesses = changes.filter(({ isGuess }) => isGuess)
  const proven = changes.filter(({ isGuess }) => !isGuess)
  const forProven = proven.length > 0 ? Math.min(proven.length + 2, LEAST_CHANGES) : 0
  const forLeft = left.length > 0 ? Math.min(groupsOf(left).length * 2 + 3, LEAST_LEFT) : 0
  const free = room - urgent.length
  const guessed = tableLines(guesses, GUESSED, style, Math.max(free - forProven - forLeft, LEAST_TABLE))
  const dirty = leftLines(left, style, free - guessed.length - forProven)
  const changed = tableLines(
    proven,
    CHANGED,
    style,
    Math.max(free - guessed.length - dirty.length, LEAST_TABLE),
  )
  return [...urgent, ...guessed, ...dirty, ...changed].map((line) => `${line}\n`).join('')
}
