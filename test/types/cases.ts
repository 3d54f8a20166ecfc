// Checked by types.test.ts and never run.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import type { Either } from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import {
  anyJson,
  array,
  booleanOf,
  check,
  Decimal,
  decodeJson,
  decodeValue,
  delimited,
  email,
  embeddedJson,
  encodeJson,
  enumOf,
  ExactNumber,
  field,
  formatted,
  jbool,
  jsonNumber,
  lenientBigInt,
  lenientDate,
  lenientInt,
  lenientNumber,
  lenientString,
  min,
  nullable,
  oneOrMany,
  optional,
  orThrow,
  quoted,
  record,
  single,
  struct,
  tagged,
  tuple,
  union,
  withDefault,
} from 'io-ts-lenient'
import * as L from 'io-ts-lenient'
import type { Codec, DecodeFailure, JsonValue, LimitFailure, SyntaxFailure } from 'io-ts-lenient'
import { lenient } from 'io-ts-lenient/adapt'
import { createClient } from 'io-ts-lenient/http'
import * as v from 'valibot'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'

const valueOf = <C extends t.Mixed>(codec: C): t.TypeOf<C> => orThrow(decodeValue(codec, null))

const User = struct({
  id: field(lenientBigInt, { key: 'pk' }),
  age: optional(lenientInt),
  name: nullable(lenientString),
  role: withDefault(enumOf(['admin', 'guest']), 'guest'),
  address: struct({ zip: lenientString }),
})
const Shape = tagged('kind', [
  struct({ kind: enumOf(['circle']), radius: lenientNumber }),
  struct({ kind: enumOf(['square']), side: jsonNumber }),
])

export const hoverUser = orThrow(decodeJson(User, ''))
export const hoverList = valueOf(array(struct({ ok: jbool })))
export const hoverShape = valueOf(Shape)
export const hoverExtended = valueOf(L.extend(L.pick(User, ['id', 'age']), { id: lenientString, ok: jbool }))
export const hoverPartial = valueOf(L.partial(L.omit(User, ['address', 'role', 'age'])))
export const hoverTuple = valueOf(tuple([jbool, lenientDate]))

expectTypeOf<t.TypeOf<typeof User>>().toEqualTypeOf<{
  id: bigint
  age?: number
  name: string | null
  role: 'admin' | 'guest'
  address: { zip: string }
}>()
expectTypeOf(valueOf(enumOf(['a', 1], { fallback: 'other' }))).toEqualTypeOf<'a' | 1 | 'other'>()
expectTypeOf(valueOf(struct({ e: enumOf(['a']) }))).toEqualTypeOf<{ e: 'a' }>()
expectTypeOf(valueOf(union([jbool, oneOrMany(lenientInt)]))).toEqualTypeOf<boolean | number[]>()
expectTypeOf(valueOf(record(single(jsonNumber)))).toEqualTypeOf<Record<string, Decimal>>()
expectTypeOf(valueOf(embeddedJson(delimited(booleanOf({ true: [], false: [] }))))).toEqualTypeOf<boolean[]>()
expectTypeOf(valueOf(check(formatted(lenientInt, {}), min(1)))).toEqualTypeOf<number>()
expectTypeOf(valueOf(struct({ ...User.fields, more: jbool })).more).toEqualTypeOf<boolean>()
expectTypeOf(valueOf(struct({ a: jbool }, { unknown: 'keep' })).other).toExtend<JsonValue>()
expectTypeOf(valueOf(struct({ a: jbool }, { rest: jsonNumber })).a).toEqualTypeOf<boolean>()
expectTypeOf(valueOf(struct({ a: jbool }, { rest: jsonNumber })).other).toEqualTypeOf<Decimal>()
expectTypeOf(valueOf(t.type({ a: anyJson }))).toEqualTypeOf<{ a: JsonValue }>()
expectTypeOf(quoted(lenientBigInt).encode(1n)).toEqualTypeOf<string>()
expectTypeOf(jsonNumber).toExtend<t.Type<Decimal, ExactNumber, unknown>>()

if (hoverShape.kind === 'circle') expectTypeOf(hoverShape.radius).toEqualTypeOf<number>()
else expectTypeOf(hoverShape.side).toEqualTypeOf<Decimal>()

expectTypeOf(decodeJson(jbool, '')).toEqualTypeOf<
  Either<DecodeFailure | SyntaxFailure | LimitFailure, boolean>
>()
expectTypeOf(decodeValue(jbool, '')).toEqualTypeOf<Either<DecodeFailure | LimitFailure, boolean>>()

expectTypeOf(User).toExtend<StandardSchemaV1 & StandardJSONSchemaV1>()
expectTypeOf<StandardSchemaV1.InferOutput<typeof User>>().toEqualTypeOf<t.TypeOf<typeof User>>()

interface Tree {
  kids: Tree[]
}
const Tree: t.Type<Tree, unknown> = t.recursion('Tree', () => struct({ kids: array(Tree) }))
export const trees: Codec<Tree[], unknown[]> = array(Tree)

expectTypeOf([lenientInt].map(embeddedJson)).toEqualTypeOf<Codec<number, number>[]>()
expectTypeOf<L.AbsenceOptions['also']>().toEqualTypeOf<
  readonly (string | number | bigint | boolean | null)[] | undefined
>()
expectTypeOf(valueOf(nullable(lenientInt, { also: [{ nil: [true] }] }))).toEqualTypeOf<number | null>()

expectTypeOf(pipe(lenientInt, delimited, embeddedJson)).toEqualTypeOf<Codec<number[], number[]>>()
expectTypeOf(embeddedJson(jbool, { writeAs: 'text' }).encode(true)).toEqualTypeOf<boolean | string>()

expectTypeOf(valueOf(tuple([jbool], { rest: lenientInt }))).toEqualTypeOf<[boolean, ...number[]]>()
expectTypeOf(valueOf(L.discriminated('k', { a: jbool }, [lenientInt]))).toEqualTypeOf<boolean | number>()
expectTypeOf(valueOf(lenient(z.object({ a: z.string().transform(Number) })))).toEqualTypeOf<{ a: number }>()
expectTypeOf(valueOf(lenient(toStandardJsonSchema(v.array(v.number()))))).toEqualTypeOf<number[]>()
expectTypeOf(valueOf(lenient(type({ a: 'string' })))).toEqualTypeOf<{ a: string }>()
expectTypeOf(lenient(t.array(t.number))).toEqualTypeOf<Codec<number[], number[]>>()
// @ts-expect-error It has no JSON Schema.
lenient(v.number())
expectTypeOf(valueOf(lenient(v.number(), { jsonSchema: { type: 'number' } }))).toEqualTypeOf<number>()
expectTypeOf(lenient<number>(z.number())).toEqualTypeOf<Codec<number, never>>()
const Sent = lenient(z.object({ a: z.string().transform(Number), b: z.number().default(1) }), {
  thorough: true,
})
const sender = createClient(
  { baseUrl: '' },
  {
    post: { method: 'POST', path: '/', body: Sent, response: Sent },
    nested: { method: 'POST', path: '/', body: struct({ one: Sent }), response: Sent },
    get: {
      method: 'GET',
      path: '/',
      query: lenient(z.object({ q: z.string().default('') })),
      response: Sent,
    },
  },
)
expectTypeOf<Parameters<typeof sender.post>[0]['body']>().toEqualTypeOf<{
  a: string
  b?: number | undefined
}>()
void [sender.nested({ body: { one: { a: '1' } } }), sender.get(), sender.get({ query: { q: 'a' } })]
// @ts-expect-error A call takes the schema's input.
void sender.post({ body: { a: 1, b: 1 } })

const Item = struct({ id: lenientInt })
type Item = { id: number }
expectTypeOf(valueOf(L.wrapped(lenientInt, ['value', 'v']))).toEqualTypeOf<number>()
expectTypeOf(valueOf(L.expandable(Item, 'id'))).toEqualTypeOf<Item>()
expectTypeOf(valueOf(L.pairs(Item, { key: 'k', value: 'v' }))).toEqualTypeOf<Item>()
expectTypeOf(valueOf(L.table(Item))).toEqualTypeOf<Item[]>()
expectTypeOf(valueOf(L.valuesOf(Item))).toEqualTypeOf<Item[]>()
expectTypeOf(valueOf(struct({ a: L.presenceFlag }))).toEqualTypeOf<{ a: boolean }>()
expectTypeOf(valueOf(L.orElse(lenientInt, 0))).toEqualTypeOf<number>()
expectTypeOf(valueOf(L.orElse(lenientInt, null))).toEqualTypeOf<number | null>()
expectTypeOf(valueOf(L.transform(Item, ({ id }) => [id]))).toEqualTypeOf<number[]>()
expectTypeOf(valueOf(L.durationOf({ unit: 's' }))).toEqualTypeOf<number>()
expectTypeOf(valueOf(L.plainDate)).toEqualTypeOf<string>()
expectTypeOf(valueOf(L.stringOf({ trim: true }))).toEqualTypeOf<string>()
expectTypeOf(valueOf(enumOf(['a', 'b'], { aliases: { 1: 'a' } }))).toEqualTypeOf<'a' | 'b'>()
expectTypeOf(delimited(lenientInt, ',', { writeAs: 'text' }).encode([1])).toEqualTypeOf<string>()
expectTypeOf(formatted(lenientNumber, { nonFinite: true }).encode(1)).toEqualTypeOf<number | string>()

// @ts-expect-error The struct has no such field.
L.expandable(Item, 'name')
// @ts-expect-error The struct has no such field.
L.pick(Item, ['name'])
// @ts-expect-error The fallback has another type.
L.orElse(lenientInt, '1')
// @ts-expect-error The alias stands for none of the values.
enumOf(['a'], { aliases: { 1: 'b' } })
// @ts-expect-error A duration needs its unit.
L.durationOf({})
// @ts-expect-error A field is no codec.
array(field(jbool))
// @ts-expect-error The default has another type.
withDefault(lenientInt, '1')
// @ts-expect-error The default is not one of the values.
withDefault(enumOf(['a']), 'b')
// @ts-expect-error The rule is for strings.
check(lenientInt, email())
// @ts-expect-error The bound is no date.
check(lenientDate, min(1))
// @ts-expect-error The member lacks the tag.
tagged('kind', [struct({ a: jbool })])
// @ts-expect-error The value has another type.
encodeJson(jbool, 'yes')

// Functions that have gained options still serve as callbacks.
export const unions = [[jbool, lenientInt] as const].map(L.union)
export const rows = Promise.resolve(5).then(L.coercionLog().summary)
export const logs = ['a'].map(L.coercionLog)
