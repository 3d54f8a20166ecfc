// Type-checked beside the installed package, with the package's own declarations.
import * as t from 'io-ts'
import {
  decodeJson,
  enumOf,
  jsonNumber,
  lenientBigInt,
  optional,
  orThrow,
  struct,
  type Decimal,
} from 'io-ts-lenient'
import { lenient } from 'io-ts-lenient/adapt'
import { createClient } from 'io-ts-lenient/http'
import { inferCodec } from 'io-ts-lenient/infer'

const Product = struct({ id: lenientBigInt, price: optional(jsonNumber), state: enumOf(['new', 'used']) })

export const product: { id: bigint; price?: Decimal; state: 'new' | 'used' } = orThrow(
  decodeJson(Product, '{}'),
)
export const smallest: t.TypeOf<typeof Product> = { id: 1n, state: 'new' }
// @ts-expect-error The id is a bigint, so the types have not collapsed to `any`.
export const wrong: string = orThrow(decodeJson(t.array(Product), '[]'))[0].id

const shop = createClient(
  { baseUrl: 'http://127.0.0.1' },
  { product: { method: 'GET', path: '/:id', response: Product } },
)
export const id: Promise<bigint> = shop.product({ params: { id: 1 } }).then((result) => orThrow(result).id)
// @ts-expect-error The path names a parameter.
shop.product({ params: {} })

export const adapted: number[] = orThrow(decodeJson(lenient(t.array(t.number)), '[]'))

export const source: string = orThrow(inferCodec(['{}'])).source
