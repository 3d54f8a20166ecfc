// JSON Schema from draft 4 to 2020-12, with the dialects of OpenAPI.
import { cut, describe } from '../../codecs/core/issue.js'
import { isObject } from '../../codecs/core/members.js'
import { stringifyJson } from '../json/stringify-json.js'
import { ANY, createNamedPlan, type NamedPlan, type Plan, type PlanContext } from '../plan/plan.js'
import { Choices } from './choices.js'
import { allowsNull, Conjunction, demandsOf } from './conjunction.js'
import { child, children, isApi, keyOf, keywordsOf, nameOf, pointerOf, type Located } from './document.js'
import { References, type Folder } from './references.js'
import { Tags } from './tags.js'
import { describeIn, NOTHING, Translation } from './translation.js'
import { planTypes } from './types.js'
import { withNull } from './unions.js'
import type { Int64, Use } from './use.js'

/** The fields that allOf joins can multiply, so the work on one named plan has an end. */
const MAX_STEPS = 5000
const MAX_NESTING = 100

interface Known {
  plan?: Plan
  readonly notes: string[]
  /** Made where the schemas turn out to lead back to themselves. */
  circle?: NamedPlan
}

function annotate(schemas: readonly Located[], notes: string[]): void {
  const [first = {}] = schemas.map(keywordsOf).filter(({ description }) => description)
  describeIn(notes, first.description)
  for (const { deprecated, default: fallback } of schemas.map(keywordsOf)) {
    if (deprecated === true) notes.push('Deprecated.')
    if (fallback !== undefined) notes.push(`The schema's default is ${cut(stringifyJson(fallback))}.`)
  }
}

/** What the translators of one document share. */
export interface Source {
  readonly references: References
  readonly translation: Translation
  readonly tags: Tags
  readonly isApi: boolean
  readonly int64: Int64 | undefined
}

export function openSource(
  root: Located,
  namedSchemas: readonly Located[],
  folder?: Folder,
  int64?: Int64,
): Source {
  const references = new References(root, folder)
  return {
    references,
    translation: new Translation(),
    tags: new Tags(references, namedSchemas),
    isApi: isApi(root),
    int64,
  }
}

export class JsonSchemaTranslator {
  private readonly choices: Choices
  private readonly known = new Map<string, Known>()
  private readonly lateSteps: (() => void)[] = []
  private readonly references: References
  private readonly translation: Translation
  private steps = 0
  private nesting = 0

  /** With `differs`, this is a second translator, which shares the named plans of the first for all other schemas. */
  constructor(
    private readonly source: Source,
    private readonly use: Use,
    private readonly differs?: (schema: Located) => boolean,
  ) {
    this.references = source.references
    this.translation = source.translation
    this.choices = new Choices(
      this.references,
      this.translation,
      source.tags,
      this.translate,
      this.refer,
      use,
    )
  }

  /** Plans a schema that stands by itself. */
  readonly plan = (schema: Located, context: PlanContext): Plan => {
    this.steps = 0
    // A subtype that adds nothing is still no other name for its base, which is a choice of subtypes.
    const isSubtype = keywordsOf(schema).allOf !== undefined && this.source.tags.isSubtype(schema)
    return this.translate([schema], context, !isSubtype)
  }

  /** The steps that need the plans of all named plans. */
  finish(): void {
    this.choices.complete()
    for (const step of this.lateSteps.splice(0)) step()
  }

  private readonly refer = (target: Located): Plan => {
    const variant = this.differs?.(target) ? { name: this.use, translate: this.plan } : undefined
    const hint = variant ? `${nameOf(target)} ${this.use}` : nameOf(target)
    return { kind: 'ref', to: this.translation.namedPlanOf(target, hint, variant) }
  }

  private readonly translate = (schemas: readonly Located[], context: PlanContext, mayRefer = true): Plan => {
    annotate(schemas, context.notes)
    const demanding = schemas.filter((schema) => demandsOf(schema).length > 0 || !isObject(schema.value))
    const plan = (mayRefer && this.reference(demanding)) || this.remembered(demanding, context)
    return schemas.some(allowsNull) ? withNull(plan) : plan
  }

  /** A `$ref` with nothing added stays a reference, and so keeps its name. */
  private reference([schema, ...others]: readonly Located[]): Plan | undefined {
    const [keyword, ...more] = schema ? demandsOf(schema) : []
    if (others.length + more.length > 0) return undefined
    if (keyword === 'allOf') {
      const parts = children(child(schema, keyword))
      const plan = this.reference(parts.filter((part) => demandsOf(part).length > 0 || !isObject(part.value)))
      return plan && parts.some(allowsNull) ? withNull(plan) : plan
    }
    const target = keyword === '$ref' ? this.references.targetOf(schema) : undefined
    return target && this.refer(target)
  }

  private remembered(schemas: readonly Located[], context: PlanContext): Plan {
    if (schemas.length === 0) return ANY
    const key = JSON.stringify(schemas.map((schema) => [pointerOf(schema), demandsOf(schema)]))
    let known = this.known.get(key)
    if (known && !known.plan)
      return { kind: 'ref', to: (known.circle ??= createNamedPlan(context.name, context.parent)) }
    if (!known) {
      if (++this.steps > MAX_STEPS || this.nesting >= MAX_NESTING) {
        this.translation.warn(
          schemas[0],
          context,
          'The schema is too deep or intricate here, so any value is accepted',
        )
        return ANY
      }
      this.known.set(key, (known = { notes: [] }))
      this.nesting++
      known.plan = this.combined(schemas, { ...context, notes: known.notes })
      this.nesting--
      if (known.circle) this.translation.adopt(known.circle, known.plan, schemas[0])
    }
    const { notes } = known
    // Unions add notes once all plans are there.
    this.lateSteps.push(() => context.notes.push(...notes))
    return known.plan!
  }

  private combined(schemas: readonly Located[], context: PlanContext): Plan {
    const parts = this.references.expand(schemas)
    if (parts.some(({ value }) => value === false)) return NOTHING
    for (const part of parts.filter(({ value }) => value !== true && !isObject(value))) {
      this.translation.warn(
        part,
        context,
        `Not a schema, so not checked: ${describe(part.value)}`,
        'no schema',
      )
    }
    const plan = this.choices.plan(schemas, parts, context) ?? this.joined(parts, context)
    return parts.some(allowsNull) ? withNull(plan) : plan
  }

  private joined(parts: readonly Located[], context: PlanContext): Plan {
    const unresolved = parts.filter(
      (part) => keywordsOf(part).$ref !== undefined && !this.references.targetOf(part),
    )
    for (const part of unresolved) {
      const message = `Not followed, as it leads to nothing in this document or its folder: $ref ${describe(keywordsOf(part).$ref)}`
      this.translation.warn(part, context, message, '$ref')
    }
    const all = new Conjunction(parts, this.use, unresolved.length > 0, this.source.int64)
    all.take('$ref')
    all.take('allOf', Array.isArray)
    this.choices.markSettled(all)
    const plan = planTypes(all, context, this.translate, this.references)
    for (const left of plan === NOTHING ? [] : all.remaining()) {
      const cause = `Not checked: ${cut(keyOf(left))}`
      const shown = typeof left.value === 'object' ? '' : ` ${describe(left.value)}`
      this.translation.warn({ ...left, path: left.path.slice(0, -1) }, context, cause + shown, cause)
    }
    return this.orAnyItem(all, plan, context)
  }

  /** Swagger 2 has neither tuples nor unions, and some of its authors write a union as a bare list of `items`. */
  private orAnyItem(schemas: Conjunction, tuple: Plan, context: PlanContext): Plan {
    const owner = schemas.parts.find((part) => Array.isArray(keywordsOf(part).items))
    if (!owner || tuple.kind !== 'tuple') return tuple
    if (schemas.has('type', 'prefixItems', 'additionalItems', 'unevaluatedItems', 'minItems', 'maxItems'))
      return tuple
    const { isApi } = this.source
    const reading = isApi ? 'any one of them, or a tuple' : 'a tuple'
    this.translation.warn(owner, context, `A list of items with no type is read as ${reading}`)
    return isApi ? this.choices.ofItems(owner, tuple, context) : tuple
  }
}
