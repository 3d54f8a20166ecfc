// Decides what the placeholders of one place mean.
import { describe } from '../../codecs/core/issue.js'
import { jbool } from '../../codecs/scalars/jbool.js'
import { partsOf, type Placeholder, type Plan } from '../plan/plan.js'
import { listed } from '../plan/words.js'
import { attempt } from './evidence/probe.js'
import type { Scalars } from './evidence/scalars.js'
import { Seen } from './evidence/seen.js'

const isBlank = (value: Placeholder): boolean => typeof value === 'string' && value.trim() === ''

/** The plans that meet the value itself, and not something inside it. */
function readersOf(plan: Plan): Plan['kind'][] {
  const passesOn = ['union', 'embeddedJson', 'oneOrMany', 'nullable', 'around'].includes(plan.kind)
  return [plan.kind === 'made' ? plan.like : plan.kind, ...(passesOn ? partsOf(plan).flatMap(readersOf) : [])]
}

export function readsFalseAsNull(plan: Plan): boolean {
  if (plan.kind !== 'nullable') return false
  return plan.also?.includes(false) || (plan.inner.kind !== 'anyJson' && !readersOf(plan).includes('jbool'))
}

function placeholdersOf(scalars: Scalars): Placeholder[] {
  return [
    ...(scalars.has(Seen.Null) ? [null] : []),
    ...(scalars.has(Seen.False) ? [false as const] : []),
    ...scalars.placeholders,
  ]
}

/** Wraps `core` in `nullable` where a placeholder was seen that it would refuse or misread. */
export function withAbsence(plan: Plan, scalars: Scalars, notes: string[]): Plan {
  const core = plan.kind === 'nullable' ? plan.inner : plan
  const listedGaps = [...(plan.kind === 'nullable' ? (plan.also ?? []) : []), ...scalars.nulls]
  if (core.kind === 'anyJson')
    return listedGaps.length > 0 ? { kind: 'nullable', inner: core, also: listedGaps } : core
  const readers = readersOf(core)
  const has = (...kinds: Plan['kind'][]): boolean => kinds.some((kind) => readers.includes(kind))
  // Where false has a spelling of its own, a blank is not another one.
  const blankIsFalse =
    !scalars.has(Seen.False | Seen.Zero) && !scalars.words.some((word) => attempt(jbool, word) === false)
  const isValue = (value: Placeholder): boolean => {
    if (typeof value !== 'string') return value === false && has('jbool')
    if (isBlank(value) && has('oneOrMany')) return false
    return has('lenientString') || (has('jbool') && isBlank(value) && blankIsFalse)
  }
  const absent = placeholdersOf(scalars).filter((value) => !isValue(value))
  // The item of a oneOrMany would take these, and make a list of one out of nothing.
  const wouldBeRead = (value: Placeholder): boolean =>
    has('nullable', 'anyJson') || (isBlank(value) && has('lenientString', 'jbool'))
  // One that came only inside a string is read as that string.
  const takesEmpty = has('ref', 'array', 'oneOrMany', 'record') || !scalars.has(Seen.Container)
  const others = [
    ...(scalars.has(Seen.EmptyList) && !takesEmpty ? ['[]'] : []),
    ...(scalars.has(Seen.EmptyObject) && !takesEmpty ? ['{}'] : []),
    ...(scalars.has(Seen.UnsetDate) && has('lenientDate') ? ['a zero date'] : []),
  ]
  if (absent.length + others.length === 0 && plan === core) return core
  const sent = [...new Set([...absent, ...listedGaps])]
  if (others.length > 0 || sent.some((value) => value !== null)) {
    notes.push(`No value is sent as ${listed([...sent.map(describe), ...others], 'or')}.`)
  }
  // Null is what gets written for all of them, so it must read back even where it never came.
  return {
    kind: 'nullable',
    inner: core,
    also: [...new Set([...[null, ...absent].filter(wouldBeRead), ...listedGaps])],
  }
}
