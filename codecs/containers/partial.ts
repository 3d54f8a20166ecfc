import type * as t from 'io-ts'
import { optional } from '../absence/optional.js'
import type { Codec } from '../core/codec.js'
import { derive, fieldsOfStruct, type Derived } from './derive.js'
import { field, type Field } from './field.js'
import type { Fields, FieldValue, StructCodec } from './struct.js'

export type PartialFields<F extends Fields> = {
  [K in keyof F]: F[K] extends Field
    ? Field<Codec<FieldValue<F[K]> | undefined>>
    : Codec<FieldValue<F[K]> | undefined>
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
