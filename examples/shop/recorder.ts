import { realpathSync } from 'node:fs'
import { sep } from 'node:path'
import { FOLDER, type Exchange } from './upstream.js'

/** Every request that the examples and their tests make. */
const REQUESTS: Exchange['request'][] = [
  { method: 'GET', path: '/products' },
  { method: 'GET', path: '/products?filter[in_stock]=1' },
  { method: 'GET', path: '/products/9007199254740993' },
  { method: 'GET', path: '/products/1234567890123456789' },
  { method: 'GET', path: '/products/1' },
  { method: 'GET', path: '/legacy/products/9007199254740993' },
  { method: 'GET', path: '/statistics' },
  { method: 'GET', path: '/featured' },
  { method: 'GET', path: '/offer' },
  { method: 'POST', path: '/orders', form: 'lines[0][id]=9007199254740993&lines[0][quantity]=2&gift=1' },
  { method: 'POST', path: '/orders', form: 'lines[0][id]=1234567890123456789&lines[0][quantity]=2&gift=1' },
]

export async function recordShop(url: string): Promise<Exchange[]> {
  const exchanges: Exchange[] = []
  for (const request of REQUESTS) {
    const response = await fetch(url + request.path, {
      method: request.method,
      body: request.form === undefined ? null : new URLSearchParams(request.form),
    })
    // A warning names the script's folder, which differs from one machine to the next.
    const body = (await response.text()).replaceAll(realpathSync(FOLDER) + sep, '/var/www/shop/')
    const contentType = response.headers.get('content-type')!
    exchanges.push({ request, response: { status: response.status, contentType, body } })
  }
  return exchanges
}
