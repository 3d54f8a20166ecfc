// Says why the client refuses or strips a value. The client's own codecs judge; this finds the schemas at fault.
import { objectMembers } from '../../../codecs/containers/read-struct.js'
import { CONTESTED, KeyMatcher, UNKNOWN } from '../../../codecs/core/key-matcher.js'
import { hasIndexKeys, isEmptyContainer, Members, membersOf } from '../../../codecs/core/members.js'
import { Memo } from '../../../codecs/core/memo.js'
import { numeralOf } from '../../../codecs/core/numeral.js'
import { FAILED } from '../../../codecs/core/reading.js'
import type { Plan, StructPlan } from '../../plan/plan.js'
import { child, type Located } from '../../schema/document.js'
import { originOfRule, schemasOfPlan } from '../../schema/origins.js'
import { NOTHING } from '../../schema/translation.js'
import { isDataAmong } from '../data-like.js'
import type { Codecs } from './codecs.js'
import { EACH, hasDrift, typeOf, type Departure, type Path, type Suspect } from './departure.js'
import { inspectUnion } from './unions.js'

type Of<K extends Plan['kind']> = Plan & { readonly kind: K }

/** The schemas that are written where a value stands. */
type Place = readonly Located[]

const under = (step: Path[number], departures: readonly Departure[]): Departure[] =>
  departures.map((each) => ({ ...each, path: [step, ...each.path] }))

const schemasOf = (plan: Plan): readonly Located[] => schemasOfPlan.get(plan) ?? []

/** What the schemas of a container have under these keys. */
const inside = (plan: Plan, ...keys: (string | number)[]): Located[] =>
  schemasOf(plan)
    .map((schema) => keys.reduce(child, schema))
    .filter(({ value }) => value !== undefined && !Array.isArray(value))

const otherValues = (plan: Plan): Located[] =>
  ['additionalProperties', 'unevaluatedProperties'].flatMap((keyword) => inside(plan, keyword))

function misfit(plan: Plan, value: unknown, place: Place): Departure[] {
  return [{ kind: value === null ? 'null' : 'type', path: [], schemas: place, value, plan }]
}

/** Marks all departures of an object that may have another's tag. */
function withSuspects(departures: Departure[], object: unknown, place: Place): Departure[] {
  const suspects = departures.flatMap((tag): Suspect | [] => {
    const { kind, path, value, isSpelling } = tag
    const isWord = kind === 'unknown_value' && typeof value === 'string' && !isSpelling
    return isWord && path.length === 1 && path[0] !== EACH ? { object, place, key: path[0], tag } : []
  })
  if (suspects.length === 0 || place.length === 0) return departures
  return departures.map((each) => ({
    ...each,
    suspects: [
      ...suspects.map((suspect) => ({ suspect, depth: each.path.length })),
      ...(each.suspects ?? []),
    ],
  }))
}

const matchers = new WeakMap<StructPlan, KeyMatcher>()

function matcherOf(plan: StructPlan): KeyMatcher {
  if (!matchers.has(plan))
    matchers.set(
      plan,
      new KeyMatcher(
        plan.fields.map(({ key }) => [key]),
        true,
      ),
    )
  return matchers.get(plan)!
}

/** Serves one response. */
export class Inspector {
  /** The members of nested unions share structs, and would otherwise double the work at every level. */
  private readonly known = new Memo<Departure[]>()

  constructor(readonly codecs: Codecs) {}

  inspect(plan: Plan, value: unknown, place: Place): Departure[] {
    switch (plan.kind) {
      case 'ref':
        return this.inspect(plan.to.plan, value, place)
      case 'optional':
      case 'nullable':
        return this.absence(plan as Of<'optional'>, value, place)
      case 'check':
        return this.check(plan, value, place)
      case 'union':
      case 'tagged':
      case 'discriminated':
        return value === null && this.refuses(plan, value)
          ? misfit(plan, value, place)
          : inspectUnion(this, plan, value, place)
      case 'struct':
        return this.struct(plan, value, place)
      case 'record': {
        const values = membersOf(value)?.values ?? value
        return Array.isArray(values)
          ? this.each(plan.inner, values, otherValues(plan))
          : misfit(plan, value, place)
      }
      case 'array': {
        const values = value instanceof Members && hasIndexKeys(value) ? value.values : value
        return Array.isArray(values)
          ? this.each(plan.inner, values, inside(plan, 'items'))
          : misfit(plan, value, place)
      }
      case 'tuple':
        return Array.isArray(value) ? this.tuple(plan, value) : misfit(plan, value, place)
      default:
        return plan.kind !== 'anyJson' && this.refuses(plan, value) ? this.scalar(plan, value, place) : []
    }
  }

  private refuses(plan: Plan, value: unknown): boolean {
    return this.codecs.read(plan, value) === FAILED
  }

  private each(plan: Plan, values: readonly unknown[], place: Place): Departure[] {
    return under(
      EACH,
      values.flatMap((item) => this.inspect(plan, item, place)),
    )
  }

  private absence(plan: Of<'optional'>, value: unknown, place: Place): Departure[] {
    if (value === null) return []
    const mayBePlaceholder = !['array', 'object'].includes(typeOf(value)) || isEmptyContainer(value)
    const read = mayBePlaceholder ? this.codecs.read(plan, value) : FAILED
    if (read === null) return []
    if (read !== undefined) return this.inspect(plan.inner, value, place)
    // Among other words, "none" is one more.
    const word = this.inspect(plan.inner, value, place).find(({ kind }) => kind === 'unknown_value')
    return [{ ...(word ?? { kind: 'placeholder', path: [], schemas: place, value, plan }), isSpelling: true }]
  }

  private check(plan: Of<'check'>, value: unknown, place: Place): Departure[] {
    const inner = this.inspect(plan.inner, value, place)
    const read = this.codecs.read(plan.inner, value)
    // A list can be too long, whatever its items are.
    const judged = read === FAILED && plan.inner.kind === 'array' && Array.isArray(value) ? value : read
    const broken = judged === FAILED ? [] : plan.rules.filter((rule) => !this.codecs.passes(rule, judged))
    return inner.concat(
      broken.flatMap((rule): Departure[] => {
        const keyword = originOfRule.get(rule)?.keyword
        if (keyword) return [{ kind: 'constraint', path: [], schemas: [keyword], value }]
        if (plan.inner.kind !== 'jbool') return misfit(plan, value, place)
        return [{ kind: 'unknown_value', path: [], schemas: place, value: read, plan }]
      }),
    )
  }

  private scalar(plan: Plan, value: unknown, place: Place): Departure[] {
    const type = typeOf(value)
    if (plan.kind === 'enumOf' && plan.values.some((each) => typeof each === type)) {
      const isData = isDataAmong(plan.values, value)
      return [{ kind: 'unknown_value', path: [], schemas: place, value, plan, isData }]
    }
    const isOwnType =
      plan.kind === 'lenientDate' || plan.kind === 'around'
        ? type === 'string'
        : numeralOf(value) !== undefined
    const schemas = schemasOf(plan)
    return isOwnType && schemas.length > 0
      ? [{ kind: 'format', path: [], schemas, value, plan }]
      : misfit(plan, value, place)
  }

  private tuple(plan: Of<'tuple'>, values: readonly unknown[]): Departure[] {
    const broken = (keywords: readonly Located[]): Departure[] =>
      keywords.map((keyword) => ({ kind: 'constraint', path: [], schemas: [keyword], value: values }))
    const rest = ['items', 'additionalItems', 'unevaluatedItems'].flatMap((keyword) => inside(plan, keyword))
    const more = values.slice(plan.items.length)
    const placeAt = (index: number): Place => [
      ...inside(plan, 'prefixItems', index),
      ...inside(plan, 'items', index),
    ]
    return [
      ...plan.items
        .slice(0, values.length)
        .flatMap((item, index) => under(EACH, this.inspect(item, values[index], placeAt(index)))),
      ...(plan.items.slice(values.length).some((item) => this.refuses(item, undefined))
        ? broken(inside(plan, 'minItems'))
        : []),
      ...(plan.rest ? this.each(plan.rest, more, rest) : []),
      ...(!plan.rest && more.length > 0
        ? broken([...inside(plan, 'maxItems'), ...rest.filter(({ value }) => value === false)])
        : []),
    ]
  }

  private struct(plan: StructPlan, value: unknown, place: Place): Departure[] {
    const members = objectMembers(value)
    if (!members) return misfit(plan, value, place)
    const departures = (this.known.at(plan).at(value).value ??= this.fields(plan, members))
    // An envelope or an error in the place of a record says nothing about the record's keys.
    const isStranger =
      (Array.isArray(value) || members.keys.length > 0) &&
      matcherOf(plan).match(members.keys).isBlank &&
      departures.some(({ kind }) => kind === 'missing')
    return isStranger
      ? [{ ...misfit(plan, value, place)[0], isStranger: !Array.isArray(value) }]
      : withSuspects(departures, value, place)
  }

  private fields(plan: StructPlan, { keys, values }: Members): Departure[] {
    const schemas = schemasOf(plan)
    const { fieldOf, keyOf } = matcherOf(plan).match(keys)
    const sent = keys.flatMap((key, index): Departure[] => {
      const value = values[index]
      const field = plan.fields[fieldOf[index]]
      const declared = inside(plan, 'properties', field?.key ?? key)
      if (field) {
        const departures = this.inspect(field.plan, value, declared.length > 0 ? declared : otherValues(plan))
        if (key === field.key || value === null) return under(field.key, departures)
        // Where it does not fit the field that it resembles, it is a key of its own.
        const isSpelling = !hasDrift(departures)
        return [{ kind: isSpelling ? 'loose_key' : 'unknown_key', path: [], schemas, key, value, isSpelling }]
      }
      if (fieldOf[index] !== CONTESTED && plan.rest)
        return under(EACH, this.inspect(plan.rest, value, otherValues(plan)))
      // To the client, a key that holds null is a key that is not there.
      if (value === null || (fieldOf[index] !== CONTESTED && plan.options.unknown === 'keep')) return []
      // The client has no field for a property that no value can satisfy.
      if (declared.length > 0) return under(key, misfit(NOTHING, value, declared))
      return [{ kind: 'unknown_key', path: [], schemas, key, value }]
    })
    const missing = plan.fields
      .filter((field, index) => keyOf[index] === UNKNOWN && this.refuses(field.plan, undefined))
      .map(({ key, plan }): Departure => ({ kind: 'missing', path: [], schemas, key, plan }))
    return sent.concat(missing)
  }
}
