import fc from 'fast-check'
import { anyJson, decodeStream, parseJson } from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { chunked, collect, outline } from '../stream/support.js'

const BROKEN = 'SyntaxFailure'
const NOISE = [
  'Warning: disk almost full',
  'Notice: x in /a.php on line 7',
  '[21-Dec-2026 09:00:00 UTC] PHP Notice:  x in /a.php on line 7',
  '<br />\n<b>Warning</b>:  cut short',
  '<b>Notice</b>:  y in <b>/a.php</b> on line <b>3</b><br />',
  '<!-- keep-alive -->',
  '<!--',
  '-->',
  '<div>',
  '</div>',
  '<script>',
  '</script>',
  '',
]
const FORMS = [
  (id) => `{"id":${id}}`,
  (id) => `[${id},"a"]`,
  (id) => `  {"id":${id}}`,
  (id) => `{\n  "id": ${id}\n}`,
]
const idOf = (value) => (Array.isArray(value) ? value[0] : value.id)

const lines = fc.array(fc.oneof(fc.constantFrom(...NOISE), fc.constantFrom(...FORMS.slice(0, 3))), {
  maxLength: 12,
})

test('every record among noise is delivered, also before the source fails', async () => {
  await fc.assert(
    fc.asyncProperty(
      lines,
      fc.constantFrom('\n', '\r\n'),
      fc.integer({ min: 1, max: 99 }),
      fc.boolean(),
      async (parts, lineEnd, size, fails) => {
        let count = 0
        const text = parts.map((part) => (typeof part === 'string' ? part : part(count++)) + lineEnd).join('')
        async function* source() {
          yield* chunked(text, size)
          if (fails) throw new Error('reset')
        }
        const results = await collect(decodeStream(anyJson, source(), { repair: true }))
        expect(results.filter(({ _tag }) => _tag === 'Right').map(({ right }) => idOf(right))).toEqual([
          ...Array(count).keys(),
        ])
        if (fails)
          expect(results.at(-1).left).toMatchObject({ _tag: 'NetworkFailure', record: results.length - 1 })
      },
    ),
    { numRuns: 400 },
  )
})

test('a document is never one of two', () => {
  const parts = fc.array(fc.oneof(fc.constantFrom(...NOISE), fc.constantFrom(...FORMS)), { maxLength: 6 })
  fc.assert(
    fc.property(parts, (parts) => {
      let count = 0
      const text = parts.map((part) => (typeof part === 'string' ? part : part(count++))).join('\n')
      fc.pre(count > 1)
      expect(parseJson(text, { repair: true })._tag).toBe('Left')
    }),
    { numRuns: 1000 },
  )
})

test.each([false, true])('a page among records is one failure and no data (repair: %s)', async (repair) => {
  const page =
    '<html>\n<body><h1>Bad gateway</h1>\n<script type="application/ld+json">\n{"name":"x"}\n</script>\n</body></html>'
  expect(await outline(`{"a":1}\n${page}\n{"b":2}\n`, { repair })).toEqual([{ a: 1 }, BROKEN, { b: 2 }])
})

test.each([
  ['{\n"a":1}\n{"b":oops}\n{"c":3}', [{ a: 1 }, BROKEN, { c: 3 }]],
  ['1\n2\n{\n  "b": oops\n}\n{"c":3}', [1, 2, BROKEN, { c: 3 }]],
  ['{\n"a":1}\n{\n"a":1}\n1\n2\n{"b":\n3\n4', [{ a: 1 }, { a: 1 }, 1, 2, BROKEN, 3, 4]],
])('one odd record does not end recovery: %j', async (text, expected) => {
  expect(await outline(text)).toEqual(expected)
})

test.each([
  ['1\n25', undefined, [1]],
  ['{"a":1}\n{"a":2}', undefined, [{ a: 1 }, { a: 2 }]],
  ['{"a":1}\n{"a":', undefined, [{ a: 1 }]],
  ['[{"a":1},12', [], [{ a: 1 }]],
])('what the source cut off in %j is no record', async (text, at, expected) => {
  async function* source() {
    yield text
    throw new Error('reset')
  }
  const results = await collect(decodeStream(anyJson, source(), { at }))
  expect(results.map((result) => result.right ?? result.left._tag)).toEqual([...expected, 'NetworkFailure'])
})

test.each([
  ['{"r":1}\n/* x\n{"r":2}\n{"g":"a/*/b"}\n', [{ r: 1 }, BROKEN, { r: 2 }, { g: 'a/*/b' }]],
  ['/* x\n{"r":1}\n{"r":2}\n', [BROKEN, { r: 1 }, { r: 2 }]],
  ['{"r":1}\n/*\n{"r":2}\n*/\n{"r":3}', [{ r: 1 }, { r: 3 }]],
  [
    '{"r":1}\n<html><body>cut\n{"r":2}\n<html><body>502</body></html>\n{"r":3}',
    [{ r: 1 }, BROKEN, { r: 2 }, { r: 3 }],
  ],
  ['<head><title>Login</title>\n<script>\n{"a":1}\n</script></head>', [BROKEN]],
  ['{"r":1}\n<!--\n\ufeff{"r":2}\n-->', [{ r: 1 }, BROKEN, { r: 2 }, BROKEN]],
])('a mark that is never closed takes no record along: %j', async (text, expected) => {
  expect(await outline(text, { repair: true })).toEqual(expected)
})
