import { describe, expect, test } from 'vitest'
import { lenientInt, struct } from 'io-ts-lenient'
import { outline, resultsOf } from './support'

const BROKEN = 'SyntaxFailure'
const at = ['data', 'items']

describe('the items of a list', () => {
  test.each([
    ['[]', [], []],
    ['\ufeff [ 1 , "a,]" ,\r\n{"b":[2]},null ] \n', [], [1, 'a,]', { b: [2] }, null]],
    ['{}', [], []],
    ['{"0":"a","2":"b"}', [], ['a', 'b']],
    ['{"items":[0],"x":{"data":{"items":[0]}},"d\\u0061ta":{"s":"é\\"","items":[1,2],"z":-1e3}}', at, [1, 2]],
    ['{"data":{"items":{}}}', at, []],
    ['[[1],{"rows":[2,3]}]', [1, 'rows'], [2, 3]],
  ])('%j', async (source, at, expected) => expect(await outline(source, { at })).toEqual(expected))

  test('a bad item does not end the list', async () => {
    const results = await resultsOf(
      '{"data":[\n {"é":1,"n":"x"}, {"n":"2"}]}',
      { at: ['data'] },
      struct({ n: lenientInt }),
    )
    expect(results).toMatchObject([
      { left: { record: 0, raw: '{"é":1,"n":"x"}', issues: [{ path: ['n'], line: 2, column: 13 }] } },
      { right: { n: 2 } },
    ])
  })

  test('limits hold for each item, and not for what is skipped', async () => {
    const long = `"${'x'.repeat(99)}"`
    const source = `{${long}:${long},"data":[1,[${long}],[[[2]]],3]}`
    expect(await outline('[1,[[[2]]],3]', { at: [], maxDepth: 2 })).toEqual([1, 'LimitFailure', 3])
    expect(await outline(source, { at: ['data'], maxBytes: 10 })).toEqual([1, 'LimitFailure', [[[2]]], 3])
    expect(await outline(`{"x":${'['.repeat(9999)}`, { at })).toEqual(['LimitFailure'])
  })
})

describe('a syntax error is the last result', () => {
  test.each([
    ['', [], /the input is empty/],
    ['<!DOCTYPE html>\n<title>Bad gateway</title>', [], /HTML page.*Bad gateway/],
    ['[1,2', [1], /column 5: the input is truncated/],
    ['[1,{"a":', [1], /truncated/],
    ['[1,', [1], /truncated/],
    ['[1,tr', [1], /truncated/],
    ['[1 2]', [1], /column 4: expected "," or "]", got "2"/],
    ['[1,,2]', [1], /expected a value/],
    ['[1,]', [1], /trailingCommas/],
    ['[1,\n// two\n2]', [1], /line 2, column 1: a comment/],
    ['[1,\n {"a":oops},2]', [1], /line 2, column 7/],
    ['[1,"open\n,2]', [1], /control character/],
    ['[1][2]', [1], /expected the end of the input, got "\["$/],
  ])('%j', async (source, before, message) => {
    expect(await outline(source, { at: [] })).toEqual([...before, BROKEN])
    const { left } = (await resultsOf(source, { at: [] })).at(-1)
    expect(left).toMatchObject({ record: before.length, message: expect.stringMatching(message) })
  })

  test.each(['01', '[1,]', '"\\x"', '"\t"', '{"a"}', '{a:1}', '[}', 'nul', '1.', 'NaN'])(
    '%s is checked where skipped',
    async (bad) => {
      expect(await outline(`{"x":[${bad}],"data":[1]}`, { at: ['data'] })).toEqual([BROKEN])
      expect(await outline(`{"data":[1],"x":${bad}}`, { at: ['data'] })).toEqual([1, BROKEN])
    },
  )
})

describe('no such list', () => {
  test.each([
    [
      '{"data":{"rows":[],"n":0}}',
      'missing',
      '$.data.items: expected a list, got nothing ($.data has "rows", "n")',
    ],
    ['{"data":[]}', 'missing', '$.data.items: expected a list, got nothing'],
    ['{"data":null}', 'type', '$.data: expected a list at $.data.items, got null'],
    ['{"data":{"items":"x"}}', 'type', '$.data.items: expected a list, got a string'],
    ['{"data":{"items":{"id":1}}}', 'type', '$.data.items: expected a list, got an object with the key "id"'],
    ['{"data":{"items":[],"items":[1]}}', 'duplicate_key', '$.data.items: the key comes more than once'],
  ])('%s', async (source, code, message) => {
    expect(await resultsOf(source, { at })).toMatchObject([
      { left: { record: 0, message, issues: [{ code }] } },
    ])
  })
})

test.each([
  '/* a */{"x":[NaN,-Infinity,"\t",],"data":// b\n[1,/**/{"a":2,/*]*/},],}// c',
  'Notice: [0] in /a.php on line 1\n{"data":[1,{"a":2}]}\n<!-- 3ms -->',
  'callback({"data":[1,{"a":2}]});',
])('repair mends %j', async (source) => {
  expect(await outline(source, { at: ['data'], repair: true })).toEqual([1, { a: 2 }])
})
