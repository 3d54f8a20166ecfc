import { demand } from '../core/demand.js'
import { derive, fieldsOfStruct, type Derived } from './derive.js'
import type { Fields, StructCodec } from './struct.js'

/**
 * A struct with only the named fields of `base`, and with its options.
 *
 * @example
 * orThrow(decodeJson(pick(struct({ a: jbool, b: jbool }), ['a']), '{"a":1,"b":0}')) // => { a: true }
 */
export function pick<F extends Fields, A, const N extends readonly (keyof F & string)[]>(
  base: StructCodec<F, A>,
  names: N,
): Derived<Pick<F, N[number]>, A> {
  demand(Array.isArray(names), 'pick takes a list of names')
  return derive(
    base,
    fieldsOfStruct('pick', base, names).filter(([name]) => names.includes(name)),
  )
}
