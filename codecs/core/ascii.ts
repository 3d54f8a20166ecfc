// The bytes that JSON's grammar names. A const enum, so that they are literals in the hot loops.
export const enum Ascii {
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Plus = 43,
  Apostrophe = 39,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  One = 49,
  Nine = 57,
  Colon = 58,
  LessThan = 60,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  E = 101,
  F = 102,
  N = 110,
  T = 116,
  U = 117,
  OpenBrace = 123,
  CloseBrace = 125,
  /** Setting this bit makes a letter lower case. */
  LowerCase = 1 << 5,
}

/** Four bytes read at once, the first in the lowest place. */
export const enum Word {
  True = 0x65757274,
  /** The "alse" of `false`. */
  Alse = 0x65736c61,
  Null = 0x6c6c756e,
  Spaces = 0x20202020,
}

/** No reader of bytes takes a longer number or date. */
export const MAX_TOKEN_LENGTH = 200

const copied = /* @__PURE__ */ new Uint8Array(MAX_TOKEN_LENGTH)

/** The start of `text` for a reader of bytes, until the next call. What is beyond ASCII is no digit or mark there. */
export function asciiOf(text: string): Uint8Array {
  const length = Math.min(text.length, MAX_TOKEN_LENGTH)
  for (let at = 0; at < length; at++) copied[at] = Math.min(text.charCodeAt(at), 0xff)
  return copied
}
