// oneOf, anyOf and OpenAPI's discriminator.
import type { JsonValue } from '../../codecs/core/json-value.js'
import type { Plan, Site } from '../plan/plan.js'
import type { Conjunction } from './conjunction.js'
import type { Translate } from './containers.js'
import { child, children, keyOf, keywordsOf, pointerOf, type Located } from './document.js'
import type { References } from './references.js'
import type { Translation } from './translation.js'
import { areDisjoint, tagOf, unionOf } from './unions.js'

const KEYWORDS = ['oneOf', 'anyOf']

interface Choice {
  readonly owner: Located
  readonly keyword: string
  readonly branches: readonly Located[]
}

function without(schema: Located, ...keywords: string[]): Located {
  const entries = Object.entries(keywordsOf(schema)).filter(([keyword]) => !keywords.includes(keyword))
  return { ...schema, value: Object.fromEntries(entries) as JsonValue }
}

function tagKeyOf(schema: Located): string | undefined {
  const { propertyName } = keywordsOf(child(schema, 'discriminator'))
  return typeof propertyName === 'string' ? propertyName : undefined
}

export class Choices {
  /** Judging a union takes the plans of its members, which come later. */
  private readonly pending: (() => void)[] = []

  constructor(
    private readonly references: References,
    private readonly translation: Translation,
    private readonly namedSchemas: readonly Located[],
    private readonly translate: Translate,
  ) {}

  /** A union in which each branch is joined with all else that applies; undefined where there is no choice. */
  plan(schemas: readonly Located[], parts: readonly Located[], site: Site): Plan | undefined {
    const choice = this.openChoice(parts) ?? this.subtypesOf(schemas)
    if (!choice) return undefined
    const { owner, keyword, branches } = choice
    const key = tagKeyOf(owner)
    const rest = parts.map((part) => {
      const settled = pointerOf(part) === pointerOf(owner) ? [keyword, 'discriminator'] : []
      return without(part, ...settled, '$ref', 'allOf', 'description', 'default', 'deprecated')
    })
    const items = branches.map((branch) => {
      const target = this.targetOf(branch)
      const { title } = keywordsOf(branch)
      const name = target ? keyOf(target) : typeof title === 'string' ? title : `${site.name} option`
      const tag = key === undefined ? [] : this.tagSchemas(child(owner, 'discriminator'), key, branch)
      const applying = [...(keyword === 'discriminator' ? [] : this.beyond(rest, branch)), branch, ...tag]
      return this.translate(applying, {
        ...site,
        name: target && applying.length > 1 ? `${site.name} ${name}` : name,
      })
    })
    const plan = unionOf(
      items,
      parts.some((part) => keywordsOf(part).nullable === true),
    )
    const union = plan.kind === 'nullable' ? plan.inner : plan
    if (union.kind === 'union') this.pending.push(() => this.judge(union, choice, site))
    return plan
  }

  /** What `plan` left in place is a base's choice that has been made already. */
  markSettled(schemas: Conjunction): void {
    for (const keyword of KEYWORDS) schemas.take(keyword, Array.isArray)
    const inherited = schemas.parts.filter((part) =>
      this.namedSchemas.some((base) => base.value === part.value),
    )
    const discriminators = inherited.map((base) => keywordsOf(base).discriminator)
    if (schemas.parts.length > 1) schemas.take('discriminator', (value) => discriminators.includes(value))
  }

  complete(): void {
    for (const step of this.pending) step()
  }

  private judge(union: Plan & { items: readonly Plan[] }, { owner, keyword }: Choice, site: Site): void {
    const wanted = tagKeyOf(owner)
    const key = tagOf(union.items, wanted)
    if (key !== undefined) Object.assign(union, { kind: 'tagged', key })
    else if (wanted !== undefined)
      this.translation.warn(owner, site, 'Not used: discriminator; the best fit is taken')
    else if (keyword === 'oneOf' && !areDisjoint(union.items)) {
      this.translation.warn(owner, site, 'Not checked: that only one of oneOf fits; the best fit is taken')
    }
  }

  private targetOf(schema: Located): Located | undefined {
    return this.references.resolve(keywordsOf(schema).$ref, schema)
  }

  /** A bare `type` that the branch repeats adds nothing, and would cost the branch its name. */
  private beyond(rest: readonly Located[], branch: Located): Located[] {
    const { type } = keywordsOf(this.targetOf(branch) ?? branch)
    return rest.map((part) => (keywordsOf(part).type === type ? without(part, 'type') : part))
  }

  private openChoice(parts: readonly Located[]): Choice | undefined {
    const pointers = new Set(parts.map(pointerOf))
    const choices = parts.flatMap((owner) =>
      KEYWORDS.filter((keyword) => Array.isArray(keywordsOf(owner)[keyword])).map((keyword): Choice => ({
        owner,
        keyword,
        branches: children(child(owner, keyword)),
      })),
    )
    // A subtype that extends the schema which lists it has made the choice by being itself.
    const isMade = ({ owner, branches }: Choice): boolean =>
      branches
        .map((branch) => pointerOf(this.targetOf(branch) ?? branch))
        .some((pointer) => pointer !== pointerOf(owner) && pointers.has(pointer))
    return choices.find((choice) => !isMade(choice))
  }

  /** OpenAPI lets a base name the discriminator, and the schemas that extend it be the choices. */
  private subtypesOf([owner, ...others]: readonly Located[]): Choice | undefined {
    if (others.length > 0 || tagKeyOf(owner) === undefined) return undefined
    const extendsOwner = (base: Located): boolean =>
      pointerOf(this.targetOf(base) ?? base) === pointerOf(owner)
    const branches = this.namedSchemas
      .filter((schema) => children(child(schema, 'allOf')).some(extendsOwner))
      .map((schema, index) => ({
        value: { $ref: pointerOf(schema).replaceAll('%', '%25') },
        path: [...owner.path, 'discriminator', index],
      }))
    return branches.length > 0 ? { owner, keyword: 'discriminator', branches } : undefined
  }

  /** What holds the discriminating property to the values that select the branch, unless the branch does. */
  private tagSchemas(discriminator: Located, key: string, branch: Located): Located[] {
    const target = this.targetOf(branch)
    const own = [target ?? branch, ...children(child(target ?? branch, 'allOf'))]
    const listsTag = own.some((part) => {
      const tag = keywordsOf(child(child(part, 'properties'), key))
      return tag.enum !== undefined || tag.const !== undefined
    })
    const path = [...discriminator.path, keyOf(branch), 'tag']
    if (listsTag || !target) {
      const isRequired = own.some((part) =>
        children(child(part, 'required')).some(({ value }) => value === key),
      )
      return isRequired || !listsTag ? [] : [{ value: { required: [key] }, path }]
    }
    const mapped = children(child(discriminator, 'mapping')).filter((entry) => {
      const schema = this.references.resolve(entry.value, entry)
      return schema ? pointerOf(schema) === pointerOf(target) : entry.value === keyOf(target)
    })
    const values = (mapped.length > 0 ? mapped : [target]).map(keyOf)
    return [{ value: { properties: { [key]: { enum: values } }, required: [key] }, path }]
  }
}
