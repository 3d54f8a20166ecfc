// Picks the codec for the strings, numbers and booleans of one place. It converts only on evidence.
import { describe } from '../../codecs/core/issue.js'
import { isNumeric } from '../../codecs/core/numeral.js'
import { fold } from '../../codecs/core/spellings.js'
import { FALSE_WORDS, TRUE_WORDS } from '../../codecs/scalars/jbool.js'
import type { Dirt } from '../plan/cleaning.js'
import { ANY, type Plan } from '../plan/plan.js'
import { listed } from '../plan/words.js'
import { isParticipleName, isQuantityName, isTextRole } from './evidence/key-role.js'
import { Place } from './evidence/place.js'
import type { Scalars } from './evidence/scalars.js'
import { NON_NUMERIC_STRING, NUMBER, Seen } from './evidence/seen.js'
import { needsCodec, TEXT, UNCHANGED, type Planning } from './planning.js'
import { planQuotedWords } from './plan-chosen-quotes.js'
import { weighScalars } from './plan-guesses.js'
import { numberCodec, planNumbers } from './plan-numbers.js'
import { planProven } from './plan-proven.js'

function spellingsOf(scalars: Scalars): string[] {
  const example = scalars.example ?? scalars.words[0]
  return [
    scalars.has(Seen.True) && 'a boolean',
    scalars.has(Seen.Bare) && 'a number',
    scalars.has(Seen.Quoted) && !scalars.has(Seen.Text) && 'a quoted number',
    scalars.has(NON_NUMERIC_STRING) && (example === undefined ? 'text' : `text such as ${describe(example)}`),
    scalars.has(Seen.DateObject) && 'a DateTime object',
  ].filter((spelling) => spelling !== false)
}

/** One word alone could be a country (`NO`), a province (`ON`), a sex (`f`) or one state of many. */
function wordsAreBooleans(scalars: Scalars): boolean {
  const { words } = scalars
  return (
    words.some((word) => ['true', 'false', 'yes'].includes(word)) ||
    TRUE_WORDS.some(
      (word, at) => !isNumeric(word) && words.includes(word) && words.includes(FALSE_WORDS[at]),
    ) ||
    (scalars.has(NUMBER) && words.some((word) => word.length > 1))
  )
}

function isBoolean({ scalars, role, name }: Place): boolean {
  if (scalars.has(Seen.Count | Seen.Text | Seen.DateText | Seen.DateObject | Seen.Embedded)) return false
  if (scalars.has(Seen.True) || role === 'flag') return true
  // Beside an id, a price or a count, `false` is PHP's "no value".
  const mayBeFlag =
    isParticipleName(name) ||
    (!isQuantityName(name) && (role === 'none' || (role !== 'id' && scalars.has(Seen.One))))
  if (scalars.has(Seen.False) && (!scalars.has(NUMBER) || mayBeFlag)) return !isTextRole(role)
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

/** Gives the plan where every value is a date, and undefined where the values are better read as something else. */
function planDate({ place: { scalars }, notes, withCleaning }: Planning): Plan | undefined {
  if (!scalars.has(Seen.Date) || scalars.has(Seen.NotDate | Seen.True)) return undefined
  if (!scalars.has(Seen.NoZone | Seen.SubMillisecond)) {
    if (scalars.has(NUMBER)) notes.push(scalars.has(Seen.DateText) ? 'Also sent as Unix time.' : 'Unix time.')
    if (scalars.has(Seen.Offset))
      notes.push('A Date keeps no offset, so it is written in UTC. To keep the offset, use lenientString.')
    return { kind: 'lenientDate' }
  }
  notes.push(
    scalars.has(Seen.NoZone)
      ? 'A date with no zone. For a Date, use lenientDate (UTC) or dateOf({ zone }).'
      : 'A date with digits below a millisecond. For a Date without them, use lenientDate.',
  )
  if (scalars.has(Seen.DateObject)) return ANY
  const isText = scalars.has(Seen.DateText) || (scalars.has(Seen.Quoted) && scalars.has(Seen.NoZone))
  if (!isText) return undefined
  const isFine = !scalars.has(Seen.NoZone)
  return isFine ? withCleaning(TEXT, { respelling: { to: 'utc' } }) : TEXT
}

/** For "yes", "no" and "unknown". */
function besideBooleans(scalars: Scalars): Dirt | undefined {
  const { isOpen, numbers, dates } = scalars.proofs
  if (!isOpen || numbers.count + dates.count > 0 || scalars.words.length < 2) return undefined
  const words = scalars.proofs.strays.filter((text) => !scalars.words.includes(fold(text)))
  const strays = [...words, ...scalars.blanks]
  if (strays.length === 0 || !wordsAreBooleans(scalars)) return undefined
  const reason = `booleans beside ${listed(strays.map(describe), 'and')}; the flag is right if that means no value`
  return { kind: 'strays', reason, remedy: strays.map((nullAt) => ({ nullAt })), strays }
}

function planText({ place: { scalars, role }, isItem, notes, withCleaning }: Planning): Plan {
  if (scalars.code !== undefined) {
    notes.push(`Kept as text: a number would not keep the spelling of ${describe(scalars.code)}.`)
    return TEXT
  }
  if (scalars.has(Seen.Bare) || (scalars.has(Seen.Quoted) && !scalars.has(Seen.Text))) {
    notes.push(`Sent as ${listed(spellingsOf(scalars), 'or')}.`)
  }
  if (!scalars.has(Seen.Text | Seen.DateText | Seen.Embedded | Seen.Count) && !isTextRole(role)) {
    notes.push(`Only ${listed(scalars.words.map(describe), 'and')} came. If this is a boolean, use jbool.`)
  }
  // Among mostly text, a number is text that lost its quotes. In a list it may be a column of its own.
  const lostQuotes = isTextRole(role) || role === 'id' || (!isItem && scalars.strings > scalars.bareNumbers)
  if (!scalars.has(Seen.Bare) || lostQuotes) {
    const dirt = isTextRole(role) ? undefined : besideBooleans(scalars)
    return dirt ? withCleaning(TEXT, { dirt }) : TEXT
  }
  const number = numberCodec(scalars, role)
  const dirt: Dirt = {
    kind: 'mixed',
    reason: `sent as ${listed(spellingsOf(scalars), 'or')}`,
    remedy: [{ as: 'text' }],
  }
  return number === ANY
    ? ANY
    : withCleaning(
        { kind: 'union', items: [number, TEXT] },
        { respelling: UNCHANGED, ...(!isItem && { dirt }) },
      )
}

function planPlainly(planning: Planning): Plan {
  const { place, notes, withCleaning } = planning
  const { scalars, role } = place
  if (isBoolean(place)) return planQuotedWords(planning) ?? planBoolean(scalars, notes)
  const date = isTextRole(role) && !scalars.has(Seen.DateObject) ? undefined : planDate(planning)
  if (date) return date.kind === 'lenientString' ? planProven(date, planning) : date
  if (scalars.has(Seen.True | Seen.DateObject)) {
    const spellings = listed(spellingsOf(scalars), 'or')
    notes.push(`Kept as it comes: ${spellings}.`)
    return withCleaning(ANY, { dirt: needsCodec('mixed', `sent as ${spellings}`) })
  }
  return scalars.has(NON_NUMERIC_STRING) ? planProven(planText(planning), planning) : planNumbers(planning)
}

function planWithBlanks(planning: Planning): Plan {
  const { scalars } = planning.place
  const notes: string[] = []
  const plan = planPlainly({ ...planning, notes })
  // A thorough inference has held back such strings as `-`, which are gaps only among numbers or dates.
  if (planning.thorough && scalars.blanks.length > 0 && plan.kind !== 'nullable') {
    if (
      /^(?:lenient(?!String)|jsonNumber|around)/.test(plan.kind) ||
      (plan.kind === 'jbool' && scalars.has(NUMBER))
    ) {
      planning.notes.push(...notes)
      return { kind: 'nullable', inner: plan, also: scalars.blanks }
    }
    scalars.takeBlanksForText()
    return planPlainly(planning)
  }
  planning.notes.push(...notes)
  return plan
}

/** For a place with at least one value in `SCALAR_VALUE`. Placeholders are left to the caller. */
export const planScalars = (planning: Planning): Plan => weighScalars(planWithBlanks(planning), planning)
