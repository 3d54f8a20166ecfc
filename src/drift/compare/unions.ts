// Which member of a union an upstream meant, where none reads its value whole.
import { Members } from '../../../codecs/core/members.js'
import { textOf } from '../../../codecs/core/numeral.js'
import { FAILED } from '../../../codecs/core/reading.js'
import { fold } from '../../../codecs/core/spellings.js'
import type { Plan } from '../../plan/plan.js'
import { child, type Located } from '../../schema/document.js'
import { choiceOfPlan, schemasOfPlan } from '../../schema/origins.js'
import { resolved } from '../../schema/unions.js'
import { isPlainWord } from '../data-like.js'
import type { Codecs } from './codecs.js'
import { hasDrift, type Departure } from './departure.js'

type Union = Plan & { readonly kind: 'union' | 'tagged' | 'discriminated' }

interface Inspecting {
  readonly codecs: Codecs
  inspect(plan: Plan, value: unknown, place: readonly Located[]): Departure[]
}

/** Each step outweighs any number of those below it. */
const enum Cost {
  Any = 0.001,
  KeyWithDrift = 1,
  Key = 3,
  UnknownVariant = 1e5,
  Tag = 1e6,
  Type = 1e9,
}

/** True for a value of a field that can hold just one, or that the union names as its tag. */
function isWrongTag({ kind, path, plan }: Departure, tagKey: string | undefined): boolean {
  if (kind !== 'unknown_value' || path.length !== 1 || path[0] === null) return false
  return path[0] === tagKey || plan?.kind !== 'enumOf' || plan.values.length === 1
}

/** How far a value is from a schema. A key counts once, so that one which is known beats one which is not. */
export function distanceOf(departures: readonly Departure[], tagKey?: string): number {
  const drift = departures.filter(({ isSpelling }) => !isSpelling)
  const costOf = (departure: Departure): number => {
    if (departure.path.length > 0) return isWrongTag(departure, tagKey) ? Cost.Tag : Cost.Any
    if (departure.kind === 'unknown_variant') return Cost.UnknownVariant
    return departure.kind === 'type' || departure.kind === 'null' ? Cost.Type : Cost.Key
  }
  const keys = new Set(drift.flatMap(({ path }) => path.slice(0, 1)))
  return drift.reduce((sum, each) => sum + costOf(each), keys.size * Cost.KeyWithDrift)
}

export function leastBy<A>(items: readonly A[], measure: (item: A) => number): A | undefined {
  const measures = items.map(measure)
  return items[measures.indexOf(Math.min(...measures))]
}

/** The member that joins several of an `anyOf` has no schema of its own. */
function isWritten(member: Plan): boolean {
  const core = resolved(member)
  return core.kind !== 'struct' || schemasOfPlan.has(core)
}

function namedMember(union: Union, tag: string | undefined): Plan | undefined {
  if (union.kind !== 'discriminated') return undefined
  if (tag === undefined) return union.fallback
  const memberWith = (test: (each: string) => boolean): Plan | undefined =>
    union.items[union.tags.findIndex((tags) => tags.some(test))]
  return (
    memberWith((each) => each === tag) ?? memberWith((each) => fold(each) === fold(tag)) ?? union.fallback
  )
}

/** The member that the client takes, if any reads the value. */
function takenMember(codecs: Codecs, members: readonly Plan[], value: unknown): Plan | undefined {
  const readings = members
    .map((member) => ({ member, verdict: codecs.judge(member, value) }))
    .filter(({ verdict }) => verdict.value !== FAILED)
  return leastBy(readings, ({ verdict }) => verdict.stripped * Cost.Type + verdict.coercions)?.member
}

/** True where the object lacks what the member requires, and half of its keys beside the tag are new to it. */
function isOtherKind(departures: readonly Departure[], { keys }: Members): boolean {
  const countOf = (wanted: Departure['kind']): number =>
    departures.filter(({ kind, path }) => kind === wanted && path.length === 0).length
  return countOf('missing') > 0 && countOf('unknown_key') * 2 >= Math.max(1, keys.length - 1)
}

/** Beside a number or a date, an enum lists a few special words, and other text is that member's data. */
function besideScalars(departure: Departure, members: readonly Plan[]): Departure {
  const { kind, path, value } = departure
  if (kind !== 'unknown_value' || path.length > 0 || isPlainWord(value)) return departure
  const isOpen = (member: Plan): boolean =>
    !['enumOf', 'struct', 'record', 'array', 'tuple', 'jbool'].includes(resolved(member).kind)
  return members.some(isOpen) ? { ...departure, isData: true } : departure
}

/** A union with a tag has chosen the member, so no other key of the object is one. */
const cleared = (departure: Departure, object: unknown): Departure =>
  departure.suspects
    ? { ...departure, suspects: departure.suspects.filter(({ suspect }) => suspect.object !== object) }
    : departure

export function inspectUnion(
  inspector: Inspecting,
  union: Union,
  value: unknown,
  place: readonly Located[],
): Departure[] {
  const { codecs } = inspector
  const verdict = codecs.judge(union, value)
  if (!verdict.isLossy && !verdict.isRespelled) return []
  const tagKey = 'key' in union ? union.key : undefined
  const inspect = (member: Plan | undefined): Departure[] =>
    (member ? inspector.inspect(member, value, place) : []).map((each) =>
      besideScalars(tagKey === undefined ? each : cleared(each, value), union.items),
    )
  const sentAt = (key: string | undefined): unknown =>
    value instanceof Members && key !== undefined ? value.values[value.keys.indexOf(key)] : undefined
  const tag = sentAt(tagKey)
  const named = namedMember(union, typeof tag === 'boolean' ? String(tag) : textOf(tag))
  if (named) return inspect(named)
  const members = union.items.filter(isWritten)
  if (!verdict.isLossy)
    return inspect(takenMember(codecs, members, value)).filter(({ isSpelling }) => isSpelling)

  const all = members.map(inspect)
  const closest = leastBy(all, (departures) => distanceOf(departures, tagKey)) ?? []
  if (!hasDrift(closest)) return inspect(takenMember(codecs, members, value))
  const [first] = closest
  if (first.kind === 'type' && first.path.length === 0)
    return [{ ...first, plan: union, isStranger: all.some(([each]) => each?.isStranger) }]

  const hasWrongTag = (departures: readonly Departure[], key: unknown): boolean =>
    departures.some((each) => each.path[0] === key && isWrongTag(each, tagKey))
  const sharedTag = closest
    .flatMap((each) => (isWrongTag(each, tagKey) ? each.path[0]! : []))
    .sort()
    .find((key) => all.filter((departures) => hasWrongTag(departures, key)).length > 1)
  // A discriminator that no enum holds is free text: its value alone shows no new member.
  const isNewKind =
    union.kind === 'discriminated' &&
    verdict.value === FAILED &&
    value instanceof Members &&
    (hasWrongTag(closest, tagKey) || isOtherKind(closest, value))
  const key = sharedTag ?? (isNewKind ? tagKey : undefined)
  const choice = choiceOfPlan.get(union)
  if (typeof sentAt(key) !== 'string' || !choice || choice.keyword === 'allOf') return closest
  const isData = !closest.some((each) => each.path[0] === key && isWrongTag(each, tagKey) && !each.isData)
  const schemas = [child(choice.owner, choice.keyword)]
  return [{ kind: 'unknown_variant', path: [], schemas, key: key!, value, isData }]
}
