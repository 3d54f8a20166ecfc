import {
  array,
  check,
  jsonNumber,
  lenientDate,
  lenientInt,
  lenientString,
  minLength,
  nullable,
  struct,
} from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'

const Coin = struct({
  id: lenientInt,
  name: lenientString,
  symbol: lenientString,
  price: nullable(jsonNumber),
})

const Listing = struct({
  data: array(Coin),
  metadata: struct(
    { timestamp: lenientDate, numCryptocurrencies: lenientInt, error: nullable(lenientString) },
    { rename: 'snake_case' },
  ),
})

/** A success has `"error": null` or `""`, which this refuses. */
const ListingError = struct({ metadata: struct({ error: check(lenientString, minLength(1)) }) })

export function coinClient(baseUrl: string) {
  return createClient(
    { baseUrl, timeoutMs: 2000, headers: { 'User-Agent': 'coin-listing/1.0' } },
    { listings: { method: 'GET', path: '/listings/', response: Listing, error: ListingError } },
  )
}
