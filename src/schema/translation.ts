// What the translations of JSON Schema and JSON Type Definition share.
import { cut } from '../../codecs/core/issue.js'
import { ANY, define, partsOf, type Definition, type Plan, type Site, type StructPlan } from '../plan/plan.js'
import { printable } from '../plan/source/escape.js'
import { call, literal, type Expression } from '../plan/source/expression.js'
import { pointerOf, type Located } from './document.js'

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

export function named(plan: StructPlan, definition: Definition): Plan {
  definition.plan = plan
  return { kind: 'ref', to: definition }
}

export function describeIn(notes: string[], description: unknown): void {
  if (typeof description === 'string') notes.push(cut(description.replace(/\s+/g, ' ').trim(), 300))
}

/** The definitions that would be handed the very same value. */
function delegatesOf(plan: Plan): Definition[] {
  if (plan.kind === 'ref') return [plan.to]
  return ['array', 'record', 'tuple', 'struct'].includes(plan.kind) ? [] : partsOf(plan).flatMap(delegatesOf)
}

type Planner = (schema: Located, site: Site) => Plan

export class Translation {
  /** By cause: the first warning, and all the places. */
  private readonly causes = new Map<string, { first: string; places: Set<string> }>()
  private readonly definitions = new Map<
    string,
    { definition: Definition; schema: Located; translate?: Planner | undefined }
  >()
  private readonly adopted: { definition: Definition; schema: Located }[] = []

  /** Names a keyword that is not honoured, both beside its codec and in a warning. */
  warn(at: Located, { notes }: Pick<Site, 'notes'>, message: string, cause = message): void {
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

  /** The definition for a schema that has a name or is referred to. It gets its plan in `complete`. */
  definitionOf(schema: Located, hint: string, variant?: { name: string; translate: Planner }): Definition {
    const key = (variant?.name ?? '') + pointerOf(schema)
    if (!this.definitions.has(key))
      this.definitions.set(key, { definition: define(hint), schema, translate: variant?.translate })
    return this.definitions.get(key)!.definition
  }

  /** Gives its plan to a definition that was made to close a circle. */
  adopt(definition: Definition, plan: Plan, schema: Located): void {
    definition.plan = plan
    this.adopted.push({ definition, schema })
  }

  /** Plans one definition after the other, so that a long chain of references needs no deep stack. */
  complete(usual: Planner): void {
    for (const { definition, schema, translate = usual } of this.definitions.values()) {
      const plan = translate(schema, { name: definition.hint, parent: definition, notes: definition.notes })
      definition.plan = plan
      if (plan.kind !== 'ref' || plan.to.parent !== definition) continue
      // The struct made for the schema itself needs no second name.
      definition.plan = plan.to.plan
      plan.to.plan = { kind: 'ref', to: definition }
    }
    for (const { definition, schema } of [...this.definitions.values(), ...this.adopted]) {
      const reached = new Set(delegatesOf(definition.plan))
      for (const each of reached) for (const next of delegatesOf(each.plan)) reached.add(next)
      if (!reached.has(definition)) continue
      definition.plan = ANY
      this.warn(schema, definition, 'The reference leads back to itself, so any value is accepted')
    }
  }
}
