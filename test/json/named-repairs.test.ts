// The replies and the broken texts here are model-labelled, after the kinds in public bug reports.
import fc from 'fast-check'
import * as L from 'io-ts-lenient'
import { describe, expect, test } from 'vitest'
import { REPAIRS } from '../../src/json/repair-names.js'
import { Scanner } from '../../src/json/tokens/scanner.js'
import { coercionsIn, failureOf, issuesIn } from '../support/rules.js'

const { anyJson, orThrow, parseJson } = L
const { raw } = String
const fence = (text, tag = 'json') => `\`\`\`${tag}\n${text}\n\`\`\``
const latin1 = (text) => Buffer.from(text, 'latin1')
const A = { a: 1 }

/** Each row is an input, and its value or the words of its failure. */
const reads = (repair: L.Repair[], rows) =>
  test.each(rows)(`${repair}: %s`, (input, expected) => {
    const result = parseJson(input, { repair })
    if (expected instanceof RegExp) return expect(failureOf(result).message).toMatch(expected)
    expect(orThrow(result)).toEqual(expected)
    expect(parseJson(input)._tag).toBe('Left')
    expect(coercionsIn(anyJson, input, { repair }).map(([, rule]) => rule)).toContain('repair')
  })

const TWO = /two or more/

reads(
  ['prose'],
  [
    ['Sure! Here it is: {"a":1}. Anything else?', A],
    ['{"a":1}\n\nNote: // it is /* small', A],
    ['答案是：{"a":1}。', A],
    ['<think>maybe {"a":0}, or [</think>\n{"a":1}', A],
    [`<thinking>${fence('{"a":0}')}</thinking>{"a":1}`, A],
    ['maybe {"a":0}\n</think>\n\n{"a":1}', A],
    ['Here: {"a":"</think> ] ``` }"}', { a: '</think> ] ``` }' }],
    ['[THINK]maybe {"a":0}[/THINK]{"a":1}', A],
    ['<|channel|>analysis<|message|>{"a":0}?<|end|><|channel|>final<|message|>{"a":1}', A],
    ['{"a":1}\n<reasoning>not {"a":0}</reasoning>', A],
    ['Here: {"a":"<think>"}', { a: '<think>' }],
    ['array(1) {\n  ["b"]=>\n  array(0) {\n  }\n}\n{"a":1}', A],
    ['object(stdClass)#1 (0) {\n}\n{"a":1}', A],
    ['Array\n(\n    [b] => {"a":0}\n)\n{"a":1}', A],
    ['Option (1) {\n  "a": 1\n}', A],
    ['Warning: bad {"a":0} in /a.php on line 3\nArray{"a":1}', A],
    ['<answer>{"a":1}</answer>', A],
    [`As in [1] and [0, 1), it is\n${fence('{"a":1}')}\nSee {"notes":2}.`, A],
    [`${fence('x = [1]', 'python')}\n${fence('{"a":1}', '')}`, A],
    ['[INFO] [1/3] items[0] {name} [1](https://example.com)\n- [ ] {"a":1}', A],
    ['Array\n(\n    [0] => x\n)\n{"a":1}', A],
    ['The list is [1, 2].', [1, 2]],
    ['{"a":1}\n\n- "a": the count', A],
    ['Either {"a":1} or {"a":2}.', TWO],
    ['As in [1]: {"a":1}', TWO],
    [`${fence('{"a":1}')}\n${fence('{"a":2}')}`, TWO],
    [fence('{"a":1}\n{"a":2}'), TWO],
    ['{"a":1} and then {"a":', TWO],
    ['{"a":1}, "b":2}', TWO],
    ['"a": {"b":1}, "c": 2', TWO],
    ['1, {"a":1}]', TWO],
    ['Either {a: 2} or {"a":1}', TWO],
    ['Here: {"a":{"b":1},"c":', /truncated/],
    ['<think>maybe {"a":0}', /truncated.*reasoning/],
    ['<think>maybe {"a":0}</think> I cannot.', /reasoning/],
    ['<think>well</think><think>{"a":0}</think> I cannot.', /reasoning/],
    ['Okay.\n<think>maybe {"a":0}, but', /truncated.*reasoning/],
    ['[THINK]maybe {"a":0}[/THINK] I cannot.', /line/],
    ['<|channel|>analysis<|message|>maybe {"a":0}, or', /truncated.*reasoning/],
    ['array(0) {\n}\n', /var_dump/],
    ['Array\n(\n    [b] => {"a":0}\n)\n', /print_r/],
    ['\nFatal error: Uncaught Exception: got {"a":0} in /a.php:1\n  thrown in /a.php on line 1\n', /PHP/],
    ['Here: {"a":{"b":1} "c":2}', /expected ","/],
    ['Here: [..., {"a":1}]', /expected a value/],
    [`${fence('{“a”: 1}')} as in [1]`, /line/],
    [`${fence('42')} as in [1]`, /line/],
    ['Array ( [0] => x )', /print_r/],
    ['<!doctype html><style>a {}</style>', /HTML page/],
  ],
)

reads(
  ['prose', 'truncated', 'quotes', 'python'],
  [
    ['Here:\n```json\n{"a":1,"b":[2,3', { a: 1, b: [2] }],
    ["It is {'a': True}, isn't it?", { a: true }],
    ["{'a': '}'} or {'a': 2}", /line/],
    ['<think>maybe {"a":0', /reasoning/],
  ],
)

reads(
  ['truncated'],
  [
    ['{"a":[1,2,3', { a: [1, 2] }],
    ['{"a":1,"b":12\n', A],
    ['{"a":1,"b":"cu\r\n', A],
    ['{"a":1,"b":1e', A],
    ['{"a":1,"b":tr', A],
    [raw`{"a":1,"b":"\u12`, A],
    ['{"a":1,"b":true', { a: 1, b: true }],
    ['[{"a":1},{"a', [A, {}]],
    ['"cu', /truncated: it ends before the rest of a string$/],
    ['{"a":1,"b":x', /expected a value/],
    ['{"a":"x\ny', /control character/],
  ],
)

const DOUBT = /may or may not/

reads(
  ['backslashes'],
  [
    [raw`{"\d":"\d+\.\é \u00e9 \" \\ \users"}`, { '\\d': '\\d+\\.\\é é " \\ \\users' }],
    [
      raw`["C:\new\dir", "c:\temp", "D:\data\", "E:\\new"]`,
      ['C:\\new\\dir', 'c:\\temp', 'D:\\data\\', 'E:\\new'],
    ],
    [raw`["\d", "a\nb", "Q:\nWhy?"]`, ['\\d', 'a\nb', 'Q:\nWhy?']],
    [raw`"\alpha \times 2"`, DOUBT],
    [raw`["\alpha", "\frac{1}{2}"]`, DOUBT],
    [raw`"\\server\share"`, DOUBT],
    [raw`"\\?\C:\x"`, DOUBT],
    [raw`"\\wsl$\Debian"`, DOUBT],
    [raw`[".\src", ".\tests\new"]`, DOUBT],
    [raw`["\alpha", "\theta"]`, DOUBT],
    [raw`["\alpha", "\rho"]`, DOUBT],
    [raw`["\d", "C:\/a\/b", "if x:\r\n\treturn\t1"]`, ['\\d', 'C:/a/b', 'if x:\r\n\treturn\t1']],
    [raw`"it\'s"`, /quotes/],
  ],
)

reads(
  ['invalidBytes'],
  [
    [Buffer.concat([Buffer.from('{"é'), latin1('\xe9":"\x80\xc3'), Buffer.from('é😀"}')]), { éé: '€Ãé😀' }],
    [latin1(`"${'x'.repeat(100)}\xef${'x'.repeat(3000)}\x92"`), `${'x'.repeat(100)}ï${'x'.repeat(3000)}’`],
    [latin1('[1,\xa02]'), /not valid UTF-8/],
  ],
)

reads(
  ['trailingCommas'],
  [
    ['{ , "a":1}', A],
    ['[,\n{"a":1}]', [A]],
    ['[,1]', /column 2: expected a value/],
    ['[,[]]', /expected a value/],
    ['{,}', /expected a key/],
    ['{,,"a":1}', /expected a key/],
  ],
)

reads(
  ['noise'],
  [
    ['Warning: Undefined variable $x in /srv/a.php on line 3{"a":1}', A],
    ['Notice: a in /a.php on line 3Notice: b in /a.php on line 4 [{"a":1}]', [A]],
    ['Array\n(\n    [0] => x\n)\n{"a":1}', /line 1, column 1: .*print_r/],
    ['stdClass Object ( [a] => 1 ) {"a":1}', /print_r/],
    ['array(1) {\n  [0]=>\n  int(1)\n}\n{"a":1}', /var_dump/],
  ],
)

test.each(['{"price":12,5}', '{"price":12,5', '{"price":1,234,567.5,"b":1}'])(
  '%s is called by its name, and never mended',
  (text) => {
    for (const repair of [false, REPAIRS])
      expect(failureOf(parseJson(text, { repair })).message).toMatch(/decimal comma.*JSON$/)
  },
)

test.each(['[TOOL_CALLS] {"a":1}', '<tool_call>\n{"a":1}\n</tool_call>'])(
  'the tool call %s gets a hint that reads it',
  (reply) => {
    expect(failureOf(parseJson(reply)).message).toContain("repair: ['prose']")
    expect(orThrow(parseJson(reply, { repair: ['prose'] }))).toEqual(A)
  },
)

test.each(['Here: {"a":1}', '[1,', raw`"\d"`, latin1('"\xe9"')])('repair: true leaves %s alone', (input) =>
  expect(parseJson(input, { repair: true })._tag).toBe('Left'),
)

test('a stray byte is repaired under any name of UTF-8, and under a declared Latin-1', async () => {
  const bytes = Buffer.concat([Buffer.from('"é'), latin1('\xe9"')])
  const repair = ['invalidBytes'] as const
  expect(orThrow(parseJson(bytes, { repair, encoding: 'UTF8' }))).toBe('éé')
  const response = new Response(bytes, {
    headers: { 'content-type': 'application/json; charset=ISO-8859-1' },
  })
  expect(orThrow(await L.decodeResponse(anyJson, response, { repair }))).toBe('éé')
})

test('the log has what was left out, once', () =>
  expect(coercionsIn(anyJson, raw`Here: {"a":"\d\d","b":"cu`, { repair: REPAIRS })).toEqual([
    [[], 'repair', 'Here: '],
    [['a'], 'repair', '\\'],
    [[], 'repair', ',"b":"cu'],
  ]))

test('an issue has its place in the whole text', () =>
  expect(
    issuesIn(L.struct({ a: L.jbool, b: L.jbool }), 'Here:\n{"a":"x","b":"y', { repair: REPAIRS }),
  ).toMatchObject([
    { path: ['a'], line: 2, column: 6 },
    { path: ['b'], code: 'missing', line: 2, column: 1 },
  ]))

test('embeddedJson repairs the text inside, and writes what it reads back', () => {
  const Arguments = L.embeddedJson(L.struct({ a: L.lenientInt }), { repair: ['prose', 'truncated'] })
  expect(orThrow(L.decodeValue(Arguments, 'Here: {"a":1,"b'))).toEqual(A)
  const Text = L.embeddedJson(L.lenientString, { repair: true })
  expect(orThrow(L.decodeJson(Text, L.encodeJson(Text, "'x'")))).toBe("'x'")
  expect(() => L.embeddedJson(anyJson, { repair: ['prosa' as never] })).toThrow(TypeError)
})

describe('properties', () => {
  const tricky = fc.constantFrom(
    'C:\new',
    'C:\\dir',
    '</think>',
    '```json',
    '[1]',
    '{"a":',
    'é😀',
    '\frac',
    '\\',
  )
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        tricky,
        fc.string({ unit: 'grapheme', maxLength: 4 }),
        fc.integer(),
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        fc.constantFrom(null, true, false),
      ),
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(fc.oneof(tricky, fc.string({ maxLength: 3 })), tie('value'), { maxKeys: 4 }),
    ),
  }))
  const texts = fc
    .tuple(value, fc.constantFrom(0, 1))
    .map(([sent, indent]) => JSON.stringify(sent, null, indent))

  test('valid JSON is never changed by any repair', () =>
    fc.assert(
      fc.property(texts, fc.subarray([...REPAIRS]), (text, repair) => {
        expect(parseJson(Buffer.from(text), { repair })).toEqual(parseJson(text))
        expect(coercionsIn(anyJson, text, { repair })).toEqual([])
      }),
      { seed: 22, numRuns: 500 },
    ))

  /** Only the last entry of a part may itself be less than whole. */
  function expectPart(part, whole) {
    if (typeof part !== 'object' || part === null || part instanceof L.ExactNumber)
      return expect(part).toEqual(whole)
    expect(Array.isArray(part)).toBe(Array.isArray(whole))
    const keys = Object.keys(part)
    expect(keys).toEqual(Object.keys(whole).slice(0, keys.length))
    keys.forEach((key, index) =>
      index < keys.length - 1 ? expect(part[key]).toEqual(whole[key]) : expectPart(part[key], whole[key]),
    )
  }

  test('a list or an object that is cut at any byte gives a part of its value', () =>
    fc.assert(
      fc.property(
        texts.filter((text) => /^[[{]/.test(text)),
        fc.subarray([...REPAIRS]),
        (text, others) => {
          const bytes = Buffer.from(text)
          const whole = orThrow(parseJson(text))
          for (let length = 1; length < bytes.length; length++)
            expectPart(
              orThrow(parseJson(bytes.subarray(0, length), { repair: ['truncated', ...others] })),
              whole,
            )
        },
      ),
      { seed: 22, numRuns: 80 },
    ))
})

describe('work grows in step with the input', () => {
  /** Counts the parser's steps, and the characters that a pattern is given where it has no place to start from. */
  function workFor(text, repair) {
    const { peek } = Scanner.prototype
    const { exec } = RegExp.prototype
    let work = 0
    Scanner.prototype.peek = function () {
      work++
      return peek.call(this)
    }
    RegExp.prototype.exec = function (subject) {
      const from = this.lastIndex
      const match = exec.call(this, subject)
      if (this.sticky) work += 1 + (match?.[0].length ?? 0)
      else work += this.global ? (match ? this.lastIndex : subject.length) - from : subject.length
      return match
    }
    try {
      parseJson(text, { repair })
    } finally {
      Scanner.prototype.peek = peek
      RegExp.prototype.exec = exec
    }
    return work
  }

  test.each(['[', '{', ']', '[]', '[x', '[1,', '{"', '[]```', '[\\"', '</think>[', '<think>', '1) {\n ['])(
    'a megabyte of %s',
    (piece) => {
      for (const repair of [undefined, REPAIRS]) {
        const text = `Here: ${piece.repeat(2 ** 20 / piece.length)}`
        const work = workFor(text, repair)
        expect(work).toBeGreaterThan(0)
        expect(work).toBeLessThan(12 * text.length)
      }
    },
  )
})
