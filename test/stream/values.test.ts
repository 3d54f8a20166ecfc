import { describe, expect, test } from 'vitest'
import { anyJson, coercionLog, decodeStream, lenientInt, struct } from 'io-ts-lenient'
import { collect, outline, resultsOf, utf8 } from './support'

const BROKEN = 'SyntaxFailure'
const LARGE = 'LimitFailure'
const [a, b, c] = [{ a: 1 }, { b: 2 }, { c: 3 }]

describe('values one after another', () => {
  test.each([
    ['', []],
    [' \n\r\n', []],
    ['{"a":1}\n{"b":2}', [a, b]],
    ['\ufeff{"a":1}\r\n\r\n  {"b":2} \r\n', [a, b]],
    ['{"a":1}\r{"b":2}\r', [a, b]],
    ['{"a":1}\n\ufeff{\n"b":2}\n', [a, b]],
    ['{"a":1}{"b":2} {"c":3}', [a, b, c]],
    ['1 "x" null[2]true\n-3', [1, 'x', null, [2], true, -3]],
    ['{\n  "a": 1\n}\n{\n  "b": 2\n}{"c":3}', [a, b, c]],
    ['{"a":1}\n{"b":\n2\n}\n{"c":3}', [a, b, c]],
    ['1 [\n2]', [1, [2]]],
    ['{\n"a"\n:\n1\n}', [a]],
    ['[\n[1]\n]', [[[1]]]],
    [`${'[\n'.repeat(12)}${']\n'.repeat(12)}`, [JSON.parse('['.repeat(12) + ']'.repeat(12))]],
    ['{"s":"}\\"{\\\\"}{"s":"é😀"}', [{ s: '}"{\\' }, { s: 'é😀' }]],
    ['"\ud800"\n{\n"s":"\udc00😀"}', ['\ud800', { s: '\udc00😀' }]],
  ])('%j', async (source, expected) => expect(await outline(source)).toEqual(expected))
})

describe('a broken line is one failure', () => {
  const lines = [
    'oops',
    '<html><body>502</body></html>',
    '12 monkeys',
    '2024-01-05',
    '{"a":1} junk',
    '{"a":1},',
    '{"a":oops}',
    '}',
    '[1] [x]',
    '"a": 1',
  ]
  const record = '{"a":[1,{"b":"x\\"y"}],"c":true}'
  const truncated = Array.from({ length: record.length - 1 }, (_, index) => record.slice(0, index + 1))

  test.each([...lines, ...truncated])('%s', async (line) => {
    expect(await outline(`${line}\n{"a":1}\n{"b":2}\n`)).toEqual([BROKEN, a, b])
    expect(await outline(`${line}\r\n{"a":1}`)).toEqual([BROKEN, a])
    expect(await outline(`{"a":1}\n${line}\n${line}\n\n{"b":2}\n${line}`)).toEqual([
      a,
      BROKEN,
      BROKEN,
      b,
      BROKEN,
    ])
    expect((await resultsOf(`${line}\r\n{"a":1}`))[0].left).toMatchObject({ record: 0, raw: line, line: 1 })
  })

  test.each([
    ['[1,\n[2]\n[3]', [BROKEN, [2], [3]]],
    ['[\n[2]\n[3]', [BROKEN, [2], [3]]],
    ['{"s":"one\n  two"}\n{"b":2}', [BROKEN, BROKEN, b]],
    ['{"a":1}\n{"s":"x\ry"}\n{"b":2}', [a, BROKEN, b]],
    ['{"a":1}\n{"x":1,\n"y":oops}\n{"b":2}', [a, BROKEN, BROKEN, b]],
    ['{"a":1}\n{"b":\n2}\noops\n{"c":3}', [a, b, BROKEN, c]],
  ])('%j', async (source, expected) => expect(await outline(source)).toEqual(expected))
})

describe('the pieces of a broken document are no records', () => {
  test.each([
    '{\n  "a": oops,\n  "b": [\n    1\n  ]\n}\n{"a":1}',
    '{"a": oops,\n"b": [\n1\n]\n}',
    '{"a": "open,\n"b": [\n1\n]\n}',
    '[\n{"a":1},\n{"b":2}\n',
    '[\n{"a":1}\n{"b":2}\n]',
    '{"data":[\n{"a":1},\n{"b":2}\n{"c":3}\n]}',
    '[\n  [1]\n  [2]\n]',
    '<!DOCTYPE html>\n<h1>\n404\n</h1>',
    '{\na: 1,\nb: [\n1\n]\n}',
    'callback({\n  "a": [\n    1\n  ]\n})',
  ])('%j', async (source) => {
    const results = await outline(source)
    expect(results).toEqual([BROKEN])
  })

  test.each([0, 2, '\t'])('wherever a document with indent %j is cut', async (indent) => {
    const value = { list: [1, { a: 'x' }, [2], 'y'], last: [{}] }
    for (const document of [value, [value, 3]]) {
      const text = JSON.stringify(document, null, indent || 1).replace(indent ? /^$/ : /^ +/gm, '')
      for (let length = 1; length < text.length; length++)
        expect(await outline(text.slice(0, length)), text.slice(0, length)).toEqual([BROKEN])
    }
  })

  test('after values that span lines, any syntax error is the last result', async () => {
    expect(await outline('{\n"a":1\n}\n{\n"a":1\n}\n{"b":oops}\n{"c":3}')).toEqual([a, a, BROKEN])
  })
})

test('failures stand at their place in the whole source', async () => {
  const source = '{"n":1}\r\n\r\n  {"é😀":0,"n":"x"}{"n":[]}\n{"n":?}\n{\n "n": "y"\n}'
  const [, ...failures] = await resultsOf(source, {}, struct({ n: lenientInt }))
  expect(failures.map(({ left }) => left)).toMatchObject([
    { record: 1, raw: '{"é😀":0,"n":"x"}', issues: [{ path: ['n'], line: 3, column: 16 }] },
    { record: 2, issues: [{ line: 3, column: 25 }] },
    { record: 3, line: 4, column: 6, message: 'line 4, column 6: expected a value, got "?"' },
    { record: 4, issues: [{ line: 6, column: 7 }] },
  ])
})

describe('limits hold for each record', () => {
  const long = `{"s":"${'x'.repeat(50)}"}`
  test.each([
    [`{"a":1}\n${long}\n{"b":2}`, [a, LARGE, b]],
    [`${long.slice(0, -5)}\n{"b":2}`, [LARGE, b]],
    [`${'x'.repeat(50)}\n{"b":2}`, [LARGE, b]],
    [`{\n"s":${long}\n}\n{"b":2}`, [LARGE, b]],
    [`{"s":${long},"t":[\n  1\n]}`, [LARGE]],
    ['[1]'.repeat(10), Array(10).fill([1])],
    ['[[[1]]]\n{"b":2}', [LARGE, b]],
    [`"${'x'.repeat(18)}"\r\n`, ['x'.repeat(18)]],
  ])('%j', async (source, expected) => {
    expect(await outline(source, { maxBytes: 20, maxDepth: 2 })).toEqual(expected)
  })
})

describe('encodings', () => {
  const text = '{"s":"é😀"}\r\n"\ufffd"\n'
  const expected = [{ s: 'é😀' }, '\ufffd']

  test.each(['', '\ufeff'])('UTF-16 with the mark %j', async (mark) => {
    expect(await outline(new Uint8Array(Buffer.from(mark + text, 'utf16le')))).toEqual(expected)
    expect(await outline(new Uint8Array(Buffer.from(mark + text, 'utf16le').swap16()))).toEqual(expected)
  })

  test('a named encoding', async () => {
    expect(await outline(Uint8Array.of(34, 0x80, 34), { encoding: 'windows-1252' })).toEqual(['€'])
    const shiftJis = Uint8Array.of(34, 0x95, 0x5c, 34, 10, 34, 0xfd, 34, 10, 49)
    expect(await outline(shiftJis, { encoding: 'shift_jis' })).toEqual(['表', BROKEN, 1])
    expect((await resultsOf(utf8('1\n2'), { encoding: 'klingon' }))[0].left.message).toMatch(/klingon is not/)
  })

  test('invalid bytes fail their line alone', async () => {
    expect(await outline(Uint8Array.of(34, 0xe9, 34, 10, 49))).toEqual([BROKEN, 1])
    expect(await outline(new Uint8Array(Buffer.from('"\ud800"\n1', 'utf16le')))).toEqual([BROKEN, 1])
  })
})

describe('repair', () => {
  const warning = 'Warning: Undefined key [3] in /a.php on line 3\n'
  test.each([
    ['// head\n{"a":1} // one\n/* x\ny */ {"b":2,}', [a, b]],
    ['{ // ]"\n"a": /* } */ 1,\n}', [a]],
    ['{"s":"x\ny"}\n{"s":"cut\n{"b":2}', [{ s: 'x\ny' }, BROKEN, b]],
    ['{"s":"cut\n{"b":2}', [BROKEN, b]],
    [`${warning}{"a":1}\n${warning}{\n"b":2\n}\n${warning}`, [a, b]],
    ['callback({\n"a":1\n});', [a]],
    ['<html><body>Bad gateway</body></html>', [BROKEN]],
  ])('%j', async (source, expected) => expect(await outline(source, { repair: true })).toEqual(expected))

  test('each repair and coercion is reported once', async () => {
    const log = coercionLog()
    const options = { repair: true, onCoercion: log.onCoercion }
    await collect(decodeStream(anyJson, ['// head\n[1,][2,]\n[\n3,]\n'], options))
    expect(log.summary()).toMatchObject([{ rule: 'repair', count: 4 }])
  })
})

test.each(['{"items":[\n{"a":1}\n{"a":2}\n]}', '[\n[1,2]\n[3,4]\n]'])(
  'the items of %j, which lacks its commas, are no records',
  async (source) => expect(await outline(source)).toEqual([BROKEN]),
)

test('an index key that comes twice ends the list', async () =>
  expect(await outline('{"0":1,"2":2,"0":3}', { at: [] })).toEqual([1, 2, 'DecodeFailure']))

test('under repair, each of very many lines that open a tag is one failure', async () => {
  const results = await collect(decodeStream(anyJson, ['<b>x\n'.repeat(20_000), '{"a":1}'], { repair: true }))
  expect([results.length, results.at(-1).right]).toEqual([20_001, a])
})
