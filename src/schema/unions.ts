// Makes unions of plans, and judges their members.
import { ANY, orNull, partsOf, type Plan, type StructPlan } from '../plan/plan.js'
import { checked, NOTHING, ruleOf } from './translation.js'

export const ONLY_NULL: Plan = /* @__PURE__ */ checked(ANY, [
  /* @__PURE__ */ ruleOf('(value) => value === null', 'expected null', (value) => value === null),
])

export const withNull = (plan: Plan): Plan =>
  plan === NOTHING || plan === ONLY_NULL ? ONLY_NULL : orNull(plan)

const isScalar = (plan: Plan): boolean => plan.kind !== 'ref' && partsOf(plan).length === 0

/** With `keepsAll`, a member that takes any value does not stand for the others. */
export function unionOf(all: readonly Plan[], isNullable: boolean, keepsAll = false): Plan {
  const choices = all.filter((plan) => plan !== NOTHING)
  const cores = choices.flatMap((plan) =>
    plan === ONLY_NULL ? [] : plan.kind === 'nullable' ? plan.inner : plan,
  )
  if (cores.length === 0) return choices.length > 0 || isNullable ? ONLY_NULL : NOTHING
  const members = cores.flatMap((plan) =>
    plan.kind === 'union' && plan.items.every(isScalar) ? plan.items : plan,
  )
  const values = members.flatMap((plan) => (plan.kind === 'enumOf' ? plan.values : []))
  const isRepeat = (plan: Plan, index: number): boolean =>
    members.findIndex((other) =>
      plan.kind === 'ref'
        ? other.kind === 'ref' && other.to === plan.to
        : isScalar(plan) && other.kind === plan.kind,
    ) >>>
      0 <
    index
  const items: Plan[] = [
    ...(values.length > 0 ? [{ kind: 'enumOf', values: [...new Set(values)] } as const] : []),
    ...members.filter((plan, index) => plan.kind !== 'enumOf' && !isRepeat(plan, index)),
  ]
  if (!keepsAll && items.some(({ kind }) => kind === 'anyJson')) return ANY
  const union: Plan = items.length === 1 ? items[0] : { kind: 'union', items }
  return isNullable || choices.some((plan) => plan === ONLY_NULL || plan.kind === 'nullable')
    ? orNull(union)
    : union
}

export function resolved(plan: Plan): Plan {
  return plan.kind === 'ref' ? resolved(plan.to.plan) : plan.kind === 'check' ? resolved(plan.inner) : plan
}

const referred = (plan: Plan): Plan => (plan.kind === 'ref' ? referred(plan.to.plan) : plan)

/** The key of a field that every member has as an `enumOf`, with no value in two of them. */
export function tagOf(members: readonly Plan[], preferred: string | undefined): string | undefined {
  const structs = members.map((plan) =>
    plan.kind === 'ref' && plan.to.plan.kind === 'struct' ? plan.to.plan.fields : [],
  )
  const keys = preferred === undefined ? structs[0].map(({ key }) => key) : [preferred]
  return keys.find((key) => {
    const tags = structs
      .map((fields) => fields.find((field) => field.key === key)?.plan)
      .map((plan) => plan && referred(plan))
    const values = tags.flatMap((plan) => (plan?.kind === 'enumOf' ? plan.values : []))
    return tags.every((plan) => plan?.kind === 'enumOf') && new Set(values).size === values.length
  })
}

const JSON_TYPES: Partial<Record<Plan['kind'], string>> = {
  jbool: 'boolean',
  lenientString: 'string',
  lenientDate: 'string',
  lenientInt: 'number',
  lenientBigInt: 'number',
  lenientNumber: 'number',
  jsonNumber: 'number',
  array: 'array',
  tuple: 'array',
  record: 'object',
  struct: 'object',
}

/** True where an object, or a list of them, may fit one member by losing keys that another declares. */
export function mayStripKeys(members: readonly Plan[], tagKey: string | undefined): boolean {
  const forms = new Set(members)
  for (const form of forms) {
    if (form.kind === 'ref') forms.add(form.to.plan)
    else if (!(form.kind in JSON_TYPES)) for (const part of partsOf(form)) forms.add(part)
  }
  const holdsMore = (plan: Plan): boolean => partsOf(plan).some((part) => !isScalar(resolved(part)))
  const needsTag = (plan: StructPlan): boolean =>
    plan.fields.some((field) => field.key === tagKey && field.plan.kind !== 'optional')
  const structs = [...forms].filter((plan) => plan.kind === 'struct').filter((plan) => !needsTag(plan))
  const areSeveral = (kind: Plan['kind']): boolean =>
    [...forms].filter((plan) => plan.kind === kind && holdsMore(plan)).length > 1
  return structs.length > 1 || (['array', 'record', 'tuple'] as const).some(areSeveral)
}

/** True where no value could be two of the members, so that "exactly one" needs no check. */
export function areDisjoint(members: readonly Plan[]): boolean {
  const types = members
    .map(resolved)
    .map((plan) => (plan.kind === 'enumOf' ? typeof plan.values[0] : JSON_TYPES[plan.kind]))
  return !types.includes(undefined) && new Set(types).size === types.length
}
