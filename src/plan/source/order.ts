import { referencesOf, type NamedPlan } from '../plan.js'

export interface Order {
  /** Each stands after those that it needs when it is built. */
  readonly namedPlans: readonly NamedPlan[]
  /** Those that lie on a circle of references, whose types TypeScript cannot infer. */
  readonly circular: ReadonlySet<NamedPlan>
  /** Enough of those to break every circle. They are built on first use. */
  readonly lazy: ReadonlySet<NamedPlan>
}

interface Visit {
  readonly namedPlan: NamedPlan
  readonly pending: NamedPlan[]
  readonly index: number
  /** The earliest unfinished named plan that this one leads back to. */
  low: number
  state: 'walking' | 'waiting' | 'done'
}

/** Tarjan's walk, with a stack of its own: a schema's chain of references can be thousands long. */
export function orderOf(roots: readonly NamedPlan[]): Order {
  const visits = new Map<NamedPlan, Visit>()
  const namedPlans: NamedPlan[] = []
  const circular = new Set<NamedPlan>()
  const lazy = new Set<NamedPlan>()
  const path: Visit[] = []
  const waiting: Visit[] = []

  function enter(namedPlan: NamedPlan): void {
    const pending = referencesOf(namedPlan.plan).reverse()
    const visit: Visit = { namedPlan, pending, index: visits.size, low: visits.size, state: 'walking' }
    visits.set(namedPlan, visit)
    path.push(visit)
  }

  function leave(visit: Visit): void {
    visit.state = 'waiting'
    waiting.push(visit)
    const parent = path.at(-1)
    if (parent) parent.low = Math.min(parent.low, visit.low)
    if (visit.low < visit.index) return
    const group = waiting.splice(waiting.findLastIndex(({ index }) => index < visit.index) + 1)
    for (const member of group) member.state = 'done'
    const members = group.map(({ namedPlan }) => namedPlan)
    if (lazy.has(visit.namedPlan)) for (const member of members) circular.add(member)
    namedPlans.push(...members.filter((each) => lazy.has(each)), ...members.filter((each) => !lazy.has(each)))
  }

  for (const root of roots) {
    if (!visits.has(root)) enter(root)
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next = visit.pending.pop()
      const known = next && visits.get(next)
      if (!next) leave(path.pop()!)
      else if (!known) enter(next)
      else if (known.state !== 'done') {
        if (known.state === 'walking') lazy.add(next)
        visit.low = Math.min(visit.low, known.index)
      }
    }
  }
  return { namedPlans, circular, lazy }
}
