// In a list of names and values, a value changes only where it would on its own.
import type { Dirt } from '../plan/cleaning.js'
import { ANY, type Plan } from '../plan/plan.js'
import { EMPTY, NUMBER, Seen } from './evidence/seen.js'
import { needsCodec, type Planning } from './planning.js'
import { withAbsence } from './plan-absence.js'

const DIRT: Dirt = needsCodec('named', 'the values of different names, which say nothing about each other')

/** `plan` is what the place would get as a column, before its placeholders are thought of. */
export function planNamedValues(plan: Plan, { place, notes, withCleaning }: Planning): Plan {
  const { scalars, objects, lists, indexed } = place
  const hasGaps = scalars.placeholders.length + scalars.blanks.length > 0 || scalars.has(EMPTY)
  const core = plan.kind === 'nullable' ? plan.inner : plan
  const respelling = core.cleaning?.respelling
  const standsAlone = {
    number: /^(?:lenient(?:Int|BigInt|Number)|jsonNumber|around)$/.test(core.kind),
    boolean:
      core.kind === 'jbool' &&
      !scalars.has(NUMBER) &&
      scalars.words.every((word) => /^(?:true|false)$/.test(word)),
    date: core.kind === 'lenientDate' && !scalars.has(NUMBER | Seen.UnsetDate),
    text: core.kind === 'lenientString' && !scalars.has(Seen.Bare),
    container: /^(?:ref|record|array)$/.test(core.kind) && !(lists && (objects ?? indexed)),
  }
  const isOneKind = Object.values(standsAlone).includes(true)
  const hasOdd =
    (hasGaps && !(standsAlone.text && !scalars.has(EMPTY))) ||
    (scalars.has(Seen.False) && !standsAlone.boolean)
  if (isOneKind && !hasOdd) return withAbsence(core, scalars, notes)
  notes.splice(
    0,
    notes.length,
    'Kept as it comes: the values belong to different names. To read each by its name, use pairs().',
  )
  // Beside a gap, a quoted number is still a number.
  const own = standsAlone.number && respelling ? { respelling, isGuess: core.cleaning?.isGuess ?? false } : {}
  return withAbsence(withCleaning(ANY, { ...own, dirt: DIRT }), scalars, notes)
}
