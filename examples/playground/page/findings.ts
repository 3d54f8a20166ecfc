// The parts of the page that list what a report found.
import type { Change, Problem, Report } from '../analysis/report.js'
import { byId, counted, element, grouped } from './dom.js'
import { KINDS } from './marks.js'

const total = (changes: Change[]): number => changes.reduce((sum, { count }) => sum + count, 0)

const exactOf = (changes: Change[]): Change[] => changes.filter(({ kind }) => kind === 'exact')

const dirtyOf = (changes: Change[]): Change[] => changes.filter(({ kind }) => kind === 'dirty')

export function summaryOf({ result, problemCount }: Report): string {
  const changes = result?.changes ?? []
  const parts = [
    result && result.records + problemCount > 1 && counted(result.records, 'record'),
    result && counted(total(changes) - total(exactOf(changes)) - total(dirtyOf(changes)), 'coercion'),
    dirtyOf(changes).length > 0 && `${counted(dirtyOf(changes).length, 'place')} left dirty`,
    problemCount > 0 && counted(problemCount, 'error'),
  ]
  return parts.filter(Boolean).join(' · ')
}

export function showProblems({ problems, problemCount }: Report, onPick: (problem: Problem) => void): void {
  const items = problems.map((problem) => {
    const place = element('b', '', `Line ${grouped(problem.line)}, column ${grouped(problem.column)}`)
    const button = element('button', '', place, ` ${problem.message}`)
    button.onclick = () => onPick(problem)
    return element('li', '', button)
  })
  const more = problemCount - problems.length
  if (more > 0) items.push(element('li', 'more', `and ${grouped(more)} more`))
  byId('problems').replaceChildren(...items)
}

export function showChanges(changes: Change[], onPick: (row: number) => void): void {
  const rows = changes.map(({ kind, path, from, to, count }, index) => {
    const button = element('button', '', path)
    button.onclick = () => onPick(index)
    if (kind === 'dirty') return element('li', '', button, ` ${from}. `, element('b', '', to))
    return element(
      'tr',
      '',
      element('td', 'path', button),
      element('td', 'kind', element('mark', KINDS[kind].tone, KINDS[kind].label)),
      element('td', 'from', from || element('i', '', 'missing')),
      element('td', 'to', to),
      element('td', 'count', grouped(count)),
    )
  })
  const isDirty = (_: unknown, index: number): boolean => changes[index].kind === 'dirty'
  byId('changes').replaceChildren(...rows.filter((row, index) => !isDirty(row, index)))
  byId('left').replaceChildren(...rows.filter(isDirty))
  byId('left-pane').hidden = !rows.some(isDirty)
}

/** Sets the first number that `JSON.parse` would change beside what the codec gave. */
export function showRounding(changes: Change[] | undefined): void {
  const exact = exactOf(changes ?? [])
  const caption = byId('rounding-caption')
  byId('rounding').hidden = exact.length === 0
  if (exact.length === 0) {
    caption.textContent = changes
      ? 'JSON.parse would keep every number in this input.'
      : 'Numbers that JSON.parse would change show up here.'
    return
  }
  const [{ path, from, to, rounded = '' }] = exact
  const others = total(exact) - 1
  const place = element('code', '', path)
  caption.replaceChildren('JSON.parse would change ', place, others ? ` and ${grouped(others)} more` : '')
  const same = Math.max(
    [...rounded].findIndex((digit, index) => digit !== from[index]),
    0,
  )
  const draw = (digits: string): (Node | string)[] => [
    digits.slice(0, same),
    element('b', '', digits.slice(same)),
  ]
  byId('rounded').replaceChildren(...draw(rounded))
  byId('kept').replaceChildren(...draw(to || from))
}
