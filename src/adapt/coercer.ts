// From a plan to a codec that coerces spellings, and leaves all judging to the schema.
import { never, type Mixed } from 'io-ts'
import { nullable } from '../../codecs/absence/nullable.js'
import { optional } from '../../codecs/absence/optional.js'
import { max, maxLength, min, minLength, pattern, rule, type Rule } from '../../codecs/checks/rules.js'
import { array } from '../../codecs/containers/array.js'
import { record } from '../../codecs/containers/record.js'
import { struct } from '../../codecs/containers/struct.js'
import { tuple } from '../../codecs/containers/tuple.js'
import type { JsonValue } from '../../codecs/core/json-value.js'
import { looseForm } from '../../codecs/core/key-matcher.js'
import { membersOf } from '../../codecs/core/members.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import type { Node } from '../../codecs/core/node.js'
import { FAILED, type Read } from '../../codecs/core/reading.js'
import { jbool } from '../../codecs/scalars/jbool.js'
import { lenientString } from '../../codecs/scalars/lenient-string.js'
import { recursive } from '../../codecs/wrappers/recursive.js'
import { union } from '../../codecs/wrappers/union.js'
import type { Expression, NamedPlan, Plan, StructPlan } from '../plan/plan.js'
import { child, children } from '../schema/document.js'
import { JsonSchemaTranslator, openSource } from '../schema/json-schema.js'
import { ONLY_NULL, resolved } from '../schema/unions.js'
import {
  around,
  asMember,
  asUndescribedMember,
  constants,
  handedOn,
  handingOn,
  integer,
  judged,
  Misfit,
  number,
  tested,
} from './coercer-parts.js'
import { accepts, type Description, type Judge } from './judges.js'
import { reshaping } from './reshaping.js'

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
  resolved(plan).kind === 'enumOf' ||
  ((plan.kind === 'optional' || plan.kind === 'nullable') && isConstant(plan.inner))

const isNumeric = (plan: Plan): boolean => /^lenient(?:Int|Number)$/.test(resolved(plan).kind)

function planOf({ jsonSchema, judges }: Description): [NamedPlan, Map<NamedPlan, Judge>] {
  const root = { value: jsonSchema as JsonValue, path: [] }
  const $defs = child(root, '$defs')
  const source = openSource(root, children($defs))
  const { translation } = source
  const plan = translation.namedPlanOf(root, 'schema')
  const byPlan = new Map(
    Array.from(judges ?? [], ([name, judge]) => [translation.namedPlanOf(child($defs, name), 'part'), judge]),
  )
  translation.complete(new JsonSchemaTranslator(source, 'coercing').plan)
  return [plan, byPlan]
}

/** `asItIs` reads what is handed to the schema unmended. */
export function coercerOf(description: Description, asItIs: Read, isThorough: boolean): Node {
  const [root, judges] = planOf(description)
  const known = new Map<NamedPlan, Mixed>()
  const anything = (misfit: number): Mixed => handedOn(asItIs, misfit)
  // Converters close every object that strips its other keys, so a JSON Schema from the user proves no misfit.
  const forbiddenKey = description.judges ? Misfit.Value : Misfit.UnnamedKey

  /** A fallback or a user's function may fill in a key that JSON Schema calls required. */
  function mayBeMissing(plan: Plan): boolean {
    if (plan.kind === 'nullable') return mayBeMissing(plan.inner)
    if (plan.kind === 'union') return plan.items.some(mayBeMissing)
    if (plan.kind !== 'ref') return plan.kind === 'optional'
    const judge = judges.get(plan.to)
    return judge ? accepts(judge, undefined) : mayBeMissing(plan.to.plan)
  }

  const reshaped = (plan: Plan, codec: Mixed, isItem: boolean): Mixed =>
    isThorough ? reshaping(plan, codec, isItem ? undefined : (item) => reshaped(item, of(item), true)) : codec

  /** With `mustBeThere`, a missing value fails, which sends the compiled reader to the rule of the object. */
  function part(plan: Plan, { codec = of(plan), mustBeThere = false, isItem = false } = {}): Mixed {
    const misfit = isConstant(plan) ? Misfit.Constant : Misfit.Value
    return handingOn(reshaped(plan, codec, isItem), asItIs, misfit, (input, reading) => {
      if (mustBeThere && plan.kind !== 'optional') return reading.fail('missing', 'a value', input)
      if (reading.trials && !mayBeMissing(plan)) reading.stripped += misfit
      return input
    })
  }

  /** Keys match loosely only where a required one is missing, since an object that fits must stay as it is. */
  function objectOf({ fields, options, rest }: StructPlan): Mixed {
    const misfits = { reject: forbiddenKey, keep: Misfit.None, strip: Misfit.UnnamedKey }
    const others = rest ? part(rest) : anything(misfits[options.unknown ?? 'strip'])
    const codecs = fields.map(({ plan }) => of(plan))
    const structOf = (keys: 'exact' | 'loose', mustBeThere = false): Node =>
      nodeOf(
        struct(
          Object.fromEntries(
            fields.map(({ key, plan }, at) => [key, part(plan, { codec: codecs[at], mustBeThere })]),
          ),
          { keys, rest: others },
        ),
      )
    const [whole, loose] = [structOf('exact', true), structOf('loose')]
    let exact: Node | undefined
    const required = fields.filter(({ plan }) => plan.kind !== 'optional')
    return around(whole, (input, reading) => {
      const members = membersOf(input)
      const missing = required.filter(({ key }) => members?.values[members.keys.indexOf(key)] === undefined)
      if (missing.length === 0) return whole.read(input, reading)
      // Refused, `[]` can still stand for no value.
      if (!members) return reading.fail('type', 'an object', input)
      const isMisspelled = (key: string): boolean =>
        members.keys.some((sent) => looseForm(sent) === looseForm(key))
      if (missing.every(({ key, plan }) => !isMisspelled(key) && mayBeMissing(plan)))
        return (exact ??= structOf('exact')).read(input, reading)
      if (isThorough && members.keys.length === 0) return reading.fail('type', 'an object with keys', input)
      return loose.read(input, reading)
    })
  }

  /** A plan that is named for its judge is no part of a circle by itself. */
  function ofNamed(named: NamedPlan): Mixed {
    const { plan, hint } = named
    const judge = judges.get(named)
    if (!judge) return recursive(hint, () => of(plan))
    return judged(of(plan.kind === 'check' ? plan.inner : plan), judge, asItIs)
  }

  function of(plan: Plan): Mixed {
    if (plan === ONLY_NULL) return nullable(never)
    switch (plan.kind) {
      case 'ref': {
        const { to } = plan
        if (!known.has(to)) known.set(to, ofNamed(to))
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
        return array(part(plan.inner, { isItem: true }))
      case 'tuple': {
        const inner = nodeOf(
          tuple(
            plan.items.map((item) => part(item)),
            { rest: plan.rest ? part(plan.rest) : anything(Misfit.Value) },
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
            .map((item) => (resolved(item).kind === 'anyJson' ? asUndescribedMember : asMember)(of(item))),
        )
      case 'optional':
        return optional(of(plan.inner))
      case 'nullable': {
        const inner = nodeOf(nullable(of(plan.inner)))
        // Null fits, whatever a judge inside would say of it.
        return around(inner, (input, reading) => (input === null ? input : inner.read(input, reading)))
      }
      case 'check': {
        const rules = rulesOf(plan.rules)
        return tested(nodeOf(of(plan.inner)), (value) => rules.every(({ test }) => test(value)))
      }
      case 'enumOf':
        return constants(plan.values)
      case 'lenientInt':
        return integer
      case 'lenientNumber':
        return number
      case 'lenientString':
        return lenientString
      case 'jbool':
        return jbool
      default:
        return anything(Misfit.None)
    }
  }

  return nodeOf(part({ kind: 'ref', to: root }))
}
