// One client, used in two styles.
import { pipe } from 'fp-ts/lib/function.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import type { ShopClient } from './client.js'

export async function priceList(shop: ShopClient): Promise<string> {
  const result = await shop.products({ query: { filter: { inStock: true } } })
  if (result._tag === 'Left') return `No prices: ${result.left.message}`
  return result.right.data.map(({ name, price }) => `${name}: ${price.toFixed(2)}`).join('\n')
}

/** A call wrapped in a function is a `TaskEither`. */
export function orderTwoAsGift(shop: ShopClient, id: bigint): () => Promise<string> {
  return pipe(
    TE.Do,
    TE.bind('product', () => () => shop.product({ params: { id } })),
    TE.bind(
      'receipt',
      ({ product }) =>
        () =>
          shop.order({ body: { lines: [{ id: product.id, quantity: 2 }], gift: true } }),
    ),
    TE.match(
      (failure) =>
        `No order: ${failure._tag === 'UpstreamFailure' ? failure.error.error.message : failure.message}`,
      ({ product, receipt }) => `Order ${receipt.number}: ${receipt.items} × ${product.name}`,
    ),
  )
}
