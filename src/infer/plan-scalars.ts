// Picks the codec for the strings, numbers and booleans of one place. It converts only on evidence.
import { describe } from '../../codecs/core/issue.js'
import { isTextRole, type Role } from './evidence/key-role.js'
import type { Scalars } from './evidence/scalars.js'
import { NON_NUMERIC_STRING, NUMBER, Seen } from './evidence/seen.js'
import { ANY, type Plan } from '../plan/plan.js'
import { listed } from '../plan/words.js'

const TEXT: Plan = { kind: 'lenientString' }

function formsOf(scalars: Scalars): string[] {
  const example = scalars.example ?? scalars.words[0]
  return [
    scalars.has(Seen.True) && 'a boolean',
    scalars.has(Seen.Bare) && 'a number',
    scalars.has(Seen.Quoted) && !scalars.has(Seen.Text) && 'a quoted number',
    scalars.has(NON_NUMERIC_STRING) && (example === undefined ? 'text' : `text such as ${describe(example)}`),
    scalars.has(Seen.DateObject) && 'a DateTime object',
  ].filter((form) => form !== false)
}

const PAIRS = ['y n', 't f', 'on off', 'enabled disabled'].map((pair) => pair.split(' '))

/** One word alone could be a country (`NO`), a province (`ON`), a sex (`f`) or one state of many. */
function wordsAreBooleans(scalars: Scalars): boolean {
  const { words } = scalars
  return (
    words.some((word) => ['true', 'false', 'yes'].includes(word)) ||
    PAIRS.some((pair) => pair.every((word) => words.includes(word))) ||
    (scalars.has(NUMBER) && words.some((word) => word.length > 1))
  )
}

function isBoolean(scalars: Scalars, role: Role): boolean {
  if (scalars.has(Seen.Count | Seen.Text | Seen.DateText | Seen.DateObject | Seen.Embedded)) return false
  if (scalars.has(Seen.True) || role === 'flag') return true
  // Beside an id or a price, `false` is PHP's "no value".
  if (scalars.has(Seen.False) && (role === 'none' || !scalars.has(NUMBER))) return !isTextRole(role)
  return !isTextRole(role) && wordsAreBooleans(scalars)
}

function planBoolean(scalars: Scalars, notes: string[]): Plan {
  const spellings = [
    ...(scalars.has(Seen.Zero | Seen.One) ? [scalars.has(Seen.Bare) ? '0 or 1' : '"0" or "1"'] : []),
    ...scalars.words.map(describe),
  ]
  const isMixed = spellings.length > 0 && scalars.has(Seen.True | Seen.False)
  if (spellings.length > 0) notes.push(`${isMixed ? 'Also sent' : 'Sent'} as ${spellings.join(', ')}.`)
  return { kind: 'jbool' }
}

function planNumber(scalars: Scalars, role: Role): Plan {
  if (scalars.has(Seen.TooLong)) return ANY
  const isWhole = !scalars.has(Seen.Point) || (role === 'id' && !scalars.has(Seen.Fraction | Seen.Huge))
  if (isWhole && scalars.has(Seen.Big)) return { kind: 'lenientBigInt' }
  // The next price or rating may well have a fraction.
  if (!scalars.has(Seen.Point))
    return { kind: role === 'money' || role === 'measure' ? 'lenientNumber' : 'lenientInt' }
  const isExact = scalars.has(Seen.QuotedPoint | Seen.Inexact) || role === 'money'
  return { kind: isExact ? 'jsonNumber' : 'lenientNumber' }
}

/** Gives the plan where every value is a date, and undefined where the values are better read as something else. */
function planDate(scalars: Scalars, notes: string[]): Plan | undefined {
  if (!scalars.has(Seen.Date) || scalars.has(Seen.NotDate | Seen.True)) return undefined
  if (!scalars.has(Seen.NoZone | Seen.SubMillisecond)) {
    if (scalars.has(NUMBER)) notes.push(scalars.has(Seen.DateText) ? 'Also sent as Unix time.' : 'Unix time.')
    return { kind: 'lenientDate' }
  }
  notes.push(
    scalars.has(Seen.NoZone)
      ? 'A date with no zone. For a Date, use lenientDate (UTC) or dateOf({ zone }).'
      : 'A date with digits below a millisecond. For a Date without them, use lenientDate.',
  )
  if (scalars.has(Seen.DateObject)) return ANY
  const isText = scalars.has(Seen.DateText) || (scalars.has(Seen.Quoted) && scalars.has(Seen.NoZone))
  return isText ? TEXT : undefined
}

function planText(scalars: Scalars, role: Role, isItem: boolean, notes: string[]): Plan {
  if (scalars.has(Seen.Code)) {
    notes.push(`Kept as text: a number would not keep the spelling of ${describe(scalars.example)}.`)
    return TEXT
  }
  if (scalars.has(Seen.Bare) || (scalars.has(Seen.Quoted) && !scalars.has(Seen.Text))) {
    notes.push(`Sent as ${listed(formsOf(scalars), 'or')}.`)
  }
  if (!scalars.has(Seen.Text | Seen.DateText | Seen.Embedded | Seen.Count) && !isTextRole(role)) {
    notes.push(`Only ${listed(scalars.words.map(describe), 'and')} came. If this is a boolean, use jbool.`)
  }
  // Among mostly text, a number is text that lost its quotes. In a list it may be a column of its own.
  const lostQuotes = isTextRole(role) || role === 'id' || (!isItem && scalars.strings > scalars.bareNumbers)
  if (!scalars.has(Seen.Bare) || lostQuotes) return TEXT
  const number = planNumber(scalars, role)
  return number === ANY ? ANY : { kind: 'union', items: [number, TEXT] }
}

/** For a place with at least one value in `SCALAR_VALUE`. Placeholders are left to the caller. */
export function planScalars(scalars: Scalars, role: Role, isItem: boolean, notes: string[]): Plan {
  if (isBoolean(scalars, role)) return planBoolean(scalars, notes)
  const date = isTextRole(role) && !scalars.has(Seen.DateObject) ? undefined : planDate(scalars, notes)
  if (date) return date
  if (scalars.has(Seen.True | Seen.DateObject)) {
    notes.push(`Kept as it comes: ${listed(formsOf(scalars), 'or')}.`)
    return ANY
  }
  if (scalars.has(NON_NUMERIC_STRING)) return planText(scalars, role, isItem, notes)
  // As numbers, the ids "1.10" and "1.1" would be one.
  const isDottedId = role === 'id' && scalars.has(Seen.QuotedPoint) && scalars.has(Seen.Fraction)
  if (
    isDottedId ||
    (isTextRole(role) && scalars.has(role === 'version' ? Seen.Quoted | Seen.Point : Seen.Quoted))
  ) {
    notes.push('Digits, kept as text because of the name.')
    return TEXT
  }
  if (scalars.has(Seen.TooLong)) notes.push('Kept as it comes: a number has over 4,300 digits.')
  else if (scalars.has(Seen.Bare) && scalars.has(Seen.Quoted)) notes.push('Sent with and without quotes.')
  return planNumber(scalars, role)
}
