import * as L from 'io-ts-lenient'
import { expect, test } from 'vitest'

const Item = L.tolerant(
  L.struct({
    id: L.lenientInt,
    state: L.enumOf(['open']),
    kind: L.enumOf(['book'], { fallback: 'other' }),
    tries: L.withDefault(L.lenientInt, 3),
    price: L.orElse(L.lenientInt, 0),
  }),
)
const FITS = { id: 1, state: 'open', kind: 'book', tries: 1, price: 1 }

test.each([
  [{ id: undefined }, [['id'], 'missing', undefined]],
  [{ id: 'x' }, [['id'], 'dropped', 'x']],
  [{ state: 'draft' }, [['state'], 'unknown_value', 'draft']],
])('%j is logged', (change, expected) => {
  const log = []
  L.decodeValue(
    Item,
    { ...FITS, ...change },
    { onCoercion: ({ path, rule, from }) => log.push([path, rule, from]) },
  )
  expect(log).toEqual([expected])
})

test('the drift is what is left without the spellings', () => {
  const log = L.coercionLog()
  const changes = [
    { id: '1', kind: 'BOOK', tries: undefined },
    { kind: 'OTHER' },
    { kind: 'film', price: 'call us', new: 1 },
  ]
  for (const change of changes) L.decodeValue(Item, { ...FITS, ...change }, log)
  expect(log.summary({ only: 'drift' })).toEqual([
    { path: '$.kind', rule: 'coerced', count: 1, example: 'film' },
    { path: '$.price', rule: 'default', count: 1, example: 'call us' },
    { path: '$.new', rule: 'unknown_key', count: 1, example: 1 },
  ])
  expect(log.summary()).toContainEqual({ path: '$.kind', rule: 'coerced', count: 3, example: 'BOOK' })
})

test('onNew hears once of each endpoint, path and rule that is not known', () => {
  const news = []
  const known = [{ endpoint: 'a', path: '$.id', rule: 'missing' }]
  const log = L.coercionLog({ known, onNew: ({ endpoint, rule }) => news.push(`${endpoint} ${rule}`) })
  for (const endpoint of ['a', 'b', 'a', 'b'])
    for (const rule of ['missing', 'dropped']) log.onCoercion({ path: ['id'], rule, from: 0, endpoint })
  expect(news).toEqual(['a dropped', 'b missing', 'b dropped'])
})

test('keys that are data fill neither the log nor onNew', () => {
  let news = 0
  const log = L.coercionLog({ onNew: () => news++ })
  const Users = L.tolerant(L.record(L.struct({ id: L.lenientInt })))
  for (let at = 0; at < 20_000; at++) L.decodeValue(Users, { [`u${at}`]: { id: 1, [`k${at}`]: 1 } }, log)
  expect(log.summary().length).toBe(news)
  expect(news).toBeLessThan(500)
})
