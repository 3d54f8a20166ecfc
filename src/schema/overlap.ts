// An object may be several members of an anyOf at once, and any one of them would strip the keys of the others.
import {
  createNamedPlan,
  type FieldPlan,
  type Plan,
  type PlanContext,
  type StructPlan,
} from '../plan/plan.js'
import { call, data } from '../plan/source/expression.js'
import { checked, named, NOTHING } from './translation.js'
import { resolved, unionOf } from './unions.js'

const requiredKeys = ({ fields }: StructPlan): string[] =>
  fields.flatMap(({ key, plan }) => (plan.kind === 'optional' ? [] : key))

const valuesAt = ({ fields }: StructPlan, key: string): readonly unknown[] | undefined => {
  const plan = resolved(fields.find((field) => field.key === key)?.plan ?? NOTHING)
  const core = plan.kind === 'optional' ? resolved(plan.inner) : plan
  return core.kind === 'enumOf' ? core.values : undefined
}

function mayOverlap(first: StructPlan, second: StructPlan): boolean {
  const isTag = (key: string): boolean => {
    const [a, b] = [valuesAt(first, key), valuesAt(second, key)]
    return a !== undefined && b !== undefined && !a.some((value) => b.includes(value))
  }
  const lacks = (a: StructPlan, b: StructPlan): boolean =>
    a.fields.some(({ key }) => !b.fields.some((field) => field.key === key))
  return lacks(first, second) && lacks(second, first) && !first.fields.some(({ key }) => isTag(key))
}

function mergedField(key: string, structs: readonly StructPlan[]): FieldPlan {
  const fields = structs.flatMap((struct) => struct.fields.filter((field) => field.key === key))
  const plans = fields.map(({ plan }) => (plan.kind === 'optional' ? plan.inner : plan))
  const inner = new Set(plans).size === 1 ? plans[0] : unionOf([...new Set(plans)], false)
  const isRequired = structs.every((struct) => requiredKeys(struct).includes(key))
  return { ...fields[0], notes: [], plan: isRequired ? inner : { kind: 'optional', inner } }
}

/** One more member, with the fields of all that can overlap. It fits best only where it strips fewer keys. */
export function overlapOf(members: readonly Plan[], context: PlanContext): Plan | undefined {
  const all = members
    .map(resolved)
    .map((plan) => (plan.kind === 'nullable' ? resolved(plan.inner) : plan))
    .filter((plan) => plan.kind === 'struct')
  const structs = all.filter((struct) => all.some((other) => other !== struct && mayOverlap(struct, other)))
  if (structs.length === 0) return undefined
  const keys = new Set(structs.flatMap(({ fields }) => fields.map(({ key }) => key)))
  const fields = [...keys].map((key) => mergedField(key, structs))
  const keeps = structs.some(({ options, rest }) => options.unknown === 'keep' || rest)
  const merged: StructPlan = { kind: 'struct', fields, options: keeps ? { unknown: 'keep' } : {} }
  const namedPlan = createNamedPlan(`${context.name} combined`, context.parent)
  namedPlan.notes.push('Several members of an anyOf at once.')
  const common = requiredKeys(merged)
  const needs = structs.map((struct) => requiredKeys(struct).filter((key) => !common.includes(key)))
  const plan = named(merged, namedPlan)
  if (needs.some((list) => list.length === 0)) return plan
  return checked(plan, [call('hasKeys', ...needs.map(data))])
}
