import { ANY, type Plan } from '../plan/plan.js'
import type { Treatment } from './evidence/declarations.js'
import type { Place } from './evidence/place.js'
import { Seen } from './evidence/seen.js'
import { TEXT } from './planning.js'

const CODECS: Record<Treatment, Plan> = {
  keep: ANY,
  text: TEXT,
  int: { kind: 'lenientInt' },
  decimal: { kind: 'jsonNumber' },
  bool: { kind: 'jbool' },
  date: { kind: 'lenientDate' },
  day: { kind: 'plainDate' },
  json: { kind: 'embeddedJson', inner: ANY },
}

/** The plan for a place that the user has declared. */
export function planDeclared({ declared, scalars }: Place): Plan {
  const inner: Plan =
    declared === 'int' && scalars.has(Seen.Big) ? { kind: 'lenientBigInt' } : CODECS[declared!]
  return declared !== 'keep' && scalars.has(Seen.Null)
    ? { kind: 'nullable', inner, also: scalars.nulls }
    : inner
}
