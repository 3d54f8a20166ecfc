// Says why a value was changed or left, in the words of the page.
import { OTHER_PATHS, type Change, type DirtyRow } from '../../../src/clean/findings.js'
import type { Choice, Remedy } from './report.js'

type Outcome = 'null' | 'boolean' | 'number' | 'text' | 'date' | 'container'

const PROOFS: Record<Outcome, string> = {
  null: 'The other values here are of another kind, so this one stands for no value.',
  boolean: 'This place also has booleans in another spelling.',
  number: 'This place also has numbers without quotes.',
  text: 'This place also has text, or digits that need their quotes.',
  date: 'This place has dates both as text and as Unix time.',
  container: 'The other values here have that shape.',
}

const GUESSES: Record<Outcome, string> = {
  null: 'It looks like a way to say no value, but may be meant as it stands.',
  boolean: 'Every value here reads as a boolean, but none is a real one.',
  number: 'Every value here reads as a number, but they may be codes.',
  text: 'The name or the other values suggest text, but it may be a quantity.',
  date: 'Every value here reads as a date, but the next program may want this spelling.',
  container: 'The string holds JSON, but the next program may want the string.',
}

function outcomeOf({ rule, before = '', after = '' }: Change): Outcome {
  if (rule === 'absent') return 'null'
  if (/^[tf]/.test(after)) return 'boolean'
  if (/^[-\d]/.test(after)) return 'number'
  if (after === `"${before}"`) return 'text'
  return /^"[+-]?\d{4,6}-/.test(after) ? 'date' : 'container'
}

export function whyChanged(row: Change, choices: readonly Choice[]): string {
  if (row.rule === 'repair') return 'This is not JSON, and Repair is on.'
  if (row.isGuess) return GUESSES[outcomeOf(row)]
  const isDeclared = choices.some(
    ({ path, as }) => path === row.path && (as !== 'null' || row.rule === 'absent'),
  )
  return isDeclared ? 'You declared this place.' : PROOFS[outcomeOf(row)]
}

/** The engine ends a reason with a word on its flags. The page has buttons and switches for those. */
export function whyLeft({ reason }: DirtyRow): string {
  const text = reason
    .replace(/; the flag (?=[^"]*$)/, '. The button ')
    .replace(/; without --safe, --thorough would guess$/, '. With Safe off, Thorough would guess')
  return `${text[0].toUpperCase()}${text.slice(1)}.`
}

/** Undefined where only a codec can clean the place. */
export function remedyOf({ path, remedySteps }: DirtyRow): Remedy | undefined {
  const choices = remedySteps.flatMap((step): Choice[] => {
    if (typeof step === 'string') return []
    return ['as' in step ? { path, as: step.as } : { path, as: 'null', word: step.nullAt }]
  })
  const needsThorough = remedySteps.includes('--thorough')
  return (choices.length > 0 ? path !== OTHER_PATHS : needsThorough) ? { choices, needsThorough } : undefined
}
