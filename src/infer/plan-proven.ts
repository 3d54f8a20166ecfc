// What `thorough` adds: conversions that only a whole place proves. Without it, they are named and left.
import { describe } from '../../codecs/core/issue.js'
import type { Dirt } from '../plan/cleaning.js'
import { ANY, type Plan, type ScalarName } from '../plan/plan.js'
import { data } from '../plan/source/expression.js'
import { sourceOf } from '../plan/source/printer.js'
import { listed } from '../plan/words.js'
import { isLabelRole, isQuantityName } from './evidence/key-role.js'
import type { Unproven } from './evidence/number-proof.js'
import type { Place } from './evidence/place.js'
import type { Scalars } from './evidence/scalars.js'
import { Seen } from './evidence/seen.js'
import { needsCodec, TEXT, UNCHANGED, wrapperPlan, type Planning } from './planning.js'

/** A plan that the values prove, or why they prove none. */
type Finding = { readonly plan: Plan; readonly reason: string; readonly advice: string } | Dirt

const WHY_NOT: Record<Unproven, string> = {
  marks: 'numbers whose marks contradict each other',
  units: 'numbers in more than one unit or currency',
  ambiguous: 'numbers whose mark may be a decimal or a group mark',
  long: 'numbers that a double would round',
  letter: 'numbers whose letter may be a unit or a scale',
  signs: 'numbers whose brackets or last dash may be a sign',
}

const REMEDIES: Partial<Record<string, string>> = {
  units: " If they are multiples of one unit, use formatted()'s scale.",
  letter: " If it is a unit, use formatted()'s unit.",
  signs: " If so, use formatted()'s negative.",
}

const orBlank = (inner: Plan, { blanks }: Scalars, more: readonly string[] = []): Plan =>
  blanks.length + more.length > 0 ? { kind: 'nullable', inner, also: [...blanks, ...more] } : inner

export function provesDecimalComma({ scalars: { proofs } }: Place): boolean {
  const verdict =
    proofs.isOpen && proofs.strayCount === 0 && proofs.numbers.styled > 0 && proofs.numbers.verdict()
  return typeof verdict === 'object' && verdict.style.decimal === ','
}

function styledNumbers({ place, purpose, withCleaning }: Planning): Finding | undefined {
  const { scalars, role, name } = place
  const { numbers } = scalars.proofs
  const verdict = numbers.verdict()
  const example = describe(numbers.example)
  if (role === 'id' || role === 'date' || role === 'flag') return undefined
  if (typeof verdict === 'string') return needsCodec(verdict, `${WHY_NOT[verdict]}, such as ${example}`)
  const { style, hasFractions } = verdict
  if (style.negative && purpose === 'clean')
    return needsCodec('signs', `${WHY_NOT.signs}, such as ${example}`)
  const isPlural = /[^siu]s$/i.test(name) && role === 'none'
  if (isPlural && style.decimal && !style.group && !style.unit)
    return needsCodec('lists', `numbers with a decimal comma or lists of two, such as ${example}`)
  const isWhole = !hasFractions && role !== 'money' && !(scalars.has(Seen.Bare) && scalars.has(Seen.Point))
  const plan = wrapperPlan('formatted', { kind: isWhole ? 'lenientInt' : 'jsonNumber' }, style)
  return {
    plan: orBlank(withCleaning(plan, { respelling: { to: 'number', style } }), scalars),
    reason: `numbers in a style of their own, such as ${example}`,
    advice: `Numbers such as ${example}. To read them, use ${sourceOf(plan)}.`,
  }
}

function provenDates({ place, withCleaning }: Planning): Finding | undefined {
  const { scalars } = place
  const proof = scalars.proofs.dates
  const verdict = proof.verdict()
  const example = describe(proof.example)
  if (verdict === 'ambiguous')
    return needsCodec(verdict, `dates whose day or month may come first, such as ${example}`)
  if (verdict === 'orders')
    return needsCodec(verdict, `dates that put the day first and the month first, such as ${example}`)
  const gaps = [...scalars.blanks, ...scalars.placeholders]
  if (!proof.wouldChange && gaps.length === 0) {
    const reason = `times with no zone, such as ${example}; the flag is right if they are in UTC`
    const fits = proof.hasLocalTimes && !proof.hasDays
    return fits ? { kind: 'zone', reason, remedy: [{ as: 'date' }] } : undefined
  }
  const { order } = verdict
  const made = (name: string, like: ScalarName): Plan =>
    order ? { kind: 'made', name, args: [data({ order })], like } : { kind: like }
  const isLocal =
    proof.hasLocalTimes || (proof.hasDays && proof.hasInstants) || scalars.has(Seen.SubMillisecond)
  const codec = isLocal
    ? TEXT
    : proof.hasInstants
      ? made('dateOf', 'lenientDate')
      : made('plainDateOf', 'plainDate')
  const inner = withCleaning(codec, { respelling: { to: 'date', order } })
  // No codec reads a wall time without putting it in a zone, so its text stays, and its gaps must be listed.
  const plan = orBlank(inner, scalars, isLocal ? [...scalars.placeholders, ...proof.zeros] : [])
  return {
    plan: plan === inner && proof.zeros.length > 0 ? { kind: 'nullable', inner } : plan,
    reason: proof.wouldChange ? `dates such as ${example}` : `dates beside ${describe(gaps[0])}`,
    advice: isLocal ? '' : `Dates. To read them, use ${sourceOf(codec)}.`,
  }
}

function findingOf(planning: Planning): Finding | undefined {
  const { scalars } = planning.place
  const { numbers, dates } = scalars.proofs
  if (dates.count > 0) return numbers.count > 0 ? undefined : provenDates(planning)
  if (numbers.styled > 0) return styledNumbers(planning)
  if (numbers.count === 0 || scalars.blanks.length === 0) return undefined
  const blank = describe(scalars.blanks[0])
  return {
    plan: ANY,
    reason: `numbers beside ${blank}`,
    advice: `Numbers, or ${blank}. To read them, list it in nullable's also.`,
  }
}

/** Text that most values contradict. */
function strayDirt(
  { scalars, name, holdsNamedValues }: Place,
  finding: Finding | undefined,
): Dirt | undefined {
  const { strays, strayCount, numbers, dates, isOpen } = scalars.proofs
  const { code } = scalars
  if (
    code !== undefined &&
    scalars.quotedNumbers >= 0.8 * scalars.strings &&
    (/^[+-]?\d+\.\d+$/.test(code) || isQuantityName(name))
  ) {
    const reason = `numbers with a plus or a leading zero, such as ${describe(code)}; the flag is right if they are quantities`
    return { kind: 'spelling', reason, remedy: [{ as: 'decimal' }] }
  }
  if (!isOpen) {
    const isMostlyNumbers = code === undefined && scalars.quotedNumbers >= 0.8 * scalars.strings
    const reason = `numbers beside text such as ${describe(scalars.example)}; the flag rejects those records`
    return isMostlyNumbers ? { kind: 'strays', reason, remedy: [{ as: 'decimal' }] } : undefined
  }
  const isOneKind = numbers.count === 0 || dates.count === 0
  if (!isOneKind || numbers.count + dates.count < strayCount || (finding && !('plan' in finding)))
    return undefined
  const beside = `${dates.count > 0 ? 'dates' : 'numbers'} beside ${listed(strays.map(describe), 'and')}`
  // What has a digit or a comma is a value of some kind, as "<1" and "12K" are. So is the value of another name.
  if (holdsNamedValues || strays.some((text) => /[\d,]/.test(text)))
    return { ...needsCodec('odd', beside), strays }
  const reason = `${beside}; the flag is right if that means no value`
  const remedy = [...strays.map((nullAt) => ({ nullAt })), ...(finding ? ['--thorough'] : [])]
  return { kind: 'strays', reason, remedy, strays }
}

/** `plan` is what the place gets without such proof. */
export function planProven(plan: Plan, planning: Planning): Plan {
  const { place, notes, thorough, withCleaning } = planning
  const { scalars, role } = place
  const { proofs } = scalars
  if (isLabelRole(role) || scalars.has(Seen.Embedded) || place.hasContainers) return plan
  const finding = proofs.isOpen ? findingOf(planning) : undefined
  const dirty = (dirt: Dirt | undefined): Plan =>
    dirt ? withCleaning(plan, { respelling: UNCHANGED, ...plan.cleaning, dirt }) : plan
  if (!proofs.isOpen || proofs.strayCount > 0) return dirty(strayDirt(place, finding))
  if (!finding || !('plan' in finding)) {
    if (finding?.remedy[0] === '--codec')
      notes.push(`Kept as text: ${finding.reason}.${REMEDIES[finding.kind] ?? ''}`)
    return dirty(finding)
  }
  if (place.holdsNamedValues) return plan
  if (thorough && finding.plan !== ANY) {
    if (finding.advice) notes.length = 0
    return finding.plan
  }
  if (finding.advice) notes.push(finding.advice)
  return dirty({
    kind: proofs.dates.count > 0 ? 'dates' : 'numbers',
    reason: finding.reason,
    remedy: ['--thorough'],
  })
}
