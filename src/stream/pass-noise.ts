import { cut } from '../../codecs/core/issue.js'
import { Ascii } from '../json/bytes/ascii.js'
import { byteText, utf8Text } from '../json/bytes/ascii-text.js'
import {
  holdsRecord,
  isPage,
  isPhpWarning,
  mayFollow,
  noiseAfter,
  noiseBefore,
  type Noise,
  type Opener,
} from '../json/noise.js'
import type { Pausing } from './input-buffer.js'
import { FURTHEST_SEARCH, MAX_UNCLOSED_SEARCHES, type Cursor } from './cursor.js'

/** The longest run of noise that is recognised. */
const LONG_SEARCH = 64 * 1024
/** Enough to settle the common cases, such as a warning before every line. */
const SHORT_SEARCH = 512
/** After so many long searches in a row that found nothing, a short one must do, or each line would cost one. */
const MAX_EMPTY_SEARCHES = 16

export const startsJson = (byte: number): boolean => /[[{"\d-]/.test(String.fromCharCode(byte))

/** What lies ahead, with one character for each byte. */
function* textAhead(cursor: Cursor, length: number): Pausing<string> {
  yield* cursor.fill(length)
  return byteText(cursor.ahead(length))
}

/** The noise that `find` sees ahead, with the text that it was found in. */
function* noiseAhead(cursor: Cursor, find: (text: string) => Noise): Pausing<[Noise, string]> {
  let text = yield* textAhead(cursor, SHORT_SEARCH)
  const noise = find(text)
  const isSettled =
    noise.pieces.length === 0
      ? !text.startsWith('<') && !isPhpWarning(text)
      : /[[{]/.test(text.charAt(noise.end)) && noise.pieces.every(({ kind }) => kind !== 'HTML')
  if (isSettled || cursor.emptyNoiseSearches++ >= MAX_EMPTY_SEARCHES) return [noise, text]
  text = yield* textAhead(cursor, LONG_SEARCH)
  return [find(text), text]
}

/** True at the start of a page or of gzip data. Lines of those that look like JSON are no records. */
export function* isPageOrGzip(cursor: Cursor): Pausing<boolean> {
  if (!/[<\x1f]/.test(String.fromCharCode(cursor.bytes[cursor.pos]))) return false
  const line = yield* textAhead(cursor, Math.min(yield* cursor.lineEnd(0, LONG_SEARCH), LONG_SEARCH))
  return /^(\x1f\x8b|<(!doctype|html|\?xml))/i.test(line) && !/<\/html>/i.test(line)
}

/** The length of the web page at the cursor, where lines of it could pass for records. Otherwise 0. */
export function* pageWithRecords(cursor: Cursor): Pausing<number> {
  if (cursor.bytes[cursor.pos] !== Ascii.LessThan || cursor.unclosedSearches >= MAX_UNCLOSED_SEARCHES)
    return 0
  let ending: RegExp | undefined
  let pages = 0
  for (let start = 0; start < FURTHEST_SEARCH;) {
    const end = yield* cursor.lineEnd(start, FURTHEST_SEARCH)
    if (end === Infinity) break
    const line = byteText(cursor.ahead(end).subarray(start))
    const [, tag] = /^<(!doctype html|html|head|body)\b/i.exec(line) ?? []
    if (!ending && !tag) return 0
    ending ??= new RegExp(`</${tag.replace(/.* /, '')}>`, 'i')
    // A second page shows that the first was cut short, and where it ended is not known.
    if (/<html\b/i.test(line) && ++pages > 1) return 0
    const closing = ending.exec(line)
    const length = closing ? start + closing.index + closing[0].length : 0
    if (closing) return holdsRecord(byteText(cursor.ahead(length))) ? length : 0
    if (end === cursor.available) break
    start = end + 1
  }
  cursor.unclosedSearches++
  return 0
}

function pass(cursor: Cursor, { pieces, end }: Noise): void {
  for (const piece of pieces) cursor.noteRepair(cut(utf8Text(cursor.ahead(end), piece.start, piece.end)))
  cursor.pos += end
  if (pieces.length > 0) cursor.emptyNoiseSearches = 0
}

/** Moves past the noise in front of a value. Gives it, where there was some. */
export function* passNoiseBefore(cursor: Cursor, isSourceStart = false): Pausing<Noise | undefined> {
  if (!cursor.allows('noise') || startsJson(cursor.bytes[cursor.pos])) return undefined
  const [noise, text] = yield* noiseAhead(cursor, (ahead) => noiseBefore(ahead, 0, isSourceStart))
  if (noise.pieces.length === 0 || noise.end === text.length || !mayFollow(noise, text)) return undefined
  if (isPage(noise.pieces, text.slice(0, noise.end))) return undefined
  pass(cursor, noise)
  return noise
}

/** Moves past the noise behind a value. True where there was some. */
export function* passNoiseAfter(cursor: Cursor, opener?: Opener): Pausing<boolean> {
  if (!cursor.allows('noise') || (!opener && startsJson(cursor.bytes[cursor.pos]))) return false
  const [noise] = yield* noiseAhead(cursor, (ahead) => noiseAfter(ahead, 0, opener))
  if (opener === 'a JSONP call' && noise.pieces.length === 0) cursor.fail('the end of the JSONP call')
  pass(cursor, noise)
  return noise.pieces.length > 0
}
