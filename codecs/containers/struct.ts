import type * as t from 'io-ts'
import type { Call } from '../core/call.js'
import { type Codec, defineCodec } from '../core/codec.js'
import { chosen } from '../core/demand.js'
import { Kind } from '../core/facts.js'
import type { Given, WiderOf } from '../core/given.js'
import { type JsonValue, readJsonValue } from '../core/json-value.js'
import { KeyMatcher } from '../core/key-matcher.js'
import { getOwn, isObject, setOwn } from '../core/members.js'
import { nodeOf } from '../core/node-of.js'
import type { StructField, StructShape } from '../core/node.js'
import type { Failed } from '../core/reading.js'
import type { Field } from './field.js'
import { isKeepable, readStruct } from './read-struct.js'
import { structSchema } from './struct-schema.js'

export type Fields = { readonly [name: string]: t.Mixed | Field }

export interface StructOptions {
  /** What becomes of keys that no field takes. The default is `'strip'`. */
  readonly unknown?: 'strip' | 'keep' | 'reject'
  /** Keeps the keys that no field takes, and reads their values. */
  readonly rest?: t.Mixed
  /** `'loose'`, the default, also matches a key that differs in case and inner `_` or `-`. */
  readonly keys?: 'loose' | 'exact'
  /** How field names are spelled on the wire. */
  readonly rename?: 'snake_case' | 'kebab-case' | 'PascalCase'
}

export type FieldValue<F> = F extends Field<infer C> ? t.TypeOf<C> : F extends t.Mixed ? t.TypeOf<F> : never

/** The intersection with `unknown` makes editors show the members, and not this name. */
export type Flat<T> = { [K in keyof T]: T[K] } & unknown

/** The decoded object. A field that may decode to `undefined` is an optional key. */
export type StructValue<F extends Fields, Rest = unknown> = Flat<
  { -readonly [K in keyof F as undefined extends FieldValue<F[K]> ? never : K]: FieldValue<F[K]> } & {
    -readonly [K in keyof F as undefined extends FieldValue<F[K]> ? K : never]?: Exclude<
      FieldValue<F[K]>,
      undefined
    >
  } & Rest
>

type CodecOf<F> = F extends Field<infer C> ? C : Extract<F, t.Mixed>

type OmittableNames<F extends Fields> = {
  [K in keyof F]: '_omittable' extends keyof F[K] | keyof CodecOf<F[K]> ? K : never
}[keyof F]

type OptionalNames<F extends Fields> =
  OmittableNames<F> | { [K in keyof F]: undefined extends FieldValue<F[K]> ? K : never }[keyof F]

/** No index signature can leave the fields out, so for writing it admits their types too. */
type GivenRest<F extends Fields, A> = string extends keyof A
  ? { readonly [key: string]: A[string & keyof A] | Given<CodecOf<F[keyof F]>> | undefined }
  : unknown

/** What can be written, where that is more than `A`. */
export type StructGiven<F extends Fields, A> = [
  | OmittableNames<F>
  | { [K in keyof F]: WiderOf<CodecOf<F[K]>> }[keyof F]
  | (string extends keyof A ? 1 : never),
] extends [never]
  ? never
  : Flat<
      { [K in Exclude<keyof F, OptionalNames<F>>]: Given<CodecOf<F[K]>> } & {
        [K in OptionalNames<F>]?: Given<CodecOf<F[K]>>
      } & GivenRest<F, A>
    >

export interface StructCodec<F extends Fields, A = StructValue<F>> extends Codec<A, Record<string, unknown>> {
  readonly fields: F
  /** In types alone. */
  readonly _given?: StructGiven<F, A>
}

function renamed(name: string, style: StructOptions['rename']): string {
  if (!style) return name
  if (style === 'PascalCase')
    return name.replace(/(?:^|(?<=[^_-])[_-])(\p{Ll})/gu, (_, first) => first.toUpperCase())
  // Words part at `_` or `-`, before a capital, and before the last capital of an acronym: userID, HTTPPort.
  const boundary = /(?<=[^_-])[_-](?=[^_-])|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu
  return name.replace(boundary, style === 'snake_case' ? '_' : '-').toLowerCase()
}

export function structShape(declared: Fields, options: StructOptions): StructShape {
  const rename =
    options.rename && chosen('rename', options.rename, ['snake_case', 'kebab-case', 'PascalCase'])
  const fields = Object.entries(declared).map(([name, entry]): StructField => {
    const isField = (entry as Field | undefined)?._tag === 'Field'
    const { codec, options: own, omits } = (isField ? entry : { codec: entry, options: {} }) as Field
    const keys = [own.key ?? renamed(name, rename), ...(own.aliases ?? [])]
    return { name, keys, node: nodeOf(codec), secret: own.secret, readOnly: own.readOnly, omits }
  })
  const isLoose = chosen('keys', options.keys, ['loose', 'exact']) === 'loose'
  const rest = options.rest && nodeOf(options.rest)
  const unknown = chosen('unknown', options.unknown, rest ? ['keep'] : ['strip', 'keep', 'reject'])
  return {
    kind: 'struct',
    fields,
    taken: new Set(fields.flatMap(({ name, keys }) => [name, ...keys])),
    matcher: new KeyMatcher(
      fields.map(({ keys }) => keys),
      isLoose,
    ),
    unknown,
    rest,
    keep: unknown === 'keep' ? (rest ?? { read: readJsonValue }) : undefined,
  }
}

function keptKeys(shape: StructShape, value: object): string[] {
  return shape.keep ? Object.keys(value).filter((key) => isKeepable(shape, key)) : []
}

function isStruct(shape: StructShape, value: unknown): boolean {
  const { fields, rest } = shape
  return (
    isObject(value) &&
    fields.every(({ name, node }) => node.codec.is(getOwn(value, name))) &&
    (!rest || keptKeys(shape, value).every((key) => rest.codec.is(value[key])))
  )
}

function encodeStruct(shape: StructShape, value: Record<string, unknown>): Record<string, unknown> {
  const { fields, matcher, rest } = shape
  const encoded = {}
  const encodedField = ({ name, node }: StructField): unknown => {
    const item = getOwn(value, name)
    return item === undefined && !node.writesGaps ? item : node.codec.encode(item)
  }
  for (const field of fields) {
    const written = field.readOnly ? undefined : encodedField(field)
    if (written !== undefined && !field.omits?.(written)) setOwn(encoded, field.keys[0], written)
  }
  for (const key of keptKeys(shape, value)) {
    // A kept key that is spelled like a field would be read as that field, unless the field's own key is there.
    const rivals = matcher
      .candidates(key)
      .map((index) => fields[index])
      .filter(({ keys }) => !Object.hasOwn(encoded, keys[0]))
    if (rivals.some(({ readOnly }) => readOnly)) continue
    for (const rival of rivals) setOwn(encoded, rival.keys[0], encodedField(rival) ?? null)
    setOwn(encoded, key, rest ? rest.codec.encode(value[key]) : value[key])
  }
  return encoded
}

/**
 * An object with the given fields. `[]` counts as `{}`, and `in_stock` finds the field `inStock`.
 *
 * @example
 * orThrow(decodeJson(struct({ inStock: jbool }), '{"in_stock":"1","other":2}')) // => { inStock: true }
 */
export function struct<F extends Fields, R extends t.Mixed>(
  fields: F,
  options: StructOptions & { readonly rest: R },
): StructCodec<F, StructValue<F> & Record<string, t.TypeOf<R>>>
export function struct<F extends Fields>(
  fields: F,
  options: StructOptions & { readonly unknown: 'keep' },
): StructCodec<F, StructValue<F, { [key: string]: JsonValue | FieldValue<F[keyof F]> }>>
export function struct<F extends Fields>(fields: F, options?: StructOptions): StructCodec<F>
export function struct(fields: Fields, options: StructOptions = {}): unknown {
  // Neither argument nests plain data, so the smallest bundle goes without the deep copy of `callTo`.
  const call = { kind: 'struct', build: struct, args: [{ ...fields }], options: { ...options } }
  return structOf(call, structShape(fields, options), fields)
}

/** `all` also has the fields that were taken out: a secret that is no longer read may still be sent. */
export function structOf(
  call: Call | undefined,
  shape: StructShape,
  fields: Fields,
  all = shape.fields,
): t.Mixed {
  const codec = defineCodec<Record<string, unknown>, Record<string, unknown>>({
    call,
    name: `{ ${shape.fields.map(({ name, node }) => `${name}: ${node.codec.name}`).join(', ')} }`,
    is: (value) => isStruct(shape, value),
    read: (input, reading) => readStruct(shape, input, reading) as Record<string, unknown> | Failed,
    encode: (value) => encodeStruct(shape, value),
    facts: () => ({
      reads: Kind.Object | Kind.List,
      keys: [(key) => shape.matcher.candidates(key).length > 0],
      takesAnyKey: shape.rest !== undefined || (shape.unknown === 'keep' && shape.fields.length === 0),
    }),
    secretKeys: all.flatMap(({ name, keys, secret }) => (secret ? [name, ...keys] : [])),
    schema: (writer) => structSchema(shape, writer),
    shape,
    parts: all.map(({ node }) => node).concat(shape.rest ?? []),
  })
  return Object.assign(codec, { fields })
}
