import {
  array,
  jbool,
  lenientBigInt,
  lenientInt,
  lenientString,
  optional,
  struct,
  type Coercion,
} from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'
import { Product, ProductList } from '../shop/codecs.js'

const Search = struct({
  ids: optional(array(lenientBigInt)),
  filter: optional(struct({ inStock: jbool }, { rename: 'snake_case' })),
})
const Order = struct({ lines: array(struct({ id: lenientBigInt, quantity: lenientInt })), gift: jbool })
const Receipt = struct({ number: lenientBigInt, items: lenientInt, gift: jbool })

/** The shop sends this with any status, 200 included. No success has the key. */
const error = struct({ error: struct({ code: lenientString, message: lenientString }) })

export function shopClient(baseUrl: string, onCoercion?: (coercion: Coercion) => void) {
  return createClient(
    { baseUrl, headers: { 'User-Agent': 'shop-client/1.0' }, onCoercion },
    {
      products: { method: 'GET', path: '/products', query: Search, response: ProductList, error },
      product: { method: 'GET', path: '/products/:id', response: Product, error },
      order: { method: 'POST', path: '/orders', body: Order, bodyAs: 'form', response: Receipt, error },
    },
  )
}

export type ShopClient = ReturnType<typeof shopClient>
