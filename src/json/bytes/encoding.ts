import { CauseCode, type Cause } from '../../failure/cause.js'
import type { SyntaxFailure } from '../../failure/failure.js'
import { syntaxFailure } from '../../failure/syntax-failure.js'

export type JsonInput = string | Uint8Array | ArrayBuffer

/** The encoding that a byte-order mark declares. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8'
  if (bytes[0] === 0xff && bytes[1] === 0xfe)
    return bytes[2] === 0 && bytes[3] === 0 ? 'utf-32le' : 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  return bytes[0] === 0 && bytes[1] === 0 && bytes[2] === 0xfe ? 'utf-32be' : undefined
}

/** The mark decides, then `named`. JSON starts with an ASCII character, so a zero byte gives UTF-16 away. */
export function detectEncoding(bytes: Uint8Array, named?: string): string {
  const known = markedEncoding(bytes) ?? named
  if (known !== undefined) return known
  if (bytes[0] === 0 && bytes[1] > 0) return 'utf-16be'
  return bytes[0] > 0 && bytes[1] === 0 ? 'utf-16le' : 'utf-8'
}

export function toBytes(input: Uint8Array | ArrayBuffer): Uint8Array {
  if (input instanceof Uint8Array) return input
  // Views of another realm, as under a test runner, fail `instanceof`.
  return ArrayBuffer.isView(input)
    ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
    : new Uint8Array(input)
}

export function decodeAll(bytes: Uint8Array, encoding: string, fatal = false): string {
  const decoder = new TextDecoder(encoding, { fatal })
  // Without `stream`, Node 20 reads windows-1252 as Latin-1 and so loses the euro sign.
  return decoder.decode(bytes, { stream: true }) + decoder.decode()
}

export const wrongEncoding = (encoding: string, isSupported: boolean): Cause => ({
  text: isSupported ? `the bytes are not valid ${encoding}` : `the encoding ${encoding} is not supported`,
  hint: 'name the right one with the encoding option',
  code: CauseCode.WrongEncoding,
})

/** Decodes all of `bytes`, or names the place of the first that are invalid. */
export function decodeText(bytes: Uint8Array, encoding: string): string | SyntaxFailure {
  try {
    return decodeAll(bytes, encoding, true)
  } catch (error) {
    const isInvalid = !(error instanceof RangeError)
    const before = isInvalid ? decodeAll(bytes, encoding).split('\ufffd', 1)[0] : ''
    const lines = before.split(/\r\n?|\n/)
    const place = { line: lines.length, column: lines.at(-1)!.length + 1 }
    return syntaxFailure(wrongEncoding(encoding, isInvalid), place)
  }
}

/** Text to show to a person. Invalid bytes do no harm there. */
export function toDisplayText(input: JsonInput): string {
  if (typeof input === 'string') return input.replace(/^\ufeff/, '')
  const bytes = toBytes(input)
  const text = decodeText(bytes, detectEncoding(bytes))
  return typeof text === 'string' ? text : decodeAll(bytes, 'windows-1252')
}
