// The schemas that a plan was made from, for whoever must change the document where a value does not fit.
import type { Expression, Plan } from '../plan/plan.js'
import type { Located } from './document.js'

export interface Choice {
  readonly owner: Located
  /** `allOf` where the branches are the subtypes of the owner. */
  readonly keyword: string
  readonly branches: readonly Located[]
}

export interface RuleOrigin {
  readonly keyword: Located
  /** The predicate, where the expression has it only as source text. */
  readonly test?: ((value: never) => boolean) | undefined
}

/** All that apply to a struct, a record, a list or a scalar, each base before what extends it. */
export const schemasOfPlan: WeakMap<Plan, readonly Located[]> = /* @__PURE__ */ new WeakMap()

export const choiceOfPlan: WeakMap<Plan, Choice> = /* @__PURE__ */ new WeakMap()

export const originOfRule: WeakMap<Expression, RuleOrigin> = /* @__PURE__ */ new WeakMap()

export function fromSchemas<P extends Plan>(schemas: readonly Located[], plan: P): P {
  schemasOfPlan.set(plan, schemas)
  return plan
}

export function fromKeyword(keyword: Located, rule: Expression, test?: RuleOrigin['test']): Expression {
  originOfRule.set(rule, { keyword, test })
  return rule
}
