// Checked by types.slow.test.ts and never run.
import type * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { array, enumOf, lenientInt as int, lenientString as text, struct, tolerant } from 'io-ts-lenient'
import { createClient, tolerantEndpoints } from 'io-ts-lenient/http'
import { expectTypeOf } from 'vitest'

declare const valueOf: <C extends t.Mixed>(codec: C) => t.TypeOf<C>
type Open<V> = V | (string & {}) | (number & {})

const Owner = struct({ login: text, age: int })
const Repo = struct({ id: int, state: enumOf(['open']), owner: L.nullable(Owner), stars: array(int) })

export const hoverTolerant = valueOf(tolerant(struct({ id: int, at: L.lenientDate, owner: Owner })))
export const hoverRequired = valueOf(tolerant(Repo, { require: { id: true, owner: { login: true } } }))

expectTypeOf(hoverRequired).toEqualTypeOf<{
  id: number
  owner: { login: string; age?: number } | null
  state?: Open<'open'>
  stars?: (number | undefined)[]
}>()
expectTypeOf(valueOf(tolerant(L.tuple([L.jbool, L.jsonNumber])))).toEqualTypeOf<
  [boolean | undefined, L.Decimal | undefined]
>()
expectTypeOf(valueOf(tolerant(L.record(array(Owner)), { require: { age: true } }))).toEqualTypeOf<{
  [key: string]: ({ age: number; login?: string } | undefined)[]
}>()
expectTypeOf(
  valueOf(tolerant(struct({ any: L.anyJson, n: L.optional(int) }), { require: { n: true } })),
).toEqualTypeOf<{
  n: number
  any?: L.JsonValue
}>()
expectTypeOf(valueOf(tolerant(struct({ id: int }, { unknown: 'keep' }))).id).toEqualTypeOf<
  number | undefined
>()
expectTypeOf(
  valueOf(tolerant(struct({ id: int }, { rest: int }), { require: { id: true } })).id,
).toEqualTypeOf<number>()

const Cat = struct({ kind: enumOf(['cat']), lives: int })
const pet = valueOf(tolerant(L.tagged('kind', [Cat, struct({ kind: enumOf(['dog']), tricks: int })])))
if (pet.kind === 'cat') expectTypeOf(pet.lives).toEqualTypeOf<number | undefined>()
const Wide = L.union([struct({ k: enumOf(['a', 'b']), x: int }), struct({ k: enumOf(['c', 'd']), y: int })])
const wide = valueOf(tolerant(Wide, { require: { k: true } }))
expectTypeOf(wide.k === 'a' || wide.k === 'b' ? wide.x : 0).toEqualTypeOf<number | undefined>()
// Enums that overlap tell no member, and stay open.
const Alike = L.union([struct({ k: enumOf(['a', 'b']), x: int }), struct({ k: enumOf(['b', 'c']), y: int })])
expectTypeOf<'z'>().toExtend<t.TypeOf<typeof LooseAlike>['k']>()
export const LooseAlike = tolerant(Alike)
// Alone, its `kind` is an enum like any other.
expectTypeOf(valueOf(tolerant(Cat)).kind).toEqualTypeOf<Open<'cat'> | undefined>()

interface Tree {
  n: number
  kids: Tree[]
}
const Tree: L.Codec<Tree> = L.recursive('Tree', () => struct({ n: int, kids: array(Tree) }))
expectTypeOf(valueOf(tolerant(Tree, { require: { n: true } })).kids?.[0]?.kids?.[0]?.n).toEqualTypeOf<
  number | undefined
>()

type Nested = string | Nested[]
const Nested: L.Codec<Nested> = L.recursive('Nested', () => L.union([text, array(Nested)]))
expectTypeOf<string>().toExtend<t.TypeOf<typeof Loose>>()
export const Loose = tolerant(Nested)

// @ts-expect-error The struct has no such field.
tolerant(Repo, { require: { id: true, idd: true } })
// @ts-expect-error Nor has the one inside.
tolerant(Repo, { require: { owner: { login: true, name: true } } })
// @ts-expect-error A number has no fields.
tolerant(Repo, { require: { id: { n: true } } })

const endpoints = { save: { method: 'PUT', path: '/owners/:login', body: Owner, response: Owner } } as const
const api = createClient(
  { baseUrl: '' },
  tolerantEndpoints(endpoints, { require: { save: { login: true } } }),
)
const saved = L.orThrow(await api.save({ params: { login: 'a' }, body: { login: 'a', age: 1 } }))
expectTypeOf(saved).toEqualTypeOf<{ login: string; age?: number }>()
// @ts-expect-error Requests stay strict.
api.save({ params: { login: 'a' }, body: saved })
// @ts-expect-error There is no such endpoint.
tolerantEndpoints(endpoints, { require: { save: {}, load: {} } })
// @ts-expect-error The response has no such field.
tolerantEndpoints(endpoints, { require: { save: { login: true, name: true } } })

const definition = L.definitionOf(Repo)
if (definition.kind === 'array') expectTypeOf(definition.options).toEqualTypeOf<L.ArrayOptions>()
if (definition.kind === 'struct') expectTypeOf(definition.args[0]).toEqualTypeOf<L.Fields>()
// @ts-expect-error No export has this name.
expectTypeOf(definition.kind === 'list').toBeBoolean()
