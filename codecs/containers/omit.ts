import { demand } from '../core/demand.js'
import { derive, fieldsOfStruct, type Derived } from './derive.js'
import type { Fields, StructCodec } from './struct.js'

/**
 * A struct without the named fields of `base`, and with its options.
 *
 * @example
 * orThrow(decodeJson(omit(struct({ a: jbool, b: jbool }), ['a']), '{"a":1,"b":0}')) // => { b: false }
 */
export function omit<F extends Fields, A, const N extends readonly (keyof F & string)[]>(
  base: StructCodec<F, A>,
  names: N,
): Derived<Omit<F, N[number]>, A> {
  demand(Array.isArray(names), 'omit takes a list of names')
  return derive(
    base,
    fieldsOfStruct('omit', base, names).filter(([name]) => !names.includes(name)),
  )
}
