// A plan as calls into the library. The same calls are printed and run, so the two cannot disagree.
import type { Entry, Expression, NamedPlan, Plan } from '../plan.js'
import { stringLiteral } from './escape.js'

type Literal = Extract<Expression, { kind: 'literal' }>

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
      const also = plan.also?.length ? [{ key: 'also', value: list(plan.also.map(literal)) }] : []
      return call('nullable', of(plan.inner), ...options(also))
    }
    case 'tagged':
      // tagged() looks into its members at once. A union picks the same one, by the same tag.
      return plan.items.some((item) => item.kind === 'ref' && lazy.has(item.to))
        ? call('union', list(plan.items.map(of)))
        : call('tagged', literal(plan.key), list(plan.items.map(of)))
    case 'tuple':
      return call('tuple', list(plan.items.map(of)), ...options(restOf(plan.rest)))
    case 'discriminated': {
      const entries = plan.items.flatMap((item, index) =>
        plan.tags[index].map((key) => ({ key, value: of(item) })),
      )
      const others = plan.items.filter((_, index) => plan.tags[index].length === 0).map(of)
      return call(
        'discriminated',
        literal(plan.key),
        ...options(entries),
        ...(others.length > 0 ? [list(others)] : []),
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
      if ('items' in plan) return call(plan.kind, list(plan.items.map(of)))
      return 'inner' in plan ? call(plan.kind, of(plan.inner)) : { kind: 'export', name: plan.kind }
  }
}

/** The library's exports that the expression names. */
export function exportsOf(expression: Expression): readonly string[] {
  switch (expression.kind) {
    case 'export':
      return [expression.name]
    case 'call':
      return [expression.name, ...expression.args.flatMap(exportsOf)]
    case 'list':
      return expression.items.flatMap(exportsOf)
    case 'object':
      return expression.entries.flatMap(({ value }) => exportsOf(value))
    case 'code':
      return expression.uses ?? []
    default:
      return []
  }
}
