// Finds the parts of what a cleaner has written: strict JSON, one record a line, with no other white space.
// Nothing is checked here, and no value is built, so that every number keeps its digits.
import { Ascii } from '../json/bytes/ascii.js'
import { isClosing, isOpening } from '../json/tokens/extents.js'

/** The offset behind the string that starts at `start`. */
export function stringEnd(text: string, start: number): number {
  for (let quote = start; ;) {
    quote = text.indexOf('"', quote + 1)
    if (quote < 0) return text.length
    let before = quote - 1
    while (text.charCodeAt(before) === Ascii.Backslash) before--
    if ((quote - before) % 2 === 1) return quote + 1
  }
}

/** The offset behind the value that starts at `start`. */
export function valueEnd(text: string, start: number): number {
  let at = start
  for (let depth = 0; at < text.length;) {
    const code = text.charCodeAt(at)
    if (depth === 0 && (code === Ascii.Comma || code === Ascii.LineFeed || isClosing(code))) break
    if (isOpening(code)) depth++
    else if (isClosing(code)) depth--
    at = code === Ascii.Quote ? stringEnd(text, at) : at + 1
  }
  return at
}

export function stringAt(text: string, start: number, end: number): string {
  const content = text.slice(start + 1, end - 1)
  return content.includes('\\') ? (JSON.parse(text.slice(start, end)) as string) : content
}

export const isEmptyAt = (text: string, opening: number): boolean => isClosing(text.charCodeAt(opening + 1))

export interface Part {
  /** For an item, its index. */
  readonly key: string
  readonly start: number
  readonly end: number
}

/** The items or the members of the value at `opening`. A scalar has none. */
export function* partsAt(text: string, opening: number): Generator<Part> {
  const first = text.charCodeAt(opening)
  if (!isOpening(first) || isEmptyAt(text, opening)) return
  for (let index = 0, end = opening; index === 0 || text.charCodeAt(end) === Ascii.Comma; index++) {
    const keyEnd = first === Ascii.OpenBrace ? stringEnd(text, end + 1) : end
    const key = first === Ascii.OpenBrace ? stringAt(text, end + 1, keyEnd) : String(index)
    end = valueEnd(text, keyEnd + 1)
    yield { key, start: keyEnd + 1, end }
  }
}
