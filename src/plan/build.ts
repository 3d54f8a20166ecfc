import * as t from 'io-ts'
import { demand } from '../../codecs/core/demand.js'
import * as library from '../decode/library.js'
import type { Expression, NamedPlan } from './plan.js'
import { expressionOf } from './source/expression.js'
import { namesOf } from './source/names.js'
import { orderOf } from './source/order.js'

export type AnyCodec = t.Type<unknown, unknown, unknown>

const LIBRARY: Record<string, unknown> = library

/** The codec that the module written for `root` would export. */
export function buildCodec(root: NamedPlan): AnyCodec {
  const { namedPlans, lazy } = orderOf([root])
  const names = namesOf([root], namedPlans)
  const codecs = new Map<NamedPlan, AnyCodec>()

  function run(expression: Expression): unknown {
    demand(expression.kind !== 'code', 'source text cannot be run')
    switch (expression.kind) {
      case 'literal':
        return expression.value
      case 'export':
        return LIBRARY[expression.name]
      case 'call':
        return (LIBRARY[expression.name] as (...args: unknown[]) => unknown)(...expression.args.map(run))
      case 'list':
        return expression.items.map(run)
      case 'object':
        return Object.fromEntries(expression.entries.map(({ key, value }) => [key, run(value)]))
      case 'ref':
        return codecs.get(expression.to)
    }
  }

  for (const namedPlan of namedPlans) {
    const build = (): AnyCodec => run(expressionOf(namedPlan.plan, lazy)) as AnyCodec
    codecs.set(namedPlan, lazy.has(namedPlan) ? t.recursion(names.get(namedPlan)!, build) : build())
  }
  return codecs.get(root)!
}
