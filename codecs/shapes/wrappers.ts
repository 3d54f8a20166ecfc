import type { AbsenceShape, FallbackShape, Node, QuotedShape, Wrapping } from '../core/node.js'
import { FAILED } from '../core/reading.js'
import { thenStep } from '../core/emitter.js'

export function absenceShape(absence: Omit<AbsenceShape, 'kind' | keyof Wrapping>): AbsenceShape {
  const { inner, gives, hasAlso, isNullAbsent } = absence
  return {
    kind: 'absence',
    ...absence,
    // A codec whose `also` lists more than scalars has no shape.
    through: (attempt) => attempt(inner, hasAlso),
    gap: (isNull) => (gives === 'default' || (isNull && !isNullAbsent()) ? undefined : gives),
  }
}

export const quotedShape = (inner: Node): QuotedShape => ({
  kind: 'quoted',
  inner,
  through: (attempt, _, isWatched) => (isWatched ? undefined : attempt(inner)),
})

const unlessFailed = (attempted: unknown): unknown => (attempted === FAILED ? undefined : attempted)

export const fallbackShape = (first: () => Node): FallbackShape => ({
  kind: 'fallback',
  first,
  through: (attempt, program) => thenStep(attempt(first()), unlessFailed, program),
  gap: (isNull) => (first().shape as Partial<Wrapping> | undefined)?.gap?.(isNull),
})
