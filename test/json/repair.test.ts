import {
  anyJson,
  array,
  decodeJson,
  decodeStream,
  jbool,
  lenientString,
  orThrow,
  parseJson,
  struct,
} from 'io-ts-lenient'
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
  ['noise', `${DOCUMENT}\0\0\0`],
  ['noise', `\`\`\`json\n${DOCUMENT}\n\`\`\`\n`],
  ['noise', `var data = ${DOCUMENT};`],
  ['noise', `/*O_o*/\ngoogle.visualization.Query.setResponse(${DOCUMENT});`],
  ['quotes', "{'a':1}"],
  ['quotes', '{a:1}'],
  ['leadingZeros', '{"a":01}'],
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

const HAND_BUILT = [
  [`{'a': 'say "hi', b_2: 'it\\'s ]}'}`, { a: 'say "hi', b_2: "it's ]}" }],
  [`{"a":"it\\'s", 7: [True, False, None]}`, { a: "it's", 7: [true, false, null] }],
  [`["None", "'x'", '007', "a // b", 07.5, -00]`, ['None', "'x'", '007', 'a // b', 7.5, -0]],
] as const

test.each(HAND_BUILT)('%s is mended outside its strings', (text, value) =>
  expect(orThrow(parseJson(text, { repair: true }))).toEqual(value),
)

test.each([
  ['lines', HAND_BUILT.map(([text]) => text).join('\n'), undefined],
  ['a list', `rows = {data: [${HAND_BUILT.map(([text]) => text)}]};\0`, ['data']],
] as const)('hand-built records in %s stream alike, in chunks of any size', async (_, text, at) => {
  for (const size of [1, 3, 1000]) {
    const chunks = async function* () {
      for (let start = 0; start < text.length; start += size) yield text.slice(start, start + size)
    }
    const values = []
    for await (const result of decodeStream(anyJson, chunks(), { repair: true, at }))
      values.push(orThrow(result))
    expect(values).toEqual(HAND_BUILT.map(([, value]) => value))
  }
})

test('a codec of text sees leading zeros', () =>
  expect(orThrow(decodeJson(array(lenientString), '[02134, 07.50]', { repair: true }))).toEqual([
    '02134',
    '07.50',
  ]))

// A quadratic grammar would take hours on each of these, and so run into the suite's time limit.
test.each(["'", "\\'", 'a', 'a ', 'a=', '0', '0,', 'None', '`', '```\n', '\0', 'var '])(
  'a megabyte of %j comes to an end',
  (piece) => {
    for (const start of ['', '[', '{', DOCUMENT])
      expect(parseJson(`${start}${piece.repeat(2 ** 20 / piece.length)}!`, { repair: true })._tag).toBe(
        'Left',
      )
  },
)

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
  "['it's']",
  "{'a':'b}",
  '{a:b}',
  '{a b:1}',
  '[Nonesuch]',
  '[1,000]',
  '[0x1f]',
  '{"a":1,\0"b":2}',
])('never completes %j', (text) =>
  expect(failureOf(parseJson(text, { repair: true }))._tag).toBe('SyntaxFailure'),
)

test.each([
  `${DOCUMENT}{"a":2}`,
  `${DOCUMENT}${WARNING}{"a":2}`,
  `${DOCUMENT}<br>{"a":2}`,
  `cb(${DOCUMENT});cb({"a":2});`,
  `a = ${DOCUMENT}; b = {"a":2}`,
  `\`\`\`\n${DOCUMENT}\n\`\`\`\n\`\`\`\n{"a":2}\n\`\`\``,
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
