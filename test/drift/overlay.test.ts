import { readdirSync, readFileSync } from 'node:fs'
import { orThrow, stringifyJson } from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { parseSchema } from '../../src/schema/from-schema.js'
import { applyOverlay } from '../../src/schema/overlay/apply.js'
import { select } from '../../src/schema/overlay/json-path.js'
import { describeWithShared, sharedPath } from '../support/shared.js'

const parsed = (text) => orThrow(parseSchema(text))
const applied = (document, actions, overlay = '1.1.0') => applyOverlay(parsed(document), { overlay, actions })

function thrownBy(run) {
  try {
    run()
  } catch ({ path, message }) {
    return `${path.join('.')}: ${message}`
  }
}

describeWithShared("the specification's compliance cases", () => {
  const folders = readdirSync(sharedPath('data/overlays'), { withFileTypes: true }).filter((each) =>
    each.isDirectory(),
  )
  test.each(folders.map(({ name }) => name))('%s', (name) => {
    const [document, overlay, output] = ['openapi', 'overlay', 'output'].map((file) =>
      parsed(readFileSync(sharedPath(`data/overlays/${name}/${file}.yaml`))),
    )
    expect(applyOverlay(document, overlay).document).toEqual(output)
  })
})

test.each([
  [
    'objects merge, and lists join',
    '{"a":{"x":[1],"y":1}}',
    { target: '$', update: { a: { x: [2], y: 2, z: 3 } } },
    '{"a":{"x":[1,2],"y":2,"z":3}}',
  ],
  ['a list takes an item', '{"a":[1]}', { target: '$.a', update: { b: 1 } }, '{"a":[1,{"b":1}]}'],
  ['a list takes a list', '{"a":[1]}', { target: '$.a', update: [2, 3] }, '{"a":[1,2,3]}'],
  [
    'a scalar is replaced',
    '{"z":[1,2],"a":1}',
    { target: '$.z[*]', update: null },
    '{"z":[null,null],"a":1}',
  ],
  ['an empty key changes nothing', '{"a":{"b":1}}', { target: '$', update: { a: null } }, '{"a":{"b":1}}'],
  ['what is selected twice changes once', '{"a":[]}', { target: "$['a','a']", update: 1 }, '{"a":[1]}'],
  ['items go at every depth', '[1,[1,2,1],1,3]', { target: '$..[?@ == 1]', remove: true }, '[[2],3]'],
  ['remove beats update', '{"a":{}}', { target: '$.a', remove: true, update: { b: 1 } }, '{}'],
  [
    'a copy merges',
    '{"a":{"x":1},"b":{"y":2}}',
    { target: '$.*', copy: '$.a' },
    '{"a":{"x":1},"b":{"y":2,"x":1}}',
  ],
  [
    'digits stay, and filters see numbers',
    '{"a":{"max":9223372036854775807}}',
    { target: '$[?@.max > 5]', update: { b: 1 } },
    '{"a":{"max":9223372036854775807,"b":1}}',
  ],
  [
    'an alias is not its anchor',
    'a: &x {n: 1}\nb: *x',
    { target: '$.a', update: { n: 2 } },
    '{"a":{"n":2},"b":{"n":1}}',
  ],
  ['an odd key', '{"\'\\\\\\n":1,"b":2}', { target: '$[?@ == 1]', remove: true }, '{"b":2}'],
  [
    '__proto__ is a key',
    '{}',
    { target: '$', update: JSON.parse('{"__proto__":{"a":1}}') },
    '{"__proto__":{"a":1}}',
  ],
])('%s', (_, document, action, expected) => {
  expect(stringifyJson(applied(document, [action]).document)).toBe(expected)
})

test('each action sees the result of the one before, and one that does nothing gets a warning', () => {
  const actions = [
    { target: '$.a', remove: true },
    { target: '$.a', update: {} },
    { target: '$' },
    { target: '$', update: {}, copy: '$' },
  ]
  expect(applied('{"a":{}}', actions).warnings).toEqual([
    'action 2 matches nothing: $.a',
    'action 3 has no update, copy or remove',
    'action 4 has both update and copy, so neither counts',
  ])
})

test('a value of another kind replaces the old one in version 1.0 alone', () => {
  const actions = [{ target: '$', update: { type: ['string', 'null'] } }]
  expect(applied('{"type":"string"}', actions, '1.0.0').document).toEqual({ type: ['string', 'null'] })
  expect(thrownBy(() => applied('{"type":"string"}', actions))).toBe(
    'actions.0: $.type is a scalar, and the new value is not (remove it first)',
  )
})

test.each([
  [{ target: 'a.b', remove: true }, 'actions.0.target: expected a JSONPath query by RFC 9535, got "a.b"'],
  [null, 'actions.0.target: expected a JSONPath query by RFC 9535, got nothing'],
  [{ target: '$', remove: true }, 'actions.0: the whole document cannot be removed'],
  [{ target: '$.a', remove: 'yes' }, 'actions.0.remove: expected true or false, got "yes"'],
  [{ target: '$', copy: '$.*' }, 'actions.0.copy: it must select one value, and selects 2'],
  [{ target: '$.*', update: {} }, 'actions.0: the target selects an object and a list at once'],
])('the action %j is refused', (action, message) => {
  expect(thrownBy(() => applied('{"a":{},"b":[]}', [action]))).toBe(message)
})

test.each([
  [{ openapi: '3.0.0' }, ': expected an overlay, which has the key "overlay"'],
  [{ overlay: '2.0.0', actions: [] }, 'overlay: expected version 1.0 or 1.1, got "2.0.0"'],
  [{ overlay: '1.0.0' }, 'actions: expected a list of actions, got nothing'],
])('%j is no overlay', (overlay, message) => expect(thrownBy(() => applyOverlay({}, overlay))).toBe(message))

test.each([
  ['$[?@.a && @.b && @.c]', [0]],
  ['$[?@.a && @.b && @.c || @.tags && @.a && @.c]', [0, 2]],
  ['$[?@.a && (@.b || @.c)]', [0, 1, 2]],
  ['$[?@.a && !@.b && @.c, ?@.b && !@.c]', [2, 1]],
  ["$[?@.tags[0] == 'x && y']", [2]],
  ["$[?'x && y' == @['tags'][-1] && match(@.tags[0], 'x.*')]", [2]],
])('the filter %s', (query, indexes) => {
  const items = [
    { a: 1, b: 1, c: 1 },
    { a: 1, b: 1 },
    { a: 1, c: 1, tags: ['x && y'] },
  ]
  expect(select(items, query).flat()).toEqual(indexes)
})
