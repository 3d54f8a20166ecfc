import * as t from 'io-ts'
import { nullable } from '../../codecs/absence/nullable.js'
import { optional } from '../../codecs/absence/optional.js'
import { array } from '../../codecs/containers/array.js'
import { oneOrMany } from '../../codecs/containers/one-or-many.js'
import { pairs } from '../../codecs/containers/pairs.js'
import { record } from '../../codecs/containers/record.js'
import { struct } from '../../codecs/containers/struct.js'
import { table } from '../../codecs/containers/table.js'
import { tuple } from '../../codecs/containers/tuple.js'
import { valuesOf } from '../../codecs/containers/values-of.js'
import { demand } from '../../codecs/core/codec.js'
import { dateOf } from '../../codecs/dates/date-of.js'
import { durationOf } from '../../codecs/dates/duration-of.js'
import { lenientDate } from '../../codecs/dates/lenient-date.js'
import { plainDateOf } from '../../codecs/dates/plain-date-of.js'
import { plainDate } from '../../codecs/dates/plain-date.js'
import { anyJson } from '../../codecs/scalars/any-json.js'
import { jbool } from '../../codecs/scalars/jbool.js'
import { jsonNumber } from '../../codecs/scalars/json-number.js'
import { lenientBigInt } from '../../codecs/scalars/lenient-big-int.js'
import { lenientInt } from '../../codecs/scalars/lenient-int.js'
import { lenientNumber } from '../../codecs/scalars/lenient-number.js'
import { lenientString } from '../../codecs/scalars/lenient-string.js'
import { presenceFlag } from '../../codecs/scalars/presence-flag.js'
import { stringOf } from '../../codecs/scalars/string-of.js'
import { expandable } from '../../codecs/wrappers/expandable.js'
import { formatted } from '../../codecs/wrappers/formatted.js'
import { quoted } from '../../codecs/wrappers/quoted.js'
import { union } from '../../codecs/wrappers/union.js'
import { wrapped } from '../../codecs/wrappers/wrapped.js'
import { embeddedJson } from '../decode/embedded-json.js'
import type { Expression, NamedPlan } from './plan.js'
import { expressionOf } from './source/expression.js'
import { namesOf } from './source/names.js'
import { orderOf } from './source/order.js'

export type AnyCodec = t.Type<unknown, unknown, unknown>

/** The exports that a plan made from samples can name. */
const LIBRARY: Record<string, unknown> = {
  anyJson,
  array,
  dateOf,
  durationOf,
  embeddedJson,
  expandable,
  formatted,
  jbool,
  jsonNumber,
  lenientBigInt,
  lenientDate,
  lenientInt,
  lenientNumber,
  lenientString,
  nullable,
  oneOrMany,
  optional,
  pairs,
  plainDate,
  plainDateOf,
  presenceFlag,
  quoted,
  record,
  stringOf,
  struct,
  table,
  tuple,
  union,
  valuesOf,
  wrapped,
}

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
