import { tooLarge, type LimitFailure, type SyntaxFailure } from '../failure/failure.js'
import { decodeText, detectEncoding, toBytes, type JsonInput } from './bytes/encoding.js'
import { PADDING, Scanner } from './tokens/scanner.js'
import { takeScratch } from './bytes/scratch.js'
import { syntaxFailure } from '../failure/syntax-failure.js'

const encoder = /* @__PURE__ */ new TextEncoder()

export function loadText(text: string): Scanner {
  // Room for a little beyond ASCII; the worst case of three bytes a character is paid only when it comes.
  let scratch = takeScratch(text.length + (text.length >>> 2) + 2 * PADDING)
  const { read, written } = encoder.encodeInto(text, scratch.bytes)
  let length = written
  if (read < text.length || length + PADDING > scratch.bytes.length) {
    const { bytes } = scratch
    scratch = takeScratch(written + 3 * (text.length - read) + PADDING)
    scratch.bytes.set(bytes.subarray(0, written))
    length += encoder.encodeInto(text.slice(read), scratch.bytes.subarray(written)).written
  }
  return new Scanner(scratch, length, text)
}

/** Puts any input before a scanner as UTF-8. The caller gives the scanner's scratch back. */
export function load(
  input: JsonInput,
  maxBytes: number,
  encoding?: string,
): Scanner | SyntaxFailure | LimitFailure {
  if (typeof input === 'string') {
    const scanner = input.length > maxBytes ? undefined : loadText(input)
    return scanner && scanner.end <= maxBytes ? scanner : tooLarge(maxBytes)
  }
  if (typeof (input as ArrayBuffer | undefined)?.byteLength !== 'number') {
    const cause = 'expected JSON as a string or bytes (for a parsed value, use decodeValue)'
    return syntaxFailure(cause, { line: 1, column: 1 })
  }
  if (input.byteLength > maxBytes) return tooLarge(maxBytes)
  // A detached buffer has no bytes, and cannot be copied from.
  if (input.byteLength === 0) return loadText('')
  const bytes = toBytes(input)
  const detected = detectEncoding(bytes, encoding)
  if (!/^utf-?8$/i.test(detected)) {
    const text = decodeText(bytes, detected)
    return typeof text === 'string' ? loadText(text) : text
  }
  const scratch = takeScratch(bytes.length + PADDING)
  scratch.bytes.set(bytes)
  return new Scanner(scratch, bytes.length, undefined)
}
