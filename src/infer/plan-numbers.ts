// Picks the codec for a place that holds numbers alone, quoted or bare. Some of those are labels.
import { describe } from '../../codecs/core/issue.js'
import { ANY, type Plan } from '../plan/plan.js'
import { isMoneyName, isQuantityName, isTextRole, type Role } from './evidence/key-role.js'
import type { Place } from './evidence/place.js'
import type { Scalars } from './evidence/scalars.js'
import { Seen } from './evidence/seen.js'
import { planQuotedDigits } from './plan-chosen-quotes.js'
import { needsCodec, TEXT, UNCHANGED, wrapperPlan, type Planning } from './planning.js'

export function numberCodec(scalars: Scalars, role: Role): Plan {
  if (scalars.has(Seen.TooLong)) return ANY
  const isWhole = !scalars.has(Seen.Point) || (role === 'id' && !scalars.has(Seen.Fraction | Seen.Huge))
  if (isWhole && scalars.has(Seen.Big)) return { kind: 'lenientBigInt' }
  // The next price or rating may well have a fraction.
  if (!scalars.has(Seen.Point))
    return { kind: role === 'money' || role === 'measure' ? 'lenientNumber' : 'lenientInt' }
  const isExact = scalars.has(Seen.QuotedPoint | Seen.Inexact) || role === 'money'
  return { kind: isExact ? 'jsonNumber' : 'lenientNumber' }
}

function isLabelByName({ scalars, role, name }: Place): boolean {
  // As numbers, the ids "1.10" and "1.1" would be one.
  if (role === 'id') return scalars.has(Seen.QuotedPoint) && scalars.has(Seen.Fraction)
  if (role === 'version') return scalars.has(Seen.Quoted | Seen.Point)
  if (role === 'string') return true
  if (role === 'software')
    return scalars.has(Seen.QuotedPoint) && !scalars.has(Seen.Bare) && !isQuantityName(name)
  return scalars.has(Seen.Quoted) && (isTextRole(role) || (role === 'tag' && !scalars.has(Seen.Bare)))
}

function planLabel({ place, notes, withCleaning }: Planning): Plan | undefined {
  const { scalars, name } = place
  const { digits } = scalars
  if (isLabelByName(place)) {
    notes.push('Digits, kept as text because of the name.')
    // Bare versions get quotes only where the next program would take 1.10 for 1.1.
    const isHarmless = place.role === 'version' && !scalars.has(Seen.Quoted) && !digits.hasBarePadding
    return isHarmless ? withCleaning(TEXT, { respelling: UNCHANGED }) : TEXT
  }
  if (scalars.has(Seen.Bare) || isQuantityName(name)) return undefined
  if (scalars.has(Seen.AmongText)) {
    notes.push('Digits, kept as text like the values beside them.')
    return TEXT
  }
  if (digits.hasFineUnixTime) {
    notes.push('A Unix time with digits below a millisecond. Kept as text, since it is often a key.')
    return TEXT
  }
  if (!digits.isLikeVersions) return undefined
  notes.push(
    `Kept as text: ${describe(digits.padded)} is written like a version. For a quantity, use jsonNumber.`,
  )
  const reason = `written like versions, as ${describe(digits.padded)} is; the flag is right if they are quantities`
  return withCleaning(TEXT, { dirt: { kind: 'versions', reason, remedy: [{ as: 'decimal' }] } })
}

export function planNumbers(planning: Planning): Plan {
  const { place, notes, withCleaning } = planning
  const { scalars, role, name } = place
  const { long, hasBareInteger, hasFineUnixTime } = scalars.digits
  const label = planLabel(planning) ?? planQuotedDigits(planning)
  if (label) return label
  if (
    planning.hasDecimalCommas &&
    scalars.proofs.numbers.mayGroupWithPoints &&
    !(scalars.has(Seen.Bare) && !hasBareInteger)
  ) {
    const reason = 'numbers whose point may be a group mark, since others have a decimal comma'
    notes.push(`Kept as text: ${reason}.`)
    return withCleaning(TEXT, { respelling: UNCHANGED, dirt: needsCodec('ambiguous', reason) })
  }
  const plan = numberCodec(scalars, role)
  if (scalars.has(Seen.TooLong)) notes.push('Kept as it comes: a number has over 4,300 digits.')
  else if (scalars.has(Seen.Bare) && scalars.has(Seen.Quoted)) notes.push('Sent with and without quotes.')
  if (plan === ANY) return plan
  if (long !== undefined) {
    notes.push('Written in quotes, since the next reader would round it.')
    const respelling = place.holdsNamedValues ? UNCHANGED : ({ to: 'text' } as const)
    const reason = `a double would round ${describe(long)}; the flag is right if the next program reads exactly`
    const dirt = scalars.has(Seen.Fraction) && {
      dirt: { kind: 'long', reason, remedy: [{ as: 'decimal' } as const] },
    }
    return withCleaning(wrapperPlan('quoted', plan), { respelling, ...dirt })
  }
  const isFineTime =
    (hasFineUnixTime && !isQuantityName(name)) ||
    (scalars.has(Seen.SubMillisecond) && !scalars.has(Seen.NotDate))
  if (isFineTime)
    return withCleaning(scalars.has(Seen.Bare) ? plan : wrapperPlan('quoted', plan), {
      respelling: UNCHANGED,
    })
  const dropsZeros =
    hasBareInteger && !scalars.has(Seen.Fraction) && !isMoneyName(name) && !place.holdsNamedValues
  return withCleaning(plan, { respelling: { to: 'number', dropsZeros } })
}
