// What the translations of JSON Schema and JSON Type Definition share.
import { cut } from '../../codecs/core/issue.js'
import {
  ANY,
  createNamedPlan,
  partsOf,
  type Expression,
  type NamedPlan,
  type Plan,
  type PlanContext,
} from '../plan/plan.js'
import { printable } from '../plan/source/escape.js'
import { call, literal } from '../plan/source/expression.js'
import { InvalidSchema, pointerOf, type Located } from './document.js'

/** `value` is the predicate itself, where a choice between members may depend on it. */
export function ruleOf(predicate: string, message: string, value?: (value: unknown) => boolean): Expression {
  return call('rule', { kind: 'code', text: predicate, value }, literal(message))
}

export function checked(inner: Plan, rules: readonly Expression[]): Plan {
  return rules.length > 0 ? { kind: 'check', inner, rules } : inner
}

export const NOTHING: Plan = /* @__PURE__ */ checked(ANY, [
  /* @__PURE__ */ ruleOf('() => false', 'no value is allowed here', () => false),
])

export function named(plan: Plan, namedPlan: NamedPlan): Plan {
  namedPlan.plan = plan
  return { kind: 'ref', to: namedPlan }
}

export function describeIn(notes: string[], description: unknown): void {
  if (typeof description === 'string') notes.push(cut(description.replace(/\s+/g, ' ').trim(), 300))
}

/** The named plans that would be handed the very same value. */
function delegatesOf(plan: Plan): NamedPlan[] {
  if (plan.kind === 'ref') return [plan.to]
  return ['array', 'record', 'tuple', 'struct'].includes(plan.kind) ? [] : partsOf(plan).flatMap(delegatesOf)
}

/** Of the members that choices within choices give, in one document. */
const MAX_COMBINATIONS = 4000

type Planner = (schema: Located, context: PlanContext) => Plan

export class Translation {
  /** By cause: the first warning, and all the places. */
  private readonly causes = new Map<string, { first: string; places: Set<string> }>()
  private readonly namedPlans = new Map<
    string,
    { namedPlan: NamedPlan; schema: Located; translate?: Planner | undefined }
  >()
  private completed = 0
  private readonly adopted: { namedPlan: NamedPlan; schema: Located }[] = []

  private combinations = 0
  /** Thrown by `complete`, since a plan that is cut short would leave others half made. */
  private refusal: InvalidSchema | undefined = undefined

  /** Counts one. Past the limit it gives false, and where it `isNeeded`, the document is refused. */
  admitsCombination({ path }: Located, isNeeded: boolean): boolean {
    if (++this.combinations <= MAX_COMBINATIONS) return true
    const message = `oneOf and anyOf multiply to more than the limit of ${MAX_COMBINATIONS} combinations (take fewer operations with --only, or simplify the schema with --overlay)`
    if (isNeeded) this.refusal ??= new InvalidSchema(path, message)
    return false
  }

  /** Names a keyword that is not honoured, both beside its codec and in a warning. */
  warn(at: Located, { notes }: Pick<PlanContext, 'notes'>, message: string, cause = message): void {
    notes.push(`${message}.`)
    if (!this.causes.has(cause))
      this.causes.set(cause, { first: `${pointerOf(at)}: ${message}`, places: new Set() })
    this.causes.get(cause)!.places.add(pointerOf(at))
  }

  /** One for each cause. */
  get warnings(): string[] {
    return [...this.causes.values()].map(({ first, places: { size } }) =>
      printable(size > 1 ? `${first} (and ${size - 1} more like it)` : first),
    )
  }

  /** The named plan for a schema that has a name or is referred to. It gets its plan in `complete`. */
  namedPlanOf(schema: Located, hint: string, variant?: { name: string; translate: Planner }): NamedPlan {
    const key = (variant?.name ?? '') + pointerOf(schema)
    if (!this.namedPlans.has(key))
      this.namedPlans.set(key, { namedPlan: createNamedPlan(hint), schema, translate: variant?.translate })
    return this.namedPlans.get(key)!.namedPlan
  }

  /** Gives its plan to a named plan that was made to close a circle. */
  adopt(namedPlan: NamedPlan, plan: Plan, schema: Located): void {
    namedPlan.plan = plan
    this.adopted.push({ namedPlan, schema })
  }

  /** Plans those that are new one after the other, so that a long chain of references needs no deep stack. */
  complete(usual: Planner): void {
    let index = 0
    for (const { namedPlan, schema, translate = usual } of this.namedPlans.values()) {
      if (this.refusal) break
      if (index++ < this.completed) continue
      const plan = translate(schema, { name: namedPlan.hint, parent: namedPlan, notes: namedPlan.notes })
      namedPlan.plan = plan
      if (plan.kind !== 'ref' || plan.to.parent !== namedPlan) continue
      // The struct made for the schema itself needs no second name.
      namedPlan.plan = plan.to.plan
      plan.to.plan = { kind: 'ref', to: namedPlan }
    }
    if (this.refusal) throw this.refusal
    const fresh = [...this.namedPlans.values()].slice(this.completed)
    this.completed = index
    for (const { namedPlan, schema } of [...fresh, ...this.adopted.splice(0)]) {
      const reached = new Set(delegatesOf(namedPlan.plan))
      for (const each of reached) for (const next of delegatesOf(each.plan)) reached.add(next)
      if (!reached.has(namedPlan)) continue
      namedPlan.plan = ANY
      this.warn(schema, namedPlan, 'The reference leads back to itself, so any value is accepted')
    }
  }
}
