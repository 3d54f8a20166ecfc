// Asks Zod, Valibot or ArkType for its JSON Schema, and marks the parts that this does not tell truly.
import { isContainer, isEmptyContainer } from '../../codecs/core/members.js'
import { hasTextRules, isUndescribed, Marks, type Description, type Judge } from './judges.js'
import { isValid, validateNow, type SchemaWithJson, type StandardSchema } from './standard-schema.js'

type Part = Record<string, unknown>

interface ZodSchema extends StandardSchema {
  readonly _zod: {
    readonly def: { readonly type: string; readonly in?: ZodSchema }
    /** Set where an object lets the key be missing. */
    readonly optin?: string
  }
}

function zodOptions(marks: Marks): object {
  function override({ zodSchema, jsonSchema }: { zodSchema: ZodSchema; jsonSchema: Part }): void {
    const { def } = zodSchema._zod
    // Zod describes `z.preprocess` and `z.success` by what they give, which says nothing about what they take.
    if (def.type === 'success' || def.in?._zod.def.type === 'transform')
      for (const key in jsonSchema) delete jsonSchema[key]
    // A pattern has lost its flags, and a length may be that of the trimmed text.
    if (
      isUndescribed(jsonSchema) ||
      def.type === 'catch' ||
      (def.type === 'string' && hasTextRules(jsonSchema))
    )
      marks.add(jsonSchema, {
        accepts: (value) =>
          (value !== undefined || zodSchema._zod.optin !== undefined) &&
          isValid(validateNow(zodSchema['~standard'], value)),
      })
  }
  return { unrepresentable: 'any', override }
}

interface Dataset {
  readonly value: unknown
  readonly issues?: unknown
}

/** A schema, or an action of a pipe. */
interface ValibotStep {
  readonly '~run': (dataset: Dataset, config: object) => Dataset
  /** The members of a union. */
  readonly options?: readonly ValibotStep[]
}

/** Valibot shows a pipe one step at a time, each with the same JSON Schema. */
function valibotOptions(marks: Marks): object {
  const pipes = new Map<Part, ValibotStep[]>()
  function mark(part: Part, steps: readonly ValibotStep[]): void {
    const run = (value: unknown): Dataset =>
      steps.reduce<Dataset>((dataset, step) => (dataset.issues ? dataset : step['~run'](dataset, {})), {
        value,
      })
    marks.add(part, {
      accepts: (value) => (value !== undefined || 'fallback' in steps[0]) && !run(value).issues,
    })
  }
  return {
    errorMode: 'ignore',
    overrideSchema({ valibotSchema, jsonSchema }: { valibotSchema: ValibotStep; jsonSchema: Part }): void {
      const steps = [valibotSchema]
      pipes.set(jsonSchema, steps)
      if (isUndescribed(jsonSchema) || 'fallback' in valibotSchema) mark(jsonSchema, steps)
      // The steps after a transform are never shown, but a union has its members whole.
      const members = (jsonSchema.anyOf ?? []) as Part[]
      if (members.length === valibotSchema.options?.length)
        members.forEach((member, at) => isUndescribed(member) && mark(member, [valibotSchema.options![at]]))
    },
    overrideAction({ valibotAction, jsonSchema }: { valibotAction: ValibotStep; jsonSchema: Part }): void {
      const steps = pipes.get(jsonSchema)
      steps?.push(valibotAction)
      if (steps && jsonSchema.type === 'string' && hasTextRules(jsonSchema)) mark(jsonSchema, steps)
    },
  }
}

/** What ArkType cannot describe. `code` says which of the other keys it has. */
interface ArkFallback {
  readonly code: string
  readonly base: Part
  readonly domain: string
  readonly unit: unknown
  readonly proto: new () => unknown
  readonly predicate: (value: unknown) => boolean
}

const ARK_TESTS: Partial<Record<string, (value: unknown, context: ArkFallback) => boolean>> = {
  date: (value) => value instanceof Date,
  domain: (value, { domain }) => typeof value === domain,
  predicate: (value, { predicate }) => predicate(value),
  proto: (value, { proto }) => value instanceof proto,
  unit: (value, { unit }) => value === unit,
}

function arkOptions(marks: Marks): object {
  function fallback(context: ArkFallback): Part {
    const test = ARK_TESTS[context.code]
    return test && isUndescribed(context.base)
      ? marks.add({ ...context.base }, { accepts: (value) => value !== undefined && test(value, context) })
      : context.base
  }
  return { fallback }
}

/** ArkType's `object` is a list too. */
const judgeArkObject = ({
  type,
  properties = {},
  additionalProperties,
  patternProperties,
}: Part): Judge | undefined =>
  type === 'object' &&
  isEmptyContainer(properties) &&
  additionalProperties === undefined &&
  !patternProperties
    ? { accepts: isContainer, takesMore: true }
    : undefined

export function describeStandard({ jsonSchema, vendor }: SchemaWithJson['~standard']): Description {
  const marks = new Marks()
  // Each library passes over the others' options, and a wrapper may go by another vendor's name.
  const libraryOptions = { ...zodOptions(marks), ...valibotOptions(marks), ...arkOptions(marks) }
  return marks.describe(
    jsonSchema.input({ target: 'draft-2020-12', libraryOptions }),
    vendor === 'arktype' ? judgeArkObject : undefined,
  )
}
