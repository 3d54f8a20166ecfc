import type * as t from 'io-ts'
import { callTo } from '../../codecs/core/call.js'
import { type Codec, defineWrapper } from '../../codecs/core/codec.js'
import { demand } from '../../codecs/core/demand.js'
import { Kind } from '../../codecs/core/facts.js'
import { cut, describe, type IssueCode, type Key } from '../../codecs/core/issue.js'
import type { JsonValue } from '../../codecs/core/json-value.js'
import { looseForm } from '../../codecs/core/key-matcher.js'
import { membersOf } from '../../codecs/core/members.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import type { Node } from '../../codecs/core/node.js'
import { FAILED, type Reading } from '../../codecs/core/reading.js'
import { refinedShape } from '../../codecs/core/refining.js'
import { failThrown } from '../../codecs/core/thrown.js'
import { refuseToWrite } from '../../codecs/core/unwritable.js'
import { child, children } from '../schema/document.js'
import { JsonSchemaTranslator, openSource } from '../schema/json-schema.js'
import { ioTsSchema } from './io-ts-schema.js'
import { coercerOf } from './coercer.js'

interface StandardIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

type StandardResult = { readonly value?: unknown; readonly issues?: readonly StandardIssue[] | undefined }

/** A Standard Schema that can give its JSON Schema, and whose output is `A`. */
export interface SchemaWithJson<A = unknown> {
  readonly '~standard': {
    readonly vendor: string
    readonly validate: (value: unknown) => StandardResult | Promise<StandardResult>
    readonly jsonSchema: {
      readonly input: (options: {
        readonly target: 'draft-2020-12'
        readonly libraryOptions?: Record<string, unknown>
      }) => Record<string, unknown>
    }
    readonly types?: { readonly output: A } | undefined
  }
}

interface ZodPart {
  readonly zodSchema: {
    readonly _zod: { readonly def: { readonly type: string; readonly in?: ZodPart['zodSchema'] } }
  }
  readonly jsonSchema: Record<string, unknown>
}

/** Zod describes `z.preprocess` by what its function gives, which says nothing about what that takes. */
function forgetPreprocessed({ zodSchema, jsonSchema }: ZodPart): void {
  if (zodSchema._zod.def.in?._zod.def.type === 'transform')
    for (const key in jsonSchema) delete jsonSchema[key]
}

/** What makes Zod, Valibot and ArkType describe a part that JSON cannot hold as any value. */
const LIBRARY_OPTIONS = {
  unrepresentable: 'any',
  override: forgetPreprocessed,
  errorMode: 'ignore',
  fallback: ({ base }: { base: unknown }) => base,
}

function coercerFor(jsonSchema: unknown): Node {
  const root = { value: jsonSchema as JsonValue, path: [] }
  const source = openSource(root, children(child(root, '$defs')))
  const translator = new JsonSchemaTranslator(source, 'coercing')
  const namedPlan = source.translation.namedPlanOf(root, 'schema')
  source.translation.complete(translator.plan)
  return nodeOf(coercerOf(namedPlan))
}

/** The path as it was sent, where keys were matched loosely or a list came as an object, and what stands there. */
function sentAt(input: unknown, path: readonly Key[]): [Key[], unknown] {
  let value = input
  const sent = path.map((step) => {
    const { keys, values } = membersOf(value) ?? {
      keys: undefined,
      values: Array.isArray(value) ? value : [],
    }
    const exact = keys?.indexOf(String(step)) ?? -1
    const at =
      typeof step === 'number' || !keys
        ? Number(step)
        : exact >= 0
          ? exact
          : keys.findIndex((key) => looseForm(key) === looseForm(step))
    value = values[at]
    return keys?.[at] ?? step
  })
  return [sent, value]
}

function report(issue: StandardIssue, input: unknown, reading: Reading): void {
  const steps = Array.from(issue.path ?? [], (step) => (typeof step === 'object' ? step.key : step))
  const [path, value] = sentAt(
    input,
    steps.map((step) => (typeof step === 'number' ? step : String(step))),
  )
  // Each library has its own word for a wrong type.
  const { code: own, kind } = issue as { code?: unknown; kind?: unknown }
  const code: IssueCode = /^(?:invalid_type|invalid_union|domain|union|schema)$/.test(String(own ?? kind))
    ? 'type'
    : 'check'
  const words = reading.secret ? {} : { message: cut(String(issue.message), 300) }
  reading.fail(code, 'a value that the schema accepts', value, undefined, {
    path: [...reading.path, ...path],
    ...words,
  })
}

function fromStandard<A>(schema: SchemaWithJson<A>): Codec<A, never> {
  const standard = schema['~standard']
  const jsonSchema = standard.jsonSchema.input({ target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS })
  const coercer = coercerFor(jsonSchema)

  /** Gives undefined for a promise. */
  function validate(value: unknown): StandardResult | undefined {
    const result = standard.validate(value)
    if (!('then' in result)) return result
    result.then(undefined, () => {})
    return undefined
  }

  const refuse = (): never =>
    refuseToWrite(`a ${standard.vendor} schema is one-way, so its value cannot be written`)
  const refine = (value: unknown): unknown => {
    const result = validate(value)
    return result && !result.issues ? result.value : FAILED
  }
  return defineWrapper<A, never>(coercer, {
    call: callTo({ lenient }, [schema]),
    name: `lenient(${standard.vendor})`,
    // Nothing is known of what the schema's transforms give.
    is: () => true,
    read(input, reading) {
      const coerced = coercer.read(input, reading)
      if (coerced === FAILED) return FAILED
      let result: StandardResult | undefined
      try {
        result = validate(coerced)
      } catch (error) {
        return failThrown(error, 'a value that the schema can judge', input, reading)
      }
      if (result && !result.issues) return result.value
      const message = 'the schema is asynchronous, or one of its functions threw; decoding cannot wait for it'
      const issues = result?.issues?.length
        ? result.issues
        : [{ message: result ? 'the schema refuses it' : message }]
      for (const issue of issues) if (!reading.full) report(issue, input, reading)
      return FAILED
    },
    encode: refuse,
    schema: (writer) => (writer.isInput ? coercer.schema(writer) : {}),
    shape: { ...refinedShape(coercer, refine), undo: refuse },
  })
}

function fromIoTs<A, O>(codec: t.Type<A, O, unknown>): Codec<A, O> {
  const inner = nodeOf(codec)
  if (inner.isOurs) return codec as Codec<A, O>
  const coercer = coercerFor(ioTsSchema(codec))
  return defineWrapper<A, O>(inner, {
    call: callTo({ lenient }, [codec]),
    read(input, reading) {
      const coerced = coercer.read(input, reading)
      if (coerced === FAILED) return FAILED
      const { bridge, faults, path } = reading
      const faultCount = faults.length
      // The coerced value is plain already.
      reading.bridge = undefined
      try {
        return inner.read(coerced, reading)
      } finally {
        reading.bridge = bridge
        for (const fault of reading.faults.slice(faultCount))
          fault.path = [...path, ...sentAt(input, fault.path.slice(path.length))[0]]
      }
    },
    facts: () => ({ reads: Kind.Any }),
    schema: (writer) => (writer.isInput ? coercer.schema(writer) : {}),
  })
}

/**
 * A codec that coerces spellings toward `schema`, and then lets the schema judge.
 *
 * @example
 * orThrow(decodeJson(lenient(t.type({ id: t.number, ok: t.boolean })), '{"id":"7","ok":1}')) // => { id: 7, ok: true }
 */
export function lenient<A, O>(schema: t.Type<A, O, unknown>): Codec<A, O>
export function lenient<A>(schema: SchemaWithJson<A>): Codec<A, never>
export function lenient(schema: t.Mixed | SchemaWithJson): Codec<unknown, never> | t.Mixed {
  const standard = (schema as Partial<SchemaWithJson> | undefined)?.['~standard']
  if (
    standard?.vendor === 'io-ts-lenient' ||
    (!standard && typeof (schema as t.Mixed | undefined)?.validate === 'function')
  )
    return fromIoTs(schema as t.Mixed)
  demand(standard, `lenient takes an io-ts codec or a Standard Schema, not ${describe(schema)}`)
  demand(
    typeof standard.jsonSchema?.input === 'function',
    standard.vendor === 'valibot'
      ? 'a Valibot schema has no JSON Schema of its own: pass toStandardJsonSchema(schema), from @valibot/to-json-schema'
      : `this ${standard.vendor} schema cannot give its JSON Schema: use a version with Standard JSON Schema, such as Zod 4.2 (not zod/mini) or ArkType 2.1.28`,
  )
  return fromStandard(schema as SchemaWithJson)
}
