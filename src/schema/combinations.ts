// Choices that lie in the branches of others multiply. This shares what repeats among them, and counts the rest.
import { stringifyJson } from '../json/stringify-json.js'
import { ANY, createNamedPlan, type Plan, type PlanContext } from '../plan/plan.js'
import { demandsOf } from './conjunction.js'
import { keywordsOf, pointerOf, type Located } from './document.js'
import { named, type Translation } from './translation.js'
import type { Use } from './use.js'

interface Made {
  readonly plan: Plan
  shared?: Plan
}

/** Parts that ask the same are the same, wherever they stand in one file. */
function contentOf(part: Located): string {
  const keywords = keywordsOf(part)
  return stringifyJson([
    part.path[0] ?? null,
    ...demandsOf(part).map((keyword) => [keyword, keywords[keyword]]),
  ])
}

export class Combinations {
  private readonly made = new Map<string, Made>()
  /** True while a branch of the outermost choice is planned. There are only as many of those as the document lists. */
  private isNested = false

  constructor(
    private readonly translation: Translation,
    private readonly use: Use,
  ) {}

  /** Plans a branch that is joined with `more`. */
  plan(more: readonly Located[], branch: Located, context: PlanContext, translate: () => Plan): Plan {
    if (!this.isNested) {
      this.isNested = true
      const plan = translate()
      this.isNested = false
      return plan
    }
    const key = JSON.stringify([pointerOf(branch), ...[...new Set(more.map(contentOf))].sort()])
    const known = this.made.get(key)
    if (known) return (known.shared ??= this.shared(known.plan, context))
    // `lenient` has another library's schema to judge what is not coerced.
    if (!this.translation.admitsCombination(branch, this.use !== 'coercing')) return ANY
    const plan = translate()
    this.made.set(key, { plan })
    return plan
  }

  /** What has no name would be written out at every use. */
  private shared(plan: Plan, { name, parent }: PlanContext): Plan {
    if (plan.kind === 'nullable')
      return { ...plan, inner: this.shared(plan.inner, { name, parent, notes: [] }) }
    return plan.kind === 'union' ? named(plan, createNamedPlan(name, parent)) : plan
  }
}
