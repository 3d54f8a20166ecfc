import type { Reading } from '../../../codecs/core/reading.js'
import { utf8Text } from '../../json/bytes/ascii-text.js'
import { Ascii } from '../../json/bytes/ascii.js'
import { writeString } from '../../json/stringify-json.js'

const known = /* @__PURE__ */ new WeakMap<Reading, Map<string, string>>()

function stringIn(literal: string): string | undefined {
  try {
    return JSON.parse(literal) as string
  } catch {
    // Under a repair, quotes may not pair up.
    return undefined
  }
}

/**
 * By string, the literal that the document has for it, where that is escaped in its own way, as PHP's `\/` is.
 * The parser keeps no literals, so they are looked up by value. Any literal of a string is a right one.
 */
export function escapesOf(reading: Reading): ReadonlyMap<string, string> {
  if (known.has(reading)) return known.get(reading)!
  const escapes = new Map<string, string>()
  known.set(reading, escapes)
  const bytes = reading.source?.bytes.subarray(0, reading.source.end)
  if (!bytes?.includes(Ascii.Backslash)) return escapes
  for (let start = bytes.indexOf(Ascii.Quote), end; start >= 0; start = bytes.indexOf(Ascii.Quote, end + 1)) {
    let isEscaped = false
    for (end = start + 1; end < bytes.length && bytes[end] !== Ascii.Quote; end++) {
      if (bytes[end] !== Ascii.Backslash) continue
      isEscaped = true
      end++
    }
    const literal = isEscaped ? utf8Text(bytes, start, Math.min(end + 1, bytes.length)) : ''
    const text = literal && stringIn(literal)
    if (text && writeString(text) !== literal) escapes.set(text, literal)
  }
  return escapes
}
