// The live codecs that a generated module would hold, built for any part of a plan on first use.
import type * as t from 'io-ts'
import { nullable } from '../../../codecs/absence/nullable.js'
import { optional } from '../../../codecs/absence/optional.js'
import { check } from '../../../codecs/checks/check.js'
import {
  hasKeys,
  max,
  maxLength,
  min,
  minLength,
  pattern,
  rule,
  type Rule,
} from '../../../codecs/checks/rules.js'
import { array } from '../../../codecs/containers/array.js'
import { record } from '../../../codecs/containers/record.js'
import { struct } from '../../../codecs/containers/struct.js'
import { tagged } from '../../../codecs/containers/tagged.js'
import { tuple } from '../../../codecs/containers/tuple.js'
import { nodeOf } from '../../../codecs/core/node-of.js'
import { FAILED, Reading, type Note } from '../../../codecs/core/reading.js'
import { lenientDate } from '../../../codecs/dates/lenient-date.js'
import { anyJson } from '../../../codecs/scalars/any-json.js'
import { enumOf } from '../../../codecs/scalars/enum-of.js'
import { jbool } from '../../../codecs/scalars/jbool.js'
import { jsonNumber } from '../../../codecs/scalars/json-number.js'
import { lenientBigInt } from '../../../codecs/scalars/lenient-big-int.js'
import { lenientInt } from '../../../codecs/scalars/lenient-int.js'
import { lenientNumber } from '../../../codecs/scalars/lenient-number.js'
import { lenientString } from '../../../codecs/scalars/lenient-string.js'
import { discriminated } from '../../../codecs/wrappers/discriminated.js'
import { quoted } from '../../../codecs/wrappers/quoted.js'
import { recursive } from '../../../codecs/wrappers/recursive.js'
import { union } from '../../../codecs/wrappers/union.js'
import { referencesOf, type Expression, type NamedPlan, type Plan } from '../../plan/plan.js'
import { expressionOf } from '../../plan/source/expression.js'
import { orderOf } from '../../plan/source/order.js'
import { originOfRule } from '../../schema/origins.js'

/** The exports that the plan of a JSON response can name. */
const LIBRARY: Record<string, unknown> = {
  ...{ anyJson, enumOf, jbool, jsonNumber, lenientBigInt, lenientDate, lenientInt, lenientNumber },
  ...{ lenientString, array, record, struct, tuple, discriminated, tagged, union, nullable, optional },
  ...{ quoted, check, hasKeys, max, maxLength, min, minLength, pattern, rule },
}

/** What a codec made of a value. */
export interface Verdict {
  readonly value: unknown
  /** It was refused, or a key that held something was stripped. */
  readonly isLossy: boolean
  /** A key was renamed, or a placeholder read as no value. */
  readonly isRespelled: boolean
  readonly stripped: number
  readonly coercions: number
}

export class Codecs {
  private readonly named = new Map<NamedPlan, t.Mixed>()
  private readonly lazy = new Set<NamedPlan>()
  private readonly parts = new Map<Plan, t.Mixed>()

  /** Gives `FAILED` for what is refused. */
  read(plan: Plan, input: unknown, reading = new Reading(1)): unknown {
    return nodeOf(this.codecOf(plan)).read(input, reading)
  }

  judge(plan: Plan, input: unknown): Verdict {
    const reading = new Reading(1)
    const notes: Note[] = (reading.notes = [])
    reading.watched = true
    const value = this.read(plan, input, reading)
    const has = (...rules: string[]): boolean =>
      notes.some(({ rule, from }) => rules.includes(rule) && from !== null && from !== undefined)
    const { stripped, coercions } = reading
    return {
      value,
      isLossy: value === FAILED || has('unknown_key'),
      isRespelled: has('absent', 'loose_key'),
      stripped,
      coercions,
    }
  }

  passes(expression: Expression, value: unknown): boolean {
    return (this.run(expression) as Rule<unknown>).test(value)
  }

  codecOf(plan: Plan): t.Mixed {
    let codec = this.parts.get(plan)
    if (!codec) {
      this.buildNamed(referencesOf(plan).filter((each) => !this.named.has(each)))
      this.parts.set(plan, (codec = this.build(plan)))
    }
    return codec
  }

  private buildNamed(roots: readonly NamedPlan[]): void {
    const { namedPlans, lazy } = orderOf(roots)
    const fresh = namedPlans.filter((each) => !this.named.has(each))
    for (const each of fresh) if (lazy.has(each)) this.lazy.add(each)
    for (const each of fresh) {
      const build = (): t.Mixed => this.build(each.plan)
      this.named.set(each, lazy.has(each) ? recursive(each.hint, build) : build())
    }
  }

  private build(plan: Plan): t.Mixed {
    return this.run(expressionOf(plan, this.lazy)) as t.Mixed
  }

  private readonly run = (expression: Expression): unknown => {
    switch (expression.kind) {
      case 'literal':
      case 'code':
        return expression.value
      case 'export':
        return LIBRARY[expression.name]
      case 'call': {
        const test = originOfRule.get(expression)?.test
        const make = LIBRARY[expression.name] as (...args: unknown[]) => unknown
        return test ? rule(test, '') : make(...expression.args.map(this.run))
      }
      case 'list':
        return expression.items.map(this.run)
      case 'object':
        return Object.fromEntries(expression.entries.map(({ key, value }) => [key, this.run(value)]))
      case 'ref':
        return this.named.get(expression.to)
    }
  }
}
