import * as L from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'
import { expect, test } from 'vitest'
import { compiled, plain } from '../compile/forced.js'

const { lenientInt: int, struct } = L
const listed = { writeAs: 'listed' } as const

test.each([
  [L.booleanOf({ true: [0], false: [1], ...listed }), true, '0'],
  [L.quoted(L.booleanOf({ true: [0], false: [1], ...listed })), false, '"1"'],
  [L.enumOf(['high', 'low'], { aliases: { h: 'high', hi: 'high' }, ...listed }), 'high', '"h"'],
  [L.enumOf(['high', 'low'], { aliases: { h: 'high' }, ...listed }), 'low', '"low"'],
  [L.enumOf(['on'], { aliases: { 1: 'on' }, ...listed }), 'on', '1'],
  [L.nullable(int, { also: [-1, 0], ...listed }), null, '-1'],
  [L.optional(int, { also: [''], ...listed }), undefined, '""'],
  [L.constant('2.0'), '2.0', '"2.0"'],
])('%# writes a spelling that reads back with nothing to log', (codec, it, written) => {
  const Row = struct({ it: codec })
  for (const writer of [plain, compiled])
    expect(writer(() => L.encodeJson(Row, { it })).result).toBe(`{"it":${written}}`)
  const log = L.coercionLog()
  expect([L.orThrow(L.decodeJson(Row, `{"it":${written}}`, log)).it, log.summary()]).toEqual([it, []])
})

test.each([
  [() => L.nullable(int, listed), 'with `also`'],
  [() => L.booleanOf({ true: ['x'], false: [], ...listed }), 'a spelling in each list'],
  [() => L.enumOf(['a'], { writeAs: 'alias' }), 'writeAs must be one of value, listed'],
  [() => L.constant({}), 'a string, a number or a boolean'],
])('%# is refused when it is built', (build, message) => expect(build).toThrow(message))

test('a constant is written where the value lacks it, and reads nothing else', () => {
  const Call = struct({ jsonrpc: L.constant('2.0'), batch: L.constant(false) })
  for (const writer of [plain, compiled])
    expect(writer(() => L.encodeJson(Call, {})).result).toBe('{"jsonrpc":"2.0","batch":false}')
  expect(L.orThrow(L.decodeJson(Call, '{"batch":0}'))).toEqual({ jsonrpc: '2.0', batch: false })
  expect(L.decodeJson(Call, '{"jsonrpc":"1.0","batch":1}').left.issues).toHaveLength(2)
  expect(() => L.encodeJson(Call, { jsonrpc: '1.0' })).toThrow('$.jsonrpc: expected the constant "2.0"')
})

test('a query, a form and a header never get a spelling that means the opposite', async () => {
  const Flags = struct({
    inverted: L.booleanOf({ true: [0], false: [1] }),
    usual: L.booleanOf({ true: ['si'], false: ['no'] }),
  })
  const flags = { inverted: true, usual: true }
  const sent = []
  const fetch = async (url, { body, headers }) => (
    sent.push(url, body, new Headers(headers).get('inverted')),
    new Response('1')
  )
  const it = {
    method: 'POST',
    path: '/',
    query: Flags,
    body: Flags,
    bodyAs: 'form',
    headerParams: Flags,
    response: int,
  }
  await createClient({ baseUrl: 'http://localhost', fetch }, { it }).it({
    query: flags,
    body: flags,
    headerParams: flags,
  })
  expect(sent).toEqual(['http://localhost/?inverted=0&usual=1', 'inverted=0&usual=1', '0'])
  expect(L.encodeJson(Flags, flags)).toBe('{"inverted":true,"usual":true}')
})
