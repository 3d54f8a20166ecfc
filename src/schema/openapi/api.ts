// What the planners of one OpenAPI document share.
import { describe } from '../../../codecs/core/issue.js'
import {
  ANY,
  createNamedPlan,
  partsOf,
  type NamedPlan,
  type Plan,
  type PlanContext,
} from '../../plan/plan.js'
import { InvalidSchema, keywordsOf, pointerOf, type Located } from '../document.js'
import { JsonSchemaTranslator, type Source } from '../json-schema.js'
import { markFinder } from '../marks.js'

export type Direction = 'response' | 'request' | 'multipart'

/** Stands for what is known of one operation while it is planned. */
export interface Operation {
  readonly id: string
  readonly at: Located
  /** They become its doc comment. */
  readonly notes: string[]
}

export const optionalUnless = (isRequired: unknown, inner: Plan): Plan =>
  isRequired === true ? inner : { kind: 'optional', inner }

export class Api {
  readonly isSwagger: boolean
  /** Such as 3.1. */
  readonly version: number
  /** True where the schema, or one that it leads to, is that of a file. */
  readonly holdsFile: (schema: Located) => boolean
  /** The named plans that operations have of their own. */
  readonly parts: NamedPlan[] = []
  private readonly translators: Record<Direction, JsonSchemaTranslator>

  constructor(
    readonly root: Located,
    readonly source: Source,
  ) {
    this.isSwagger = keywordsOf(root).swagger !== undefined
    this.version = this.isSwagger ? 2 : parseFloat(String(keywordsOf(root).openapi))
    const isOneWay = markFinder(
      source.references,
      ({ readOnly, writeOnly }) => readOnly === true || writeOnly === true,
    )
    this.holdsFile = markFinder(
      source.references,
      ({ format, type, contentMediaType }) =>
        format === 'binary' || type === 'file' || typeof contentMediaType === 'string',
    )
    this.translators = {
      response: new JsonSchemaTranslator(source, 'response'),
      request: new JsonSchemaTranslator(source, 'request', isOneWay),
      multipart: new JsonSchemaTranslator(
        source,
        'multipart',
        (schema) => isOneWay(schema) || this.holdsFile(schema),
      ),
    }
  }

  /** What a parameter, a body, a response or a path refers to. Throws where that is nothing. */
  followed(start: Located): Located {
    const seen = new Set<string>()
    let current = start
    for (let reference; (reference = keywordsOf(current).$ref) !== undefined;) {
      const target = this.source.references.targetOf(current)
      if (!target)
        throw new InvalidSchema(
          current.path,
          `$ref ${describe(reference)} leads to nothing in this document or its folder`,
        )
      if (seen.size === seen.add(pointerOf(target)).size)
        throw new InvalidSchema(start.path, `$ref ${describe(reference)} leads round in a circle`)
      current = target
    }
    return current
  }

  plan(direction: Direction, schema: Located, context: PlanContext): Plan {
    return schema.value === undefined ? ANY : this.translators[direction].plan(schema, context)
  }

  /** Plans a part of an operation. What has no name yet gets that of the part. */
  part({ id }: Operation, name: string, planAt: (context: PlanContext) => Plan): Plan {
    const holder: NamedPlan = createNamedPlan(`${id} ${name}`)
    const plan = planAt({ name: holder.hint, parent: holder, notes: holder.notes })
    if (partsOf(plan).length === 0 && (plan.kind !== 'ref' || plan.to.parent !== holder)) return plan
    holder.plan = plan
    if (plan.kind === 'ref') {
      holder.plan = plan.to.plan
      plan.to.plan = { kind: 'ref', to: holder }
    }
    this.parts.push(holder)
    return { kind: 'ref', to: holder }
  }

  warn(operation: Operation, message: string, cause = message): void {
    this.source.translation.warn(operation.at, operation, message, cause)
  }

  complete(): void {
    this.source.translation.complete(this.translators.response.plan)
    for (const translator of Object.values(this.translators)) translator.finish()
  }
}
