// JSON Schema from draft 4 to 2020-12, with the dialects of OpenAPI.
import { cut, describe } from '../../codecs/core/issue.js'
import type { JsonValue } from '../../codecs/core/json-value.js'
import { isObject } from '../../codecs/core/members.js'
import { stringifyJson } from '../json/stringify-json.js'
import { ANY, define, orNull, type Definition, type Plan, type Site } from '../plan/plan.js'
import { Choices } from './choices.js'
import { Conjunction, demandsOf } from './conjunction.js'
import { child, children, keyOf, keywordsOf, pointerOf, type Located } from './document.js'
import { References } from './references.js'
import { describeIn, nothing, type Translation } from './translation.js'
import { planTypes } from './types.js'

/** Combinations of allOf and oneOf multiply, so the work on one definition has an end. */
const MAX_STEPS = 5000
const MAX_NESTING = 100

interface Known {
  plan?: Plan
  readonly notes: string[]
  /** Made where the schemas turn out to lead back to themselves. */
  circle?: Definition
}

function annotate(schemas: readonly Located[], notes: string[]): void {
  const [first = {}] = schemas.map(keywordsOf).filter(({ description }) => description)
  describeIn(notes, first.description)
  for (const { deprecated, default: fallback } of schemas.map(keywordsOf)) {
    if (deprecated === true) notes.push('Deprecated.')
    if (fallback !== undefined) notes.push(`The schema's default is ${cut(stringifyJson(fallback))}.`)
  }
}

export class JsonSchemaTranslator {
  readonly references: References
  private readonly choices: Choices
  private readonly known = new Map<string, Known>()
  private readonly lateSteps: (() => void)[] = []
  private steps = 0
  private nesting = 0

  constructor(
    root: Located,
    readonly translation: Translation,
    namedSchemas: readonly Located[],
  ) {
    this.references = new References(root)
    this.choices = new Choices(this.references, translation, namedSchemas, this.translate)
  }

  complete(): void {
    this.translation.complete((schema, site) => {
      this.steps = 0
      return this.translate([schema], site)
    })
    this.choices.complete()
    for (const step of this.lateSteps) step()
  }

  private readonly translate = (schemas: readonly Located[], site: Site): Plan => {
    annotate(schemas, site.notes)
    const isNullable = schemas.some((schema) => {
      const keywords = keywordsOf(schema)
      return keywords.nullable === true || keywords['x-nullable'] === true
    })
    const demanding = schemas.filter((schema) => demandsOf(schema).length > 0 || !isObject(schema.value))
    const plan = this.reference(demanding) ?? this.remembered(demanding, site)
    return isNullable ? orNull(plan) : plan
  }

  /** A `$ref` with nothing added stays a reference, and so keeps its name. */
  private reference([schema, ...others]: readonly Located[]): Plan | undefined {
    const [keyword, ...more] = schema ? demandsOf(schema) : []
    if (others.length + more.length > 0) return undefined
    if (keyword === 'allOf') {
      const parts = children(child(schema, keyword))
      if (parts.some((part) => keywordsOf(part).nullable)) return undefined
      return this.reference(parts.filter((part) => demandsOf(part).length > 0 || !isObject(part.value)))
    }
    const target = keyword === '$ref' && this.references.resolve(keywordsOf(schema).$ref, schema)
    return target ? { kind: 'ref', to: this.translation.definitionOf(target, keyOf(target)) } : undefined
  }

  private remembered(schemas: readonly Located[], site: Site): Plan {
    if (schemas.length === 0) return ANY
    const key = JSON.stringify(schemas.map((schema) => [pointerOf(schema), demandsOf(schema)]))
    let known = this.known.get(key)
    if (known && !known.plan) return { kind: 'ref', to: (known.circle ??= define(site.name, site.parent)) }
    if (!known) {
      if (++this.steps > MAX_STEPS || this.nesting >= MAX_NESTING) {
        this.translation.warn(
          schemas[0],
          site,
          'The schema is too deep or intricate here, so any value is accepted',
        )
        return ANY
      }
      this.known.set(key, (known = { notes: [] }))
      this.nesting++
      known.plan = this.combined(schemas, { ...site, notes: known.notes })
      this.nesting--
      if (known.circle) this.translation.adopt(known.circle, known.plan, schemas[0])
    }
    const { notes } = known
    // Unions add notes once all plans are there.
    this.lateSteps.push(() => site.notes.push(...notes))
    return known.plan!
  }

  /** Spells out `$ref` and `allOf`, so that what applies to the value stands in one list. */
  private expand(schemas: readonly Located[], site: Site): Located[] {
    const parts = new Map<string, Located>()
    const pending = [...schemas].reverse()
    const ordered: Located[] = []
    for (let schema = pending.pop(); schema; schema = pending.pop()) {
      if (parts.has(pointerOf(schema))) {
        if (parts.get(pointerOf(schema)) === schema && !ordered.includes(schema)) ordered.push(schema)
        continue
      }
      parts.set(pointerOf(schema), schema)
      const { $ref } = keywordsOf(schema)
      const target = this.references.resolve($ref, schema)
      if ($ref !== undefined && !target) {
        this.translation.warn(
          schema,
          site,
          `Not followed, as it is not in this document: $ref ${describe($ref)}`,
        )
      }
      // It comes round again after its bases, so that inherited fields stand first.
      pending.push(schema, ...children(child(schema, 'allOf')).reverse(), ...(target ? [target] : []))
    }
    return ordered
  }

  private combined(schemas: readonly Located[], site: Site): Plan {
    const parts = this.expand(schemas, site)
    if (parts.some(({ value }) => value === false)) return nothing()
    for (const part of parts.filter(({ value }) => value !== true && !isObject(value))) {
      this.translation.warn(part, site, `Not a schema, so not checked: ${describe(part.value)}`)
    }
    const choice = this.choices.plan(schemas, parts, site)
    if (choice) return choice
    const all = new Conjunction(parts)
    all.take('$ref')
    all.take('allOf', Array.isArray)
    this.choices.markSettled(all)
    const plan = planTypes(all, site, this.translate)
    for (const left of all.remaining()) {
      const shown = (value: JsonValue | undefined): string =>
        typeof value === 'object' ? '' : ` ${describe(value)}`
      this.translation.warn(
        { ...left, path: left.path.slice(0, -1) },
        site,
        `Not checked: ${cut(keyOf(left))}${shown(left.value)}`,
      )
    }
    return parts.some((part) => keywordsOf(part).nullable === true) ? orNull(plan) : plan
  }
}
