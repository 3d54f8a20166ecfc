// What extend, pick, omit and partial share.
import type * as t from 'io-ts'
import { demand } from '../core/codec.js'
import { describe } from '../core/issue.js'
import type { JsonValue } from '../core/json-value.js'
import { KeyMatcher, looseForm } from '../core/key-matcher.js'
import type { StructField, StructShape } from '../core/shape.js'
import {
  declarationOf,
  declarations,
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
  demand(declarations.has(codec), `${maker} takes a struct`)
  const { fields } = codec as StructCodec<Fields>
  for (const name of names)
    demand(Object.hasOwn(fields, name), `${maker}: the struct has no field ${describe(name)}`)
  return Object.entries(fields)
}

/** A struct with the options of `base` and the given fields, of which a later one replaces its namesake. */
export function derive<S>(base: t.Mixed, entries: readonly [string, Fields[string]][]): S {
  const before = declarations.get(base)!
  const fields = Object.fromEntries(entries)
  const shape = declarationOf(fields, before.options)
  const removed = [...before.removed, ...before.fields.filter(({ name }) => !Object.hasOwn(fields, name))]
  if (removed.length === 0) return structOf(shape, fields) as S
  const formOf = (key: string): string => (shape.matcher.isLoose ? looseForm(key) : key)
  const forms = new Set(removed.flatMap(({ name, keys }) => [name, ...keys]).map(formOf))
  const gone = removed.filter(({ name }) => !Object.hasOwn(fields, name))
  const matcher = new NarrowedMatcher(shape, gone)
  return structOf({ ...shape, matcher, removed, isRemoved: (key) => forms.has(formOf(key)) }, fields) as S
}
