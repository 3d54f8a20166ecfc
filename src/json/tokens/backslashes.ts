// Strings whose writer did not escape its backslashes.
import { after } from '../bytes/sticky.js'
import type { Scanner } from './scanner.js'
import { readUnits } from './string-token.js'

/** `\'` is for another repair, and so is an escape that the end of the text has cut. */
const ESCAPE = /\\(?:["'\\/bfnrt]|u[\da-fA-F]{4}|(?:u\w*)?\s*$)/g
const STICKY_ESCAPE = /* @__PURE__ */ new RegExp(ESCAPE, 'y')
/** From the opening quote. `A:\n` and `Q:\n` are lines of a dialogue, and `C:\\` and `C:\/` are escaped. */
const DRIVE_PATH = /.(?![AQ]:\\n)[A-Za-z]:\\(?![\\/])/y
/** The two backslashes of `\\server\share` or `\\?\C:` may be one that is escaped. */
const SHARE_PATH = /.\\\\[\w.?$-]+\\/y
/** `\frac`, `\rho` and `.\tests`. A tab behind a line break or a tab is indentation. */
const WORD = /.[bfr][a-z]|(?<!\\[nt]).t[a-z][a-z]/y

/** Valid JSON has none, so only a text that has one is read in another way. */
export const hasLoneBackslash = (text: string): boolean => text.replace(ESCAPE, '').includes('\\')

/** Reads the string at the scanner, in a text that has a lone backslash. `onLone` hears of its first. */
export function readWithBackslashes(scanner: Scanner, onLone: (offset: number) => void): string {
  const { pos, bytes } = scanner
  const text = scanner.byteText()
  const isPath = after(DRIVE_PATH, text, pos)
  let lone = 0
  let doubtful = after(SHARE_PATH, text, pos)
  const value = readUnits(scanner, pos + 1, bytes[pos], (at) => {
    if (isPath || !after(STICKY_ESCAPE, text, at)) return (lone ||= at) > 0
    // From such a writer, a backslash that starts a word may be no escape in any string.
    if (after(WORD, text, at)) lone ||= at
    doubtful ||= after(/.[bfnrt]/y, text, at)
    return false
  })
  if (lone && doubtful) scanner.refuse('a string with backslashes that may or may not be escapes', lone)
  if (lone) onLone(lone)
  return value
}
