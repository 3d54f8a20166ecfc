// A plan as calls into the library. The same calls are printed and run, so the two cannot disagree.
import type { Entry, Expression, NamedPlan, Plan } from '../plan.js'
import { stringLiteral } from './escape.js'

type Literal = Extract<Expression, { kind: 'literal' }>

/** Lets a bundler drop the call after it. */
export const PURE = '/* @__PURE__ */'

export const literal = (value: Literal['value']): Expression => ({ kind: 'literal', value })
export const call = (name: string, ...args: Expression[]): Expression => ({ kind: 'call', name, args })
const list = (items: readonly Expression[]): Expression => ({ kind: 'list', items })

export function literalText(value: Literal['value']): string {
  if (typeof value === 'string') return stringLiteral(value)
  return typeof value === 'bigint' ? `${value}n` : String(value).replace('e+', 'e')
}

function options(entries: readonly Entry[]): Expression[] {
  return entries.length > 0 ? [{ kind: 'object', entries, isBlock: false }] : []
}

/** An argument of plain data: a literal, a list or an object of options. Undefined options are left out. */
export function data(value: unknown): Expression {
  if (Array.isArray(value)) return list(value.map(data))
  if (typeof value !== 'object' || value === null) return literal(value as Literal['value'])
  const entries = Object.entries(value).flatMap(([key, item]) =>
    item === undefined ? [] : { key, value: data(item) },
  )
  return { kind: 'object', entries, isBlock: false }
}

/** A rule on any JSON judges null too, and `nullable` lets such a refusal stand. */
function judgesNull(plan: Plan): boolean {
  const reached = new Set([plan])
  for (const each of reached) {
    if (each.kind === 'check' && each.inner.kind === 'anyJson') return true
    if (each.kind === 'ref') reached.add(each.to.plan)
    if (each.kind === 'union') for (const item of each.items) reached.add(item)
  }
  return false
}

/** `lazy` holds the named plans that stand behind `t.recursion`. */
export function expressionOf(plan: Plan, lazy: ReadonlySet<NamedPlan>): Expression {
  const of = (part: Plan): Expression => expressionOf(part, lazy)
  const restOf = (rest?: Plan): Entry[] => (rest ? [{ key: 'rest', value: of(rest) }] : [])
  switch (plan.kind) {
    case 'ref':
      return plan
    case 'enumOf':
      return call('enumOf', list(plan.values.map(literal)))
    case 'made':
      return call(plan.name, ...plan.args)
    case 'around':
      return call(plan.name, of(plan.inner), ...plan.args)
    case 'array':
      return call(plan.via?.name ?? 'array', of(plan.inner), ...(plan.via?.args ?? []))
    case 'check':
      return call('check', of(plan.inner), ...plan.rules)
    case 'nullable': {
      const listed = plan.also ?? (judgesNull(plan.inner) ? [null] : [])
      const also = listed.length > 0 ? [{ key: 'also', value: data(listed) }] : []
      return call('nullable', of(plan.inner), ...options(also))
    }
    case 'tagged':
      // tagged() looks into its members at once. A union picks the same one, by the same tag.
      return plan.items.some((item) => item.kind === 'ref' && lazy.has(item.to))
        ? call('union', list(plan.items.map(of)))
        : call('tagged', literal(plan.key), list(plan.items.map(of)))
    case 'union':
      return call('union', list(plan.items.map(of)), ...(plan.options ? [data(plan.options)] : []))
    case 'tuple':
      return call('tuple', list(plan.items.map(of)), ...options(restOf(plan.rest)))
    case 'discriminated': {
      const entries = plan.items.flatMap((item, index) =>
        plan.tags[index].map((key) => ({ key, value: of(item) })),
      )
      const others = plan.items
        .filter((item, index) => plan.tags[index].length === 0 && item !== plan.fallback)
        .map(of)
      const more = plan.fallback
        ? options([{ key: 'fallback', value: of(plan.fallback) }])
        : plan.options
          ? [data(plan.options)]
          : []
      return call(
        'discriminated',
        literal(plan.key),
        { kind: 'object', entries, isBlock: false },
        ...(others.length + more.length > 0 ? [list(others)] : []),
        ...more,
      )
    }
    case 'struct': {
      const entries = plan.fields.map(({ key, plan, notes, isReadOnly }) => ({
        key,
        value: isReadOnly ? call('field', of(plan), data({ readOnly: true })) : of(plan),
        notes,
      }))
      const chosen = Object.entries(plan.options).map(([key, value]) => ({ key, value: literal(value) }))
      return call(
        'struct',
        { kind: 'object', entries, isBlock: entries.length > 0 },
        ...options([...chosen, ...restOf(plan.rest)]),
      )
    }
    default:
      return 'inner' in plan ? call(plan.kind, of(plan.inner)) : { kind: 'export', name: plan.kind }
  }
}

/** The library's exports that the expression names: the functions that it calls, and the rest. */
export function exportsOf(expression: Expression): readonly { name: string; isCalled: boolean }[] {
  switch (expression.kind) {
    case 'export':
      return [{ name: expression.name, isCalled: false }]
    case 'call':
      return [{ name: expression.name, isCalled: true }, ...expression.args.flatMap(exportsOf)]
    case 'list':
      return expression.items.flatMap(exportsOf)
    case 'object':
      return expression.entries.flatMap(({ value }) => exportsOf(value))
    case 'code':
      return (expression.uses ?? []).map((name) => ({ name, isCalled: false }))
    default:
      return []
  }
}
