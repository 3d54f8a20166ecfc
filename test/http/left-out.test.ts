import {
  check,
  field,
  lenientInt,
  min,
  oneOrMany,
  orThrow,
  partial,
  struct,
  valuesOf,
  withDefault,
} from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { callTo, recording } from './upstreams.js'

const Line = struct({ id: lenientInt, count: check(withDefault(lenientInt, 1), min(1)) })

test('a nested field with a default that is left out is not sent', async () => {
  const server = await recording()
  const codec = struct({
    preset: withDefault(Line, { id: 0, count: 1 }),
    some: partial(struct({ line: field(Line, {}) })),
    many: oneOrMany(Line),
    keyed: valuesOf(Line),
  })
  const line = { id: 1 }
  const body = { preset: line, some: { line }, many: [line], keyed: [line] }
  orThrow(await callTo({ baseUrl: server.url }, { method: 'POST', body: codec })({ body }))
  expect(JSON.parse(String(server.seen[0].body))).toEqual(body)
})
