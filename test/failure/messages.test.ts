import * as t from 'io-ts'
import {
  array,
  decodeJson,
  formatFailure,
  issuesOf,
  jbool,
  jsonNumber,
  lenientInt,
  lenientString,
  orThrow,
  parseJson,
  record,
  struct,
} from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { bytesOf, failureOf, issuesIn } from '../support/rules.js'

test.each([
  ['', 'the input is empty'],
  [' \n', 'the input is empty'],
  ['<!DOCTYPE html><html><title>502 Bad Gateway</title>', 'an HTML page in place of JSON: "502 Bad Gateway"'],
  ['<?xml version="1.0"?><a/>', 'XML'],
  [
    '<br />\n<b>Warning</b>:  Oops in <b>/a.php</b> on line <b>7</b><br />\n{}',
    'a PHP warning in place of JSON: "Warning: Oops in /a.php on line 7"',
  ],
  ['{"a":\nNotice: Oops in /a.php on line 7\n1}', 'a PHP warning'],
  ...['{"a":[1,', '{"a":"b', '[tru', '[1.', '{"a"', '"\\u00'].map((text) => [text, 'truncated']),
  [bytesOf('"€').subarray(0, 3), 'truncated'],
  [Uint8Array.of(0x1f, 0x8b, 8), 'gzip'],
  ['{}\n{}', 'decodeStream'],
  ["{'a':1}", "single quotes is not JSON (repair: ['quotes']"],
  ['{[]:1}', 'a key in double quotes'],
  ['Service Unavailable', 'got "Service Unavailable"'],
  [{ a: 1 }, 'decodeValue'],
])('%j is named: %s', (input, words) => {
  expect(failureOf(parseJson(input as string))).toMatchObject({
    _tag: 'SyntaxFailure',
    message: expect.stringContaining(words as string),
  })
})

test.each([
  [
    struct({ price: jsonNumber }),
    '{"price":"12,50"}',
    '$.price: expected a number, got "12,50" (declare the decimal mark with formatted())',
  ],
  [lenientString, 'false', '$: expected a string, got false (if it means "no value", use nullable())'],
  [record(jbool), '{"a b":null}', '$["a b"]: expected a boolean, got null'],
  [struct({ a: jbool }), '{}', '$.a: expected a boolean, got nothing'],
  [lenientInt, '"\\u001b[2J2\u009b\u202e"', '$: expected a whole number, got "\\u001b[2J2\\u009b\\u202e"'],
  [array(jbool), '[[],[],[],[],[]]', expect.stringMatching(/^\$\[0\].*\$\[2\].*; and 2 more$/)],
])('$2', (codec, text, message) => expect(failureOf(decodeJson(codec, text)).message).toEqual(message))

test('a message shows at most 80 characters of a value', () => {
  const [{ message }] = issuesIn(lenientInt, JSON.stringify('\0'.repeat(500)))
  expect(message.split('got ')[1]).toHaveLength(80)
})

test.each(['\n', '\r\n', '\r'])('issues have their line and column with %j', (lineBreak) => {
  const codec = struct({ a: array(struct({ n: jbool })) }, { unknown: 'reject' })
  const text = ['{"a": [', '  {"😀": 0, "n": null},', '  {}], "x": 1}'].join(lineBreak)
  expect(issuesIn(codec, text).map(({ line, column }) => [line, column])).toEqual([
    [2, 18],
    [3, 3],
    [3, 8],
  ])
})

test('an issue stands at the duplicate that counted', () => {
  expect(issuesIn(struct({ a: jbool }), '{"a":1,"a":null}')).toMatchObject([{ column: 12 }])
})

test('formatFailure draws a frame from text or bytes, and cuts a long line', () => {
  const text = `[${'1,'.repeat(100)}null${',1'.repeat(100)}]`
  const failure = failureOf(decodeJson(array(jbool), text))
  const [heading, line, caret] = formatFailure(failure, bytesOf(text)).split('\n')
  expect(heading).toBe(formatFailure(failure))
  expect(heading).toBe('$[100]: expected a boolean, got null (line 1, column 202)')
  expect(line.length).toBeLessThan(100)
  expect(caret.indexOf('^')).toBe(line.indexOf('null'))
})

test('issuesOf gives one issue for a union, with no branch index', () => {
  const codec = t.type({ a: t.array(t.union([t.string, t.number])) })
  expect(issuesOf(failureOf(codec.decode({ a: [null] })))).toEqual([
    { path: ['a', 0], code: 'type', message: 'expected (string | number), got null' },
  ])
})

test('orThrow throws an Error that holds the failure', () => {
  const result = parseJson('')
  expect(() => orThrow(result)).toThrow(
    expect.objectContaining({ message: failureOf(result).message, failure: failureOf(result) }),
  )
})
