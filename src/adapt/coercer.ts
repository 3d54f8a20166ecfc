// From a plan to a codec that coerces spellings, and leaves all judging to the schema.
import { never, type Mixed } from 'io-ts'
import { nullable } from '../../codecs/absence/nullable.js'
import { optional } from '../../codecs/absence/optional.js'
import { max, maxLength, min, minLength, pattern, rule, type Rule } from '../../codecs/checks/rules.js'
import { array } from '../../codecs/containers/array.js'
import { record } from '../../codecs/containers/record.js'
import { struct } from '../../codecs/containers/struct.js'
import { tuple } from '../../codecs/containers/tuple.js'
import { membersOf } from '../../codecs/core/members.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import type { Node } from '../../codecs/core/node.js'
import { FAILED } from '../../codecs/core/reading.js'
import { enumOf } from '../../codecs/scalars/enum-of.js'
import { jbool } from '../../codecs/scalars/jbool.js'
import { lenientString } from '../../codecs/scalars/lenient-string.js'
import { recursive } from '../../codecs/wrappers/recursive.js'
import { union } from '../../codecs/wrappers/union.js'
import type { Expression, NamedPlan, Plan, StructPlan } from '../plan/plan.js'
import { ONLY_NULL, resolved } from '../schema/unions.js'
import { around, asMember, handedOn, integer, Misfit, number, tolerant } from './coercer-parts.js'

const RULES: Partial<Record<string, (argument: never, message: string) => Rule<never>>> = {
  min,
  max,
  minLength,
  maxLength,
  pattern,
  rule,
}

function rulesOf(expressions: readonly Expression[]): Rule<unknown>[] {
  return expressions.flatMap((expression) => {
    const [first] = expression.kind === 'call' ? expression.args : []
    const argument = first && 'value' in first ? first.value : undefined
    const make = expression.kind === 'call' ? RULES[expression.name] : undefined
    return make && argument !== undefined ? (make(argument as never, '') as Rule<unknown>) : []
  })
}

const isConstant = (plan: Plan): boolean =>
  plan.kind === 'enumOf' || ((plan.kind === 'optional' || plan.kind === 'nullable') && isConstant(plan.inner))

const isNumeric = (plan: Plan): boolean => /^lenient(?:Int|Number)$/.test(resolved(plan).kind)

export function coercerOf(root: NamedPlan): Mixed {
  const known = new Map<NamedPlan, Mixed>()
  const part = (plan: Plan, codec = of(plan), mustBeThere = false): Mixed =>
    tolerant(
      codec,
      isConstant(plan) ? Misfit.Constant : Misfit.Value,
      plan.kind !== 'optional',
      mustBeThere && plan.kind !== 'optional',
    )

  /** Keys match loosely only where a required one is missing, since an object that fits must stay as it is. */
  function objectOf({ fields, options, rest }: StructPlan): Mixed {
    const others = rest
      ? part(rest)
      : handedOn(
          options.unknown === 'reject'
            ? Misfit.Value
            : options.unknown === 'keep'
              ? Misfit.None
              : Misfit.UnnamedKey,
        )
    const codecs = fields.map(({ plan }) => of(plan))
    const structOf = (keys: 'exact' | 'loose'): Node =>
      nodeOf(
        struct(
          Object.fromEntries(
            fields.map(({ key, plan }, at) => [key, part(plan, codecs[at], keys === 'exact')]),
          ),
          { keys, rest: others },
        ),
      )
    const [exact, loose] = [structOf('exact'), structOf('loose')]
    const required = fields.filter(({ plan }) => plan.kind !== 'optional').map(({ key }) => key)
    return around(exact, (input, reading) => {
      // Refused, `[]` can still stand for no value.
      if (required.length > 0 && Array.isArray(input)) return reading.fail('type', 'an object', input)
      const members = membersOf(input)
      const isThere = (key: string): boolean => members?.values[members.keys.indexOf(key)] !== undefined
      return (required.every(isThere) ? exact : loose).read(input, reading)
    })
  }

  /** A rule refuses nothing here. It only helps a union to choose. */
  function judged(inner: Node, rules: readonly Rule<unknown>[]): Mixed {
    return around(inner, (input, reading) => {
      const value = inner.read(input, reading)
      if (value !== FAILED && reading.trials && !rules.every(({ test }) => test(value)))
        reading.stripped += Misfit.Value
      return value
    })
  }

  function of(plan: Plan): Mixed {
    if (plan === ONLY_NULL) return nullable(never)
    switch (plan.kind) {
      case 'ref': {
        const { to } = plan
        if (!known.has(to))
          known.set(
            to,
            recursive(to.hint, () => of(to.plan)),
          )
        return known.get(to)!
      }
      case 'struct':
        return objectOf(plan)
      case 'record': {
        const codec = record(part(plan.inner))
        const inner = nodeOf(codec)
        // ArkType describes `object` so, and takes a list for one.
        return plan.inner.kind === 'anyJson'
          ? around(inner, (input, reading) =>
              Array.isArray(input) && input.length > 0
                ? reading.fail('type', 'an object', input)
                : inner.read(input, reading),
            )
          : codec
      }
      case 'array':
        return array(part(plan.inner))
      case 'tuple': {
        const inner = nodeOf(
          tuple(
            plan.items.map((item) => part(item)),
            { rest: plan.rest ? part(plan.rest) : handedOn(Misfit.Value) },
          ),
        )
        return around(inner, (input, reading) => {
          const items = inner.read(input, reading)
          // A missing item stays missing.
          return items === FAILED ? items : (items as unknown[]).slice(0, (input as unknown[]).length)
        })
      }
      case 'union':
        return union(
          // A tie goes to the first, and digits are a number before they are a boolean or text.
          plan.items
            .toSorted((a, b) => Number(isNumeric(b)) - Number(isNumeric(a)))
            .map((item) =>
              resolved(item).kind === 'anyJson' ? handedOn(Misfit.Undescribed) : asMember(of(item)),
            ),
        )
      case 'optional':
        return optional(of(plan.inner))
      case 'nullable':
        return nullable(of(plan.inner))
      case 'check':
        return judged(nodeOf(of(plan.inner)), rulesOf(plan.rules))
      case 'enumOf':
        return enumOf(plan.values)
      case 'lenientInt':
        return integer
      case 'lenientNumber':
        return number
      case 'lenientString':
        return lenientString
      case 'jbool':
        return jbool
      default:
        return handedOn(Misfit.None)
    }
  }

  return part({ kind: 'ref', to: root })
}
