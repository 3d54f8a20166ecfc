import type * as t from 'io-ts'
import { callTo } from '../../codecs/core/call.js'
import type { Codec } from '../../codecs/core/codec.js'
import { demand } from '../../codecs/core/demand.js'
import type { Sends } from '../../codecs/core/given.js'
import { describe } from '../../codecs/core/issue.js'
import { isObject } from '../../codecs/core/members.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import { asPlainValue, withAllDigits } from './coercer-parts.js'
import { coercerOf } from './coercer.js'
import { describeIoTs } from './describe-io-ts.js'
import { describeStandard } from './describe-standard.js'
import { fromIoTs } from './from-io-ts.js'
import { fromStandard } from './from-standard.js'
import type { SchemaWithJson, StandardSchema, WithInput } from './standard-schema.js'

export interface LenientOptions {
  /** Also mends JSON text, a lone item, a list of one and `{}`, where they stand for what the schema asks for. */
  readonly thorough?: boolean | undefined
  /** The JSON Schema of the schema's input, for one that cannot give its own. */
  readonly jsonSchema?: object | undefined
}

/** Zod's JSON Schemas have a `~standard` too, but no methods. */
const isSchemaObject = (value: object): boolean => 'safeParse' in value || '~run' in value

/**
 * A codec that coerces spellings toward `schema`, and then lets the schema judge.
 *
 * @example
 * orThrow(decodeJson(lenient(t.type({ id: t.number, ok: t.boolean })), '{"id":"7","ok":1}')) // => { id: 7, ok: true }
 */
export function lenient<A, O>(schema: t.Type<A, O, unknown>, options?: LenientOptions): Codec<A, O>
export function lenient<A, I>(
  schema: SchemaWithJson<A> & WithInput<I>,
  options?: LenientOptions,
): Codec<A, never> & Sends<I>
export function lenient<A, I>(
  schema: StandardSchema<A> & WithInput<I>,
  options: LenientOptions & { readonly jsonSchema: object },
): Codec<A, never> & Sends<I>
export function lenient<A>(schema: SchemaWithJson<A>, options?: LenientOptions | number): Codec<A, never>
// `schemas.map(lenient)` passes an index.
export function lenient(schema: t.Mixed | StandardSchema, given: LenientOptions | number = {}): unknown {
  const options = typeof given === 'object' ? given : {}
  const { thorough = false, jsonSchema } = options
  demand(typeof thorough === 'boolean', '`thorough` is true or false')
  demand(
    jsonSchema === undefined || (isObject(jsonSchema) && !isSchemaObject(jsonSchema)),
    '`jsonSchema` is a JSON Schema, as an object',
  )
  const standard = (schema as Partial<SchemaWithJson> | undefined)?.['~standard']
  const fromUser = jsonSchema && { jsonSchema }
  const call = callTo({ lenient }, [schema], options)

  if (
    standard?.vendor === 'io-ts-lenient' ||
    (!standard && typeof (schema as t.Mixed | undefined)?.validate === 'function')
  ) {
    const inner = nodeOf(schema as t.Mixed)
    if (inner.isOurs) return schema
    const coercer = coercerOf(fromUser ?? describeIoTs(inner.codec), withAllDigits, thorough)
    return fromIoTs(inner, coercer, call, thorough)
  }
  demand(standard, `lenient takes an io-ts codec or a Standard Schema, not ${describe(schema)}`)
  demand(
    fromUser || typeof standard.jsonSchema?.input === 'function',
    standard.vendor === 'valibot'
      ? 'a Valibot schema has no JSON Schema of its own: pass toStandardJsonSchema(schema), from @valibot/to-json-schema'
      : `this ${standard.vendor} schema cannot give its JSON Schema: pass that as the option jsonSchema, or use a version with Standard JSON Schema, such as Zod 4.2 (not zod/mini) or ArkType 2.1.28`,
  )
  return fromStandard(
    standard,
    coercerOf(fromUser ?? describeStandard(standard), asPlainValue, thorough),
    call,
  )
}
