import { anyJson, jbool, orThrow, parseJson, struct } from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { coercionsIn, failureOf, issuesIn } from '../support/rules.js'

const DOCUMENT = '{"a":1}'
const WARNING = '\nWarning: Undefined array key [0] in /srv/a.php on line 7\n'
const HTML_WARNING =
  '<br />\n<b>Warning</b>:  Undefined key {"a":2} in <b>/srv/a.php</b> on line <b>7</b><br />\n'

test.each([
  ['noise', WARNING + DOCUMENT],
  ['noise', HTML_WARNING + HTML_WARNING + DOCUMENT],
  ['noise', DOCUMENT + WARNING],
  [
    'noise',
    `PHP Notice:  SQL [1064]\nnear [2] in /a.php on line 3\nPHP Stack trace:\nPHP   1. {main}() /a.php:0\n${DOCUMENT}`,
  ],
  ['noise', `<pre>Array ( [0] => 1 )</pre>${DOCUMENT}`],
  ['noise', `${DOCUMENT}\n<!-- cached [1] --><script>track({"a":2})</script>`],
  ['noise', `<pre>${DOCUMENT}</pre>`],
  ['noise', `)]}',\n${DOCUMENT}`],
  ['noise', `while(1);${DOCUMENT}`],
  ['noise', `/**/ jQuery1.done(${DOCUMENT});`],
  ['noise', `\ufeff\ufeff${DOCUMENT}`],
  ['trailingCommas', '{"a":1,}'],
  ['comments', '// first\n{/* [2] */"a":1}'],
] as const)('%s mends %j, and is named when off', (kind, text) => {
  expect(orThrow(parseJson(text, { repair: [kind] }))).toEqual({ a: 1 })
  expect(coercionsIn(anyJson, text, { repair: true })[0][1]).toBe('repair')
  expect(failureOf(parseJson(text)).message).toMatch(/repair: \[/)
  expect(parseJson(text, { repair: ['nonFinite'] })._tag).toBe('Left')
})

test('a document alone in an HTML shell is read', () => {
  const text = `<html><head><meta charset="utf-8"></head><body><pre>${DOCUMENT}</pre></body></html>`
  expect(orThrow(parseJson(text, { repair: true }))).toEqual({ a: 1 })
})

test('nonFinite and controlCharacters', () => {
  expect(orThrow(parseJson('[NaN,-Infinity,"NaN, ]"]', { repair: ['nonFinite'] }))).toEqual([
    null,
    null,
    'NaN, ]',
  ])
  expect(orThrow(parseJson('{"a\tb":"c\nd"}', { repair: ['controlCharacters'] }))).toEqual({ 'a\tb': 'c\nd' })
  expect(failureOf(parseJson('[NaN]')).message).toContain("repair: ['nonFinite']")
  expect(failureOf(parseJson('"\n"')).message).toContain("repair: ['controlCharacters']")
})

test.each([
  '[{"a":1},{"a"',
  `[{"a":1},${WARNING}`,
  `${WARNING}{"a":[1,2]`,
  `cb(${DOCUMENT}`,
  `${DOCUMENT}/* cut`,
  '[1,,]',
])('never completes %j', (text) =>
  expect(failureOf(parseJson(text, { repair: true }))._tag).toBe('SyntaxFailure'),
)

test.each([
  `${DOCUMENT}{"a":2}`,
  `${DOCUMENT}${WARNING}{"a":2}`,
  `${DOCUMENT}<br>{"a":2}`,
  `cb(${DOCUMENT});cb({"a":2});`,
  `<pre>${DOCUMENT}</pre><pre>{"a":2}</pre>`,
  `Warning: cold cache\n${DOCUMENT}${WARNING}{"a":2}`,
])('never picks between the documents of %j', (text) =>
  expect(failureOf(parseJson(text, { repair: true }))._tag).toBe('SyntaxFailure'),
)

test.each([
  WARNING,
  HTML_WARNING,
  'Warning: bad key [0]',
  'Forbidden (403)',
  'bool(false)',
  'Error: [404]',
  `<script>${DOCUMENT}</script>`,
  `<script>var a = ${DOCUMENT}`,
  '<style>a {}</style>',
  '<html><body>[404]</body></html>',
  '<h1>Error</h1>500',
  '<pre>{"a":"x &amp; y"}</pre>',
  `<html><body><h1>Bad gateway</h1>${DOCUMENT}</body></html>`,
  `<html><head><title>Docs</title></head><body><pre>${DOCUMENT}</pre></body></html>`,
  `<html><body>${DOCUMENT}<p>is an example</p></body></html>`,
  `<!-- ${DOCUMENT} -->`,
])('never takes a value out of %j', (text) =>
  expect(failureOf(parseJson(text, { repair: true }))._tag).toBe('SyntaxFailure'),
)

test('an issue behind noise has its place in the whole text', () => {
  expect(issuesIn(struct({ a: jbool }), `${WARNING}{/* c */"a":NaN,}`, { repair: true })).toMatchObject([
    { line: 3, column: 13 },
  ])
})
