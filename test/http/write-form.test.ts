import fc from 'fast-check'
import {
  anyJson,
  array,
  Decimal,
  jbool,
  jsonNumber,
  lenientBigInt,
  lenientDate,
  lenientString,
  nullable,
  orThrow,
  record,
  struct,
} from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'
import { expect, test } from 'vitest'
import { writeForm } from '../../src/http/client/request/write-form.js'
import { describeWithLiveShop } from '../support/shop.js'

test.each([
  [{ ids: [1, 2], filter: { a: 'b' } }, 'ids[]=1&ids[]=2&filter[a]=b'],
  [{ yes: true, no: false, blank: '' }, 'yes=1&no=0&blank='],
  [{ rows: [{ a: 1, b: [2, 3] }, { a: 4 }] }, 'rows[0][a]=1&rows[0][b][]=2&rows[0][b][]=3&rows[1][a]=4'],
  [{ a: null, b: [], c: {}, d: [1, null, 3] }, 'd[0]=1&d[2]=3'],
  [{ 'a&b': 'c=d&e+f #', n: 1e21 }, 'a%26b=c%3Dd%26e%2Bf%20%23&n=1e%2B21'],
])('%j is written as %s', (value, written) => {
  expect(writeForm(anyJson, value)).toBe(written.replaceAll('[', '%5B').replaceAll(']', '%5D'))
})

test.each([
  [{ a: { 'b][admin': 1 } }, '$.a["b][admin"]: a key cannot be empty or hold a bracket'],
  [{ a: { '': 1 } }, 'a key cannot be empty'],
  [{ a: [NaN] }, '$.a[0]: NaN'],
  [{ a: '\ud800' }, '$.a holds half of a surrogate pair'],
  [[1], 'must encode to an object'],
])('%j is refused', (value, words) => {
  expect(() => writeForm(anyJson, value)).toThrow(words)
})

describeWithLiveShop('what PHP reads', (shopUrl) => {
  const Fields = struct({
    ids: array(lenientBigInt),
    filter: struct({
      max: jsonNumber,
      open: jbool,
      shut: jbool,
      since: lenientDate,
      note: nullable(lenientString),
    }),
    rows: array(struct({ name: lenientString, tags: array(lenientString) })),
  })

  test('is every digit and every level of a query and a form', async () => {
    const { echo } = createClient(
      { baseUrl: shopUrl() },
      {
        echo: {
          method: 'POST',
          path: '/echo',
          query: Fields,
          body: Fields,
          bodyAs: 'form',
          response: anyJson,
        },
      },
    )
    const max = '1234567890.01234567890123456789'
    const since = '2024-03-01T08:30:00.000Z'
    const rows = [
      { name: 'a&b=c+d é', tags: ['x', 'y'] },
      { name: '', tags: ['z'] },
    ]
    const fields = {
      ids: [9007199254740993n, 10n ** 30n],
      filter: { max: new Decimal(max), open: true, shut: false, since: new Date(since), note: null },
      rows,
    }
    const read = {
      ids: ['9007199254740993', `1${'0'.repeat(30)}`],
      filter: { max, open: '1', shut: '0', since },
      rows,
    }
    expect(orThrow(await echo({ query: fields, body: fields }))).toEqual({ query: read, form: read })
  })

  test('is any text that was sent', async () => {
    const query = struct({ map: record(array(lenientString)) })
    const { echo } = createClient(
      { baseUrl: shopUrl() },
      { echo: { method: 'GET', path: '/echo', query, response: struct({ query }) } },
    )
    const key = fc.string({ unit: 'grapheme' }).map((text) => `k${text.replace(/[[\]]/g, '')}`)
    const values = fc.array(fc.string({ unit: 'binary' }), { minLength: 1 })
    const property = fc.asyncProperty(fc.dictionary(key, values, { minKeys: 1 }), async (map) => {
      expect(orThrow(await echo({ query: { map } })).query.map).toEqual(map)
    })
    await fc.assert(property, { numRuns: 40 })
  })
})
