// The parts of the page that list what a report found.
import type { Change, Problem, Remedy, Report } from '../analysis/report.js'
import { actionsFor } from './actions.js'
import { byId, counted, element, grouped } from './dom.js'
import { labelOf, toneOf } from './marks.js'

/** Keys can be data. Each list draws so many rows, and counts the rest. */
const MAX_ROWS = 200

const total = (changes: Change[]): number => changes.reduce((sum, { count }) => sum + count, 0)

const exactOf = (changes: Change[]): Change[] => changes.filter(({ kind }) => kind === 'exact')

const dirtyOf = (changes: Change[]): Change[] => changes.filter(({ kind }) => kind === 'dirty')

export function summaryOf({ result, problemCount }: Report): string {
  const changes = result?.changes ?? []
  const guesses = total(changes.filter(({ isGuess }) => isGuess))
  const dirtyPlaces = new Set(dirtyOf(changes).map(({ path }) => path)).size
  const parts = [
    result && result.records + problemCount > 1 && counted(result.records, 'record'),
    result && counted(total(changes) - total(exactOf(changes)) - total(dirtyOf(changes)), 'coercion'),
    guesses > 0 && `${grouped(guesses)} guessed`,
    dirtyPlaces > 0 && `${counted(dirtyPlaces, 'place')} left dirty`,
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

export function showChanges(
  changes: Change[],
  onPick: (row: number) => void,
  onRemedy: (remedy: Remedy) => void,
): void {
  function rowOf(index: number): HTMLElement {
    const change = changes[index]
    const { kind, path, from, to, why, remedy, count } = change
    const button = element('button', 'place', path)
    button.onclick = () => onPick(index)
    const actions = actionsFor(change, onRemedy)
    if (kind === 'dirty') {
      const advice = remedy ? why : `${why} To clean it, edit the codec, or say what it is.`
      return element('li', '', element('span', '', button, ` ${advice} `), actions)
    }
    return element(
      'tr',
      '',
      element('td', 'path', button),
      element('td', 'kind', element('mark', toneOf(change), labelOf(change))),
      element('td', 'from', from || element('i', '', 'missing')),
      element('td', 'to', to),
      element('td', 'count', grouped(count)),
      element('td', 'act', actions),
    )
  }
  const rows = { guesses: [] as number[], left: [] as number[], changes: [] as number[] }
  changes.forEach(({ kind, isGuess }, index) =>
    rows[isGuess ? 'guesses' : kind === 'dirty' ? 'left' : 'changes'].push(index),
  )
  for (const [id, indexes] of Object.entries(rows)) {
    byId(id).replaceChildren(...indexes.slice(0, MAX_ROWS).map(rowOf))
    byId(`${id}-pane`).hidden = indexes.length === 0 && id !== 'changes'
    byId(`${id}-more`).hidden = indexes.length <= MAX_ROWS
    byId(`${id}-more`).textContent =
      `Showing the first ${MAX_ROWS} of ${grouped(indexes.length)} rows. The others are marked in the input.`
  }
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
