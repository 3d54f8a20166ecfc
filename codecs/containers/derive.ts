// What extend, pick, omit and partial share.
import type * as t from 'io-ts'
import { calls, callTo } from '../core/call.js'
import { demand } from '../core/demand.js'
import { describe } from '../core/issue.js'
import type { JsonValue } from '../core/json-value.js'
import { KeyMatcher, looseForm } from '../core/key-matcher.js'
import { structShapeOf } from '../core/node-of.js'
import type { StructField, StructShape } from '../core/node.js'
import {
  struct,
  structShape,
  type StructOptions,
  structOf,
  type Fields,
  type FieldValue,
  type StructCodec,
  type StructValue,
} from './struct.js'

/** A struct with the fields `F`, which does with other keys what the struct of `A` does. */
export type Derived<F extends Fields, A> = StructCodec<
  F,
  string extends keyof A
    ? [JsonValue] extends [A[string & keyof A]]
      ? StructValue<F, { [key: string]: JsonValue | FieldValue<F[keyof F]> }>
      : StructValue<F> & Record<string, A[string & keyof A]>
    : StructValue<F>
>

/** The key of a removed field is no other spelling of one that stays. */
class NarrowedMatcher extends KeyMatcher {
  readonly #barred: ReadonlySet<string>

  constructor({ fields, matcher }: StructShape, removed: readonly StructField[]) {
    const names = fields.map(({ keys }) => keys)
    super(names, matcher.isLoose)
    this.#barred = new Set(removed.flatMap(({ keys }) => keys).filter((key) => !names.flat().includes(key)))
  }

  override candidates(key: string): readonly number[] {
    return this.#barred.has(key) ? [] : super.candidates(key)
  }
}

export function fieldsOfStruct(
  maker: string,
  codec: t.Mixed,
  names: readonly string[] = [],
): [string, Fields[string]][] {
  demand(structShapeOf(codec), `${maker} takes a struct`)
  const { fields } = codec as StructCodec<Fields>
  for (const name of names)
    demand(Object.hasOwn(fields, name), `${maker}: the struct has no field ${describe(name)}`)
  return Object.entries(fields)
}

type Entry = readonly [name: string, field: Fields[string]]

/** A struct that has lost the fields in `removed`. */
export function narrowedStruct(fields: Fields, options: StructOptions, removed: readonly Entry[]): t.Mixed {
  const shape = structShape(fields, options)
  const former = removed.flatMap((entry) => structShape(Object.fromEntries([entry]), options).fields)
  const formOf = (key: string): string => (shape.matcher.isLoose ? looseForm(key) : key)
  const forms = new Set(former.flatMap(({ name, keys }) => [name, ...keys]).map(formOf))
  const gone = former.filter(({ name }) => !Object.hasOwn(fields, name))
  return structOf(
    { ...callTo({ struct: narrowedStruct }, [fields], options), hidden: removed },
    { ...shape, matcher: new NarrowedMatcher(shape, gone), isRemoved: (key) => forms.has(formOf(key)) },
    fields,
    [...shape.fields, ...former],
  )
}

/** A struct with the options of `base` and the given fields, of which a later one replaces its namesake. */
export function derive<S>(base: t.Mixed, entries: readonly Entry[]): S {
  const { args, options, hidden = [] } = calls.get(base)!
  const fields = Object.fromEntries(entries)
  const lost = Object.entries(args![0] as Fields).filter(([name]) => !Object.hasOwn(fields, name))
  const removed = [...(hidden as Entry[]), ...lost]
  return (removed.length > 0 ? narrowedStruct(fields, options!, removed) : struct(fields, options)) as S
}
