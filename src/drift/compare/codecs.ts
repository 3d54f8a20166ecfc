// The live codecs that a generated module would hold, built for any part of a plan on first use.
import type * as t from 'io-ts'
import { rule, type Rule } from '../../../codecs/checks/rules.js'
import { nodeOf } from '../../../codecs/core/node-of.js'
import type { Note } from '../../../codecs/core/note.js'
import { FAILED, Reading } from '../../../codecs/core/reading.js'
import { recursive } from '../../../codecs/wrappers/recursive.js'
import * as library from '../../decode/library.js'
import { referencesOf, type Expression, type NamedPlan, type Plan } from '../../plan/plan.js'
import { expressionOf } from '../../plan/source/expression.js'
import { orderOf } from '../../plan/source/order.js'
import { originOfRule } from '../../schema/origins.js'

const LIBRARY: Record<string, unknown> = library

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

  private codecOf(plan: Plan): t.Mixed {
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
