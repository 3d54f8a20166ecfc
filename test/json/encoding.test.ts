import { orThrow, parseJson } from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { bytesOf, failureOf } from '../support/rules.js'

const TEXT = '["é€😀"]'
const utf16 = (text: string) => Buffer.from(text, 'utf16le')

test.each([
  ['a string with a mark', `\ufeff${TEXT}`],
  ['UTF-8 with a mark', bytesOf(`\ufeff${TEXT}`)],
  ['an ArrayBuffer', bytesOf(TEXT).buffer],
  ['a view into a larger buffer', bytesOf(`xx${TEXT}yy`).subarray(2, -2)],
  ['UTF-16LE', utf16(TEXT)],
  ['UTF-16BE', utf16(TEXT).swap16()],
  ['UTF-16LE with a mark', utf16(`\ufeff${TEXT}`)],
  ['UTF-16BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
])('reads %s', (_, input) => expect(orThrow(parseJson(input))).toEqual(['é€😀']))

test('the encoding option names a code page, and a mark overrules it', () => {
  const options = { encoding: 'windows-1252' }
  expect(orThrow(parseJson(Uint8Array.of(0x22, 0x80, 0xe9, 0x22), options))).toBe('€é')
  expect(orThrow(parseJson(bytesOf('\ufeff"é"'), options))).toBe('é')
})

test.each([
  ['Latin-1', [0x22, 0xe9, 0x22]],
  ['an overlong form', [0x22, 0xc0, 0xaf, 0x22]],
  ['an encoded surrogate', [0x22, 0xed, 0xa0, 0x80, 0x22]],
  ['a stray byte between values', [0x5b, 0xa0, 0x31, 0x5d]],
  ['half a pair in UTF-16', [0x22, 0, 0, 0xd8, 0x22, 0]],
  ['UTF-32', [0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]],
])('refuses %s and points to the option', (_, bytes) => {
  expect(failureOf(parseJson(Uint8Array.from(bytes)))).toMatchObject({
    _tag: 'SyntaxFailure',
    message: expect.stringContaining('encoding option'),
  })
})

test('a string keeps half a surrogate pair, and U+FFFD', () => {
  expect(orThrow(parseJson('["\ud800","\ufffd"]'))).toEqual(['\ud800', '\ufffd'])
})

test.each(['["a","caf\xe9 \\d"]', '["a","caf\xe9\\u00', '["a","caf\xe9 b\\'])(
  'in %j, the byte that is no UTF-8 is the fault, and not the escape behind it',
  (text) => {
    const { left } = parseJson(Buffer.from(text, 'latin1'), { repair: ['truncated'] })
    expect(left).toMatchObject({ column: 10, message: expect.stringContaining('not valid UTF-8') })
  },
)
