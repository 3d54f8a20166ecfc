// oneOf, anyOf and OpenAPI's discriminator.
import type { JsonValue } from '../../codecs/core/json-value.js'
import type { UnionOptions } from '../../codecs/wrappers/union.js'
import type { Plan, PlanContext } from '../plan/plan.js'
import { Combinations } from './combinations.js'
import { allowsNull, demandsOf, type Conjunction } from './conjunction.js'
import type { Translate } from './containers.js'
import { child, children, keywordsOf, nameOf, pointerOf, type Located } from './document.js'
import { choiceOfPlan, type Choice } from './origins.js'
import { overlapOf } from './overlap.js'
import { referenceOf, type References } from './references.js'
import { CHOICE_KEYWORDS, defaultMappingOf, tagKeyOf, Tags } from './tags.js'
import type { Translation } from './translation.js'
import { areDisjoint, mayStripKeys, tagOf, unionOf } from './unions.js'
import type { Use } from './use.js'

function without(schema: Located, ...keywords: string[]): Located {
  const entries = Object.entries(keywordsOf(schema)).filter(([keyword]) => !keywords.includes(keyword))
  return { ...schema, value: Object.fromEntries(entries) as JsonValue }
}

/** A discriminator also tells apart the members of a branch that is nothing but a choice. */
function flattened(branch: Located): Located[] {
  const [keyword, ...others] = demandsOf(branch)
  const isBare = others.length === 0 && CHOICE_KEYWORDS.includes(keyword) && !allowsNull(branch)
  return isBare && Array.isArray(keywordsOf(branch)[keyword])
    ? children(child(branch, keyword)).flatMap(flattened)
    : [branch]
}

const withoutNull = (plan: Plan): Plan => (plan.kind === 'nullable' ? plan.inner : plan)

export class Choices {
  private readonly combinations: Combinations
  /** Judging a union takes the plans of its members, which come later. */
  private readonly pending: (() => void)[] = []

  constructor(
    private readonly references: References,
    private readonly translation: Translation,
    private readonly tags: Tags,
    private readonly translate: Translate,
    private readonly refer: (target: Located) => Plan,
    private readonly use: Use,
  ) {
    this.combinations = new Combinations(translation, use)
  }

  /** A union in which each branch is joined with all else that applies; undefined where there is no choice. */
  plan(schemas: readonly Located[], parts: readonly Located[], context: PlanContext): Plan | undefined {
    const open = this.openChoice(parts)
    if (!open) return this.inherited(schemas, parts, context)
    const tagger = parts.findLast((part) => tagKeyOf(part) !== undefined)
    const choice = tagger
      ? { ...open, branches: this.withDefault(open.branches.flatMap(flattened), tagger, open.owner, context) }
      : open
    const { owner, keyword, branches } = choice
    const rest = parts.map((part) => {
      const settled = pointerOf(part) === pointerOf(owner) ? [keyword, 'discriminator'] : []
      const isResolved = this.references.targetOf(part) !== undefined
      return without(
        part,
        ...settled,
        ...(isResolved ? ['$ref'] : []),
        'allOf',
        'description',
        'default',
        'deprecated',
        'nullable',
        'x-nullable',
      )
    })
    const items = branches.map((branch) => {
      const target = this.references.targetOf(branch)
      const { title } = keywordsOf(branch)
      const name = target ? nameOf(target) : typeof title === 'string' ? title : `${context.name} option`
      // A branch that extends the schema which lists it has all that already.
      const inherited = new Set(this.references.expand([branch]).map(pointerOf))
      const more = this.beyond(
        rest.filter((part) => !inherited.has(pointerOf(part))),
        branch,
      ).filter((part) => demandsOf(part).length > 0)
      const inner = { ...context, name: target && more.length > 0 ? `${context.name} ${name}` : name }
      const translate = (): Plan => this.translate([...more, branch], inner)
      return more.length > 0 ? this.combinations.plan(more, branch, inner, translate) : translate()
    })
    return this.choose(items, choice, tagger, context)
  }

  private indexOfDefault(branches: readonly Located[], tagger: Located): number {
    const fallback = this.tags.defaultOf(tagger)
    const isIt = (schema: Located | undefined): boolean =>
      Boolean(schema && fallback && pointerOf(schema) === pointerOf(fallback))
    return branches.findIndex((branch) => isIt(branch) || isIt(this.references.targetOf(branch)))
  }

  /** The schema that `defaultMapping` names is a member, listed or not. */
  private withDefault(branches: Located[], tagger: Located, owner: Located, context: PlanContext): Located[] {
    const mapping = defaultMappingOf(tagger)
    if (mapping.value === undefined || this.indexOfDefault(branches, tagger) >= 0) return branches
    const fallback = this.tags.defaultOf(tagger)
    if (!fallback) this.translation.warn(mapping, context, 'Not used, as it leads to nothing: defaultMapping')
    if (!fallback || pointerOf(fallback) === pointerOf(owner)) return branches
    const isReference = this.references.resolve(mapping.value, mapping) !== undefined
    const $ref = isReference ? mapping.value! : referenceOf(pointerOf(fallback))
    return [...branches, { value: { $ref }, path: mapping.path }]
  }

  /** Any one of the list of `items` that `owner` has, or `tuple`. */
  ofItems(owner: Located, tuple: Plan, context: PlanContext): Plan {
    const branches = children(child(owner, 'items'))
    const items = branches.map((branch) =>
      this.translate([branch], { ...context, name: `${context.name} option` }),
    )
    return this.choose([...items, tuple], { owner, keyword: 'items', branches }, undefined, context)
  }

  /** What `plan` left in place is a base's choice that has been made already, or one with nothing to choose. */
  markSettled(schemas: Conjunction): void {
    for (const keyword of CHOICE_KEYWORDS) schemas.take(keyword, Array.isArray)
    schemas.take('discriminator')
  }

  complete(): void {
    for (const step of this.pending.splice(0)) step()
  }

  /** Where the schemas are a base with subtypes, or refer to one. */
  private inherited(
    schemas: readonly Located[],
    parts: readonly Located[],
    context: PlanContext,
  ): Plan | undefined {
    const base = this.tags.referredBase(schemas, parts)
    if (!base) return schemas.length === 1 ? this.family(schemas[0], [], context) : undefined
    const own = new Set(this.references.expand([base]).map(pointerOf))
    const adds = (part: Located): boolean =>
      demandsOf(part).some((keyword) =>
        keyword === 'type'
          ? ![keywordsOf(part).type].flat().includes('object')
          : !/^(?:\$ref|allOf)$/.test(keyword),
      )
    const isPlain = parts.every((part) => own.has(pointerOf(part)) || !adds(part))
    return isPlain ? this.refer(base) : this.family(base, schemas, context)
  }

  /**
   * OpenAPI lets a base name the discriminator. It is then any of the schemas that extend it, or itself.
   * Each is joined with `more`.
   */
  private family(base: Located, more: readonly Located[], context: PlanContext): Plan | undefined {
    const subtypes = this.tags.subtypesOf(base)
    const owner = subtypes.length > 0 && this.tags.ownerOf(base)
    if (!owner) return undefined
    const joined = (member: Located, name: string, ...marks: Located[]): Plan =>
      this.translate([member, ...marks, ...more], { ...context, name: `${context.name} ${name}` })
    // The default of a base is none for a subtype that it does not extend.
    const branches =
      pointerOf(owner) === pointerOf(base)
        ? this.withDefault([base, ...subtypes], owner, base, context)
        : [base, ...subtypes]
    const items = [
      joined(base, 'itself', { value: { allOf: [] }, path: [...base.path, 'itself'] }),
      ...subtypes.map((subtype) =>
        more.length > 0 ? joined(subtype, nameOf(subtype)) : this.refer(subtype),
      ),
      ...branches.slice(subtypes.length + 1).map((branch) => this.translate([branch], context)),
    ]
    return this.choose(items, { owner: base, keyword: 'allOf', branches }, owner, context)
  }

  /** `tagger` is the schema with the discriminator. */
  private choose(
    all: readonly Plan[],
    choice: Choice,
    tagger: Located | undefined,
    context: PlanContext,
  ): Plan {
    const plan = unionOf(all, false, this.use === 'coercing')
    const union = withoutNull(plan)
    // A lone member that is a union has been judged as the choice that it came from.
    if (union.kind !== 'union' || this.use === 'coercing' || all.map(withoutNull).includes(union)) return plan
    choiceOfPlan.set(union, choice)
    this.pending.push(() => {
      const wanted = tagger && tagKeyOf(tagger)
      const chosen = tagger && all[this.indexOfDefault(choice.branches, tagger)]
      const fallback = union.items.find((item) => chosen && item === withoutNull(chosen))
      const key = fallback ? undefined : tagOf(union.items, wanted)
      if (key !== undefined) return Object.assign(union, { kind: 'tagged', key })
      const options = (tagKey?: string): UnionOptions | undefined =>
        mayStripKeys(union.items, tagKey) ? { looser: 'reject' } : undefined
      const tags = tagger ? this.tags.tagsOf(tagger, choice.branches) : []
      const byItem = union.items.map((item) =>
        all.flatMap((each, at) => (withoutNull(each) === item ? (tags[at] ?? []) : [])),
      )
      if (fallback || byItem.flat().length > 0)
        return Object.assign(union, {
          kind: 'discriminated',
          key: wanted,
          tags: byItem,
          fallback,
          options: options(wanted),
        })
      Object.assign(union, { options: options() })
      const overlap = choice.keyword === 'anyOf' && overlapOf(union.items, context)
      if (overlap) Object.assign(union, { items: [...union.items, overlap] })
      else if (wanted !== undefined)
        this.translation.warn(choice.owner, context, 'Not used: discriminator; the best fit is taken')
      else if (choice.keyword === 'oneOf' && !areDisjoint(union.items))
        this.translation.warn(
          choice.owner,
          context,
          'Not checked: that only one of oneOf fits; the best fit is taken',
        )
    })
    return plan
  }

  /** A bare `type` that the branch repeats adds nothing, and would cost the branch its name. */
  private beyond(rest: readonly Located[], branch: Located): Located[] {
    const { type } = keywordsOf(this.references.targetOf(branch) ?? branch)
    return rest.map((part) => (keywordsOf(part).type === type ? without(part, 'type') : part))
  }

  private openChoice(parts: readonly Located[]): Choice | undefined {
    const pointers = new Set(parts.map(pointerOf))
    const choices = parts.flatMap((owner) =>
      CHOICE_KEYWORDS.filter((keyword) => Array.isArray(keywordsOf(owner)[keyword])).map(
        (keyword): Choice => ({
          owner,
          keyword,
          branches: children(child(owner, keyword)),
        }),
      ),
    )
    // A subtype that extends the schema which lists it has made the choice by being itself.
    const isMade = ({ owner, branches }: Choice): boolean =>
      branches
        .map((branch) => pointerOf(this.references.targetOf(branch) ?? branch))
        .some((pointer) => pointer !== pointerOf(owner) && pointers.has(pointer))
    return choices.find((choice) => !isMade(choice))
  }
}
