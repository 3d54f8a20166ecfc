import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parsedTree } from '../../src/decode/parse-tree.js'
import { decodeJson } from '../../src/index.js'
import { load } from '../../src/json/load.js'
import { nativeTree } from '../../src/json/native-tree.js'
import { plain } from '../compile/forced.js'
import { choices } from '../support/stacks/generate.js'
import { anyValue, finish, list, times } from '../support/stacks/texts.js'

const native = (input: string | Uint8Array) => nativeTree(load(input, Infinity), 512)
const parsed = (text: string) => plain(() => decodeJson(parsedTree, text)).result.right

test.each([
  '[1.0, 1.10, -0, -0.0, 1e3, 1E-7, 0.0000001, 0.000001, 9007199254740993, 123456789012345, -1234567890123456, 0.1]',
  '{"a" :\n 1.50\t, "b":[ 2.0 ], "time":"12:00:00.000Z", "7x": {"1x": 1}}',
  '{"a":1,"b":2,"a":3,"__proto__":{}}',
])('%s gives the tree of the parser', (text) => {
  expect(native(text)).toStrictEqual(parsed(text))
  expect(native(new TextEncoder().encode(`\ufeff${text}`))).toStrictEqual(parsed(text))
})

test.each([
  ['integer keys, whose order is lost', '{"2":1,"1":2}'],
  ['the same behind another key', '{"a":0,"\\u0031":2}'],
  ['a string that holds what looks like a literal', '["[1.0, 2.0]"]'],
  ['a string that starts as a marked literal does', '["\\u00001.0"]'],
  ['a literal that is no JSON', '[01.0]'],
  ['the same under a key that is repeated', '{"a":01.0,"a":1}'],
  ['a bare number', '1.0'],
  ['bytes that are no UTF-8', Uint8Array.of(0x5b, 0x22, 0xe9, 0x22, 0x5d)],
  ['too much depth under a key that is repeated', `{"a":${'['.repeat(600)}${']'.repeat(600)},"a":1}`],
])('leaves to the parser %s', (_, input) => expect(native(input)).toBeUndefined())

test('any tree that it gives is that of the parser', () => {
  let given = 0
  fc.assert(
    fc.property(choices, (choose) => {
      const text = finish(choose, list(times(3, () => anyValue(choose))))
      const tree = native(text)
      if (tree && ++given) expect(tree, text).toStrictEqual(parsed(text))
    }),
    { numRuns: 1000 },
  )
  expect(given).toBeGreaterThan(300)
})
