// Tells proof from guess. A place proves a change by contradicting itself, as 12 does beside "13".
import { describe } from '../../codecs/core/issue.js'
import type { Dirt, Respelling } from '../plan/cleaning.js'
import { ANY, type Plan } from '../plan/plan.js'
import { listed } from '../plan/words.js'
import { isTextName, isTextRole } from './evidence/key-role.js'
import type { Place } from './evidence/place.js'
import { NON_NUMERIC_STRING, NUMBER, Seen } from './evidence/seen.js'
import { readsFalseAsNull } from './plan-absence.js'
import { numberCodec } from './plan-numbers.js'
import { needsCodec, TEXT, UNCHANGED, type Planning } from './planning.js'

type Target = 'boolean' | 'number' | 'date' | 'text'

const STRING = Seen.Quoted | NON_NUMERIC_STRING

const coreOf = (plan: Plan): Plan => (plan.kind === 'nullable' ? plan.inner : plan)

function targetOf({ kind, cleaning }: Plan): Target | undefined {
  if (kind === 'jbool') return 'boolean'
  if (['lenientDate', 'plainDate', 'made'].includes(kind) || cleaning?.respelling?.to === 'date')
    return 'date'
  if (kind === 'lenientString') return 'text'
  return kind === 'anyJson' || kind === 'union' ? undefined : 'number'
}

/** True also where nothing changes. */
function isProven(target: Target, { scalars, role, holdsNamedValues }: Place): boolean {
  const contradicts = (one: number, other: number): boolean =>
    scalars.has(one) && scalars.has(other) && !holdsNamedValues
  switch (target) {
    case 'boolean':
      return (
        !scalars.has(NUMBER | Seen.Word) ||
        contradicts(Seen.True | Seen.False, NUMBER | Seen.Word) ||
        contradicts(Seen.Bare, Seen.Word)
      )
    case 'number':
      return !scalars.has(STRING) || contradicts(Seen.Bare, STRING)
    case 'date':
      return contradicts(Seen.Bare, Seen.DateText)
    case 'text': {
      // Beside words, a number may well be meant as one: a port can be 80 or "http".
      const areDigits = scalars.code !== undefined || !scalars.has(NON_NUMERIC_STRING)
      const isLabel = areDigits || isTextRole(role) || role === 'id'
      return !scalars.has(Seen.Bare) || (isLabel && contradicts(Seen.Bare, STRING))
    }
  }
}

/** True where only proven changes are made. In a typed format, source may still read a date or JSON in a string. */
function isWithheld({ safe, place, purpose }: Planning, unquotes = false): boolean {
  return safe || (place.within === 'typedFormat' && (purpose === 'clean' || unquotes))
}

const nullsAt = (words: readonly string[]): Dirt['remedy'] => words.map((nullAt) => ({ nullAt }))

const asNumber = ({ scalars }: Place): { as: 'decimal' | 'int' } => ({
  as: scalars.has(Seen.Point) ? 'decimal' : 'int',
})

/** How a guess is listed where it is not made. */
function dirtOf(target: Target, core: Plan, place: Place): Dirt | undefined {
  const { scalars } = place
  const respelling = core.cleaning?.respelling
  const dirt = (what: string, condition: string, remedy: Dirt['remedy'], guessed: Respelling): Dirt => ({
    kind: `guessed ${target}`,
    reason: `${what}; the flag is right if ${condition}`,
    remedy: [...nullsAt(scalars.blanks), ...remedy],
    guessed,
  })
  if (respelling?.to === 'date' || (respelling?.to === 'number' && respelling.style))
    return needsCodec('styled', `${target}s in a style of their own`)
  if (target === 'boolean')
    return dirt('perhaps booleans', 'they mean true and false', [{ as: 'bool' }], { to: 'boolean' })
  if (target === 'date') {
    const what = scalars.has(NUMBER) ? 'perhaps Unix times' : 'dates, not all in ISO 8601'
    return dirt(what, 'they are to be ISO 8601 dates', [{ as: 'date' }], { to: 'instant' })
  }
  if (target === 'text')
    return respelling?.to === 'itself'
      ? undefined
      : dirt('numbers that may be text', 'they are no quantities', [{ as: 'text' }], { to: 'text' })
  if (respelling?.to === 'number')
    return dirt('numbers in quotes', 'they are quantities', [asNumber(place)], respelling)
  // Numbers that keep their quotes anyway.
  const strays = [...scalars.placeholders, ...scalars.blanks]
  const reason = `numbers beside ${listed(strays.map(describe), 'and')}; the flag is right if that means no value`
  return strays.length > 0 ? { kind: 'strays', reason, remedy: nullsAt(strays), strays } : core.cleaning?.dirt
}

/** The plan that changes only what the place proves, where a guess would have made it `target`. */
function planSurely(target: Target, { place, withCleaning }: Planning): Plan {
  const { scalars, role, holdsNamedValues } = place
  if (scalars.has(Seen.True | Seen.DateObject)) return ANY
  if (!scalars.has(Seen.Bare))
    return target === 'date' && !scalars.has(NUMBER | Seen.NoZone)
      ? withCleaning(TEXT, { respelling: { to: 'utc' } })
      : TEXT
  if (scalars.has(NON_NUMERIC_STRING) || (holdsNamedValues && scalars.has(Seen.Quoted))) return ANY
  const isRounded = scalars.digits.long !== undefined
  return withCleaning(numberCodec(scalars, role), { respelling: isRounded ? UNCHANGED : { to: 'number' } })
}

/** A remedy that leads to a guess does nothing where none is made. This gives one that declares the place. */
function withoutGuessing(dirt: Dirt, { place, safe }: Planning): Dirt {
  const { scalars } = place
  const { numbers, dates } = scalars.proofs
  const isThorough = dirt.remedy.includes('--thorough')
  if (!isThorough && !dirt.remedy.some((word) => typeof word === 'object' && 'nullAt' in word)) return dirt
  if (isThorough && (numbers.styled > 0 || dates.count > 0)) {
    const what = dirt.reason.split('; ')[0]
    return needsCodec(dirt.kind, safe ? `${what}; without --safe, --thorough would guess` : what)
  }
  const gaps = [...new Set([...(dirt.strays ?? []), ...scalars.blanks])]
  const isKeptAnyway = dates.count > 0 || scalars.digits.long !== undefined
  const declared = isKeptAnyway ? [] : [numbers.count > 0 ? asNumber(place) : { as: 'bool' as const }]
  const reason = dirt.strays ? dirt.reason : `${dirt.reason}; the flag is right if that means no value`
  return { ...dirt, reason, remedy: [...nullsAt(gaps), ...declared] }
}

/** `--as` reads `false` as no value, and a remedy must not hide that. */
function mindingFalse(dirt: Dirt, { scalars }: Place): Dirt {
  const losesFalse = dirt.remedy.some(
    (word) => typeof word === 'object' && 'as' in word && word.as !== 'bool',
  )
  return losesFalse && scalars.has(Seen.False)
    ? { ...dirt, reason: `${dirt.reason}; it makes false null` }
    : dirt
}

/** Marks the plan for a place's scalars as a guess where it is one, or else gives a plan that does without. */
export function weighScalars(plan: Plan, planning: Planning): Plan {
  const { place, notes, withCleaning } = planning
  const core = coreOf(plan)
  const target = targetOf(core)
  const isLeftDirty = target === 'text' && core.cleaning?.respelling?.to === 'itself' && core.cleaning.dirt
  if (!target || isLeftDirty || isProven(target, place)) {
    const dirt = plan.cleaning?.dirt
    if (!dirt) return plan
    return withCleaning(plan, {
      dirt: mindingFalse(isWithheld(planning) ? withoutGuessing(dirt, planning) : dirt, place),
    })
  }
  const unquotes = (target === 'number' || target === 'boolean') && !place.scalars.has(Seen.Bare)
  if (!isWithheld(planning, unquotes)) {
    const guessed = withCleaning(core, { isGuess: true })
    return plan.kind === 'nullable' ? { ...plan, inner: guessed } : guessed
  }
  notes.splice(
    0,
    notes.length,
    `Kept as it comes: to read ${target === 'text' ? '' : 'a '}${target} would be a guess.`,
  )
  const dirt = dirtOf(target, core, place)
  const sure = planSurely(target, planning)
  return dirt ? withCleaning(sure, { dirt: mindingFalse(dirt, place) }) : sure
}

/** For a place whose strings all hold JSON. Only a real list or object beside them proves that they should not. */
export function weighEmbedded(planning: Planning, planUnpacked: () => Plan): Plan {
  const { place, notes, purpose, withCleaning } = planning
  if (place.scalars.has(Seen.Container) && !place.holdsNamedValues) return planUnpacked()
  const isMeantAsText = place.within === 'stringMap' || isTextName(place.name)
  if (isMeantAsText && purpose === 'clean' && !place.scalars.has(Seen.Container)) return TEXT
  if (!isWithheld(planning)) return withCleaning(planUnpacked(), { isGuess: true })
  notes.push('Kept as it comes: to read the JSON in the string would be a guess.')
  const reason = 'JSON in a string; the flag is right if the next program wants it unpacked'
  return withCleaning(place.scalars.has(Seen.Container) ? ANY : TEXT, {
    dirt: { kind: 'guessed json', reason, remedy: [{ as: 'json' }] },
  })
}

const FALSE_OR_GAP: Dirt = {
  kind: 'false',
  reason: 'false beside other values; the flag is right if it means no value',
  remedy: [{ nullAt: 'false' }],
}

const FALSE_OR_FLAG: Dirt = {
  kind: 'false flag',
  reason: 'false beside 0 or 1; the flag is right if they all mean true and false',
  remedy: [{ as: 'bool' }],
}

/** PHP writes `false` for no value, and others mean it: `"cache": false`. No place proves which it is. */
export function weighFalse(plan: Plan, planning: Planning): Plan {
  const { place, producer, purpose, safe, notes, withCleaning } = planning
  const { scalars } = place
  if (!scalars.has(Seen.False) || !readsFalseAsNull(plan)) return plan
  if (purpose === 'source') {
    if (safe) notes.splice(0, notes.length, 'Kept as it comes: to read false as no value would be a guess.')
    return safe ? ANY : plan
  }
  if (scalars.has(NUMBER) && !scalars.has(Seen.Count | NON_NUMERIC_STRING) && !place.hasContainers)
    return withCleaning(plan, { keptFalse: FALSE_OR_FLAG })
  const isAmongQuantities =
    scalars.has(Seen.Count | Seen.Date) && !scalars.has(Seen.Text) && !place.hasContainers
  const isGap = !isWithheld(planning) && (isAmongQuantities || producer.isLoose)
  return isGap ? plan : withCleaning(plan, { keptFalse: FALSE_OR_GAP })
}
