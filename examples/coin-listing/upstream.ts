// A stand-in for a coin market's API. Its coins are made up.
import type { RequestListener } from 'node:http'

/** Quoted, bare with more digits than a double holds, in exponent form, and not known. */
const PRICES = ['"64210.50"', '0.000012345678901234567891', '1.5e-7', '""']

function coin(index: number): string {
  const id = index + 1
  const price = PRICES[index % PRICES.length]
  return `{"id":${index % 2 ? `"${id}"` : id},"name":"Coin ${id}","symbol":"C${id}","price":${price}}`
}

function listing(count: number, error: string | null): string {
  const coins = Array.from({ length: count }, (_, index) => coin(index))
  const metadata = { timestamp: Math.floor(Date.now() / 1000), num_cryptocurrencies: String(count), error }
  return `{"data":[${coins.join(',')}],"metadata":${JSON.stringify(metadata)}}`
}

/** Errors come with status 200, inside the metadata. */
export function coinMarket(count: number): RequestListener {
  return (request, response) => {
    const isNamed = request.headers['user-agent']?.includes('/')
    if (request.url !== '/v2/listings/') response.end(listing(0, 'no such endpoint'))
    else if (!isNamed) response.end(listing(0, 'send a User-Agent with a name and a version'))
    else response.end(listing(count, null))
  }
}
