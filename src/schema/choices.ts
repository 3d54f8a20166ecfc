// oneOf, anyOf and OpenAPI's discriminator.
import type { JsonValue } from '../../codecs/core/json-value.js'
import type { Plan, PlanContext } from '../plan/plan.js'
import { demandsOf, type Conjunction } from './conjunction.js'
import type { Translate } from './containers.js'
import { child, children, keywordsOf, nameOf, pointerOf, type Located } from './document.js'
import { choiceOfPlan, type Choice } from './origins.js'
import { overlapOf } from './overlap.js'
import type { References } from './references.js'
import { CHOICE_KEYWORDS, tagKeyOf, Tags } from './tags.js'
import type { Translation } from './translation.js'
import { areDisjoint, tagOf, unionOf } from './unions.js'
import type { Use } from './use.js'

function without(schema: Located, ...keywords: string[]): Located {
  const entries = Object.entries(keywordsOf(schema)).filter(([keyword]) => !keywords.includes(keyword))
  return { ...schema, value: Object.fromEntries(entries) as JsonValue }
}

export class Choices {
  /** Judging a union takes the plans of its members, which come later. */
  private readonly pending: (() => void)[] = []

  constructor(
    private readonly references: References,
    private readonly translation: Translation,
    private readonly tags: Tags,
    private readonly translate: Translate,
    private readonly refer: (target: Located) => Plan,
    private readonly use: Use,
  ) {}

  /** A union in which each branch is joined with all else that applies; undefined where there is no choice. */
  plan(schemas: readonly Located[], parts: readonly Located[], context: PlanContext): Plan | undefined {
    const choice = this.openChoice(parts)
    if (!choice) return schemas.length === 1 ? this.family(schemas[0], context) : undefined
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
      return this.translate([...more, branch], {
        ...context,
        name: target && more.length > 0 ? `${context.name} ${name}` : name,
      })
    })
    return this.choose(
      items,
      choice,
      parts.findLast((part) => tagKeyOf(part) !== undefined),
      context,
    )
  }

  /** What `plan` left in place is a base's choice that has been made already, or one with nothing to choose. */
  markSettled(schemas: Conjunction): void {
    for (const keyword of CHOICE_KEYWORDS) schemas.take(keyword, Array.isArray)
    schemas.take('discriminator')
  }

  complete(): void {
    for (const step of this.pending.splice(0)) step()
  }

  /** OpenAPI lets a base name the discriminator. It is then any of the schemas that extend it, or itself. */
  private family(base: Located, context: PlanContext): Plan | undefined {
    const subtypes = this.tags.subtypesOf(base)
    const owner = subtypes.length > 0 && this.tags.ownerOf(base)
    if (!owner) return undefined
    const itself = this.translate([base, { value: { allOf: [] }, path: [...base.path, 'itself'] }], {
      ...context,
      name: `${context.name} itself`,
    })
    const items = [itself, ...subtypes.map((subtype) => this.refer(subtype))]
    return this.choose(
      items,
      { owner: base, keyword: 'allOf', branches: [base, ...subtypes] },
      owner,
      context,
    )
  }

  /** `tagger` is the schema with the discriminator. */
  private choose(
    all: readonly Plan[],
    choice: Choice,
    tagger: Located | undefined,
    context: PlanContext,
  ): Plan {
    const plan = unionOf(all, false, this.use === 'coercing')
    const union = plan.kind === 'nullable' ? plan.inner : plan
    if (union.kind !== 'union' || this.use === 'coercing') return plan
    choiceOfPlan.set(union, choice)
    this.pending.push(() => {
      const wanted = tagger && tagKeyOf(tagger)
      const key = tagOf(union.items, wanted)
      if (key !== undefined) return Object.assign(union, { kind: 'tagged', key })
      const tags = tagger ? this.tags.tagsOf(tagger, choice.branches) : []
      const byItem = union.items.map((item) =>
        all.flatMap((each, at) =>
          (each.kind === 'nullable' ? each.inner : each) === item ? (tags[at] ?? []) : [],
        ),
      )
      if (byItem.flat().length > 0)
        return Object.assign(union, { kind: 'discriminated', key: wanted, tags: byItem })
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
