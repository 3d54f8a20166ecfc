import type * as t from 'io-ts'
import { optional } from '../absence/optional.js'
import type { Codec } from '../core/codec.js'
import type { AlsoTakes, WiderOf } from '../core/given.js'
import { derive, fieldsOfStruct, type Derived } from './derive.js'
import { field, type Field } from './field.js'
import type { Fields, FieldValue, StructCodec } from './struct.js'

type MadeOptional<F, G> = Codec<FieldValue<F> | undefined> & AlsoTakes<G, G>

export type PartialFields<F extends Fields> = {
  [K in keyof F]: F[K] extends Field<infer C>
    ? Field<MadeOptional<F[K], WiderOf<C>>>
    : MadeOptional<F[K], WiderOf<F[K]>>
}

const madeOptional = (entry: Fields[string]): Fields[string] =>
  'codec' in entry && entry._tag === 'Field'
    ? field(optional(entry.codec), entry.options)
    : optional(entry as t.Mixed)

/**
 * A struct whose fields are all `optional`: a missing key stays missing, whatever its field would make of that.
 *
 * @example
 * orThrow(decodeJson(partial(struct({ a: nullable(jbool), b: nullable(jbool) })), '{"a":null}')) // => { a: null }
 */
export function partial<F extends Fields, A>(base: StructCodec<F, A>): Derived<PartialFields<F>, A> {
  return derive(
    base,
    fieldsOfStruct('partial', base).map(([name, entry]) => [name, madeOptional(entry)]),
  )
}
