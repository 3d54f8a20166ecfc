import { derive, fieldsOfStruct, type Derived } from './derive.js'
import type { Fields, StructCodec } from './struct.js'

/**
 * A struct with more fields, and the options of `base`. A field replaces one of the same name.
 *
 * @example
 * const Item = extend(struct({ inStock: jbool }, { rename: 'snake_case' }), { unitPrice: lenientInt })
 * encodeJson(Item, { inStock: true, unitPrice: 1 }) // => '{"in_stock":true,"unit_price":1}'
 */
export function extend<F extends Fields, A, G extends Fields>(
  base: StructCodec<F, A>,
  fields: G,
): Derived<{ [K in keyof F | keyof G]: K extends keyof G ? G[K] : F[K & keyof F] }, A> {
  return derive(base, [...fieldsOfStruct('extend', base), ...Object.entries(fields)])
}
