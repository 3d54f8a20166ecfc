// Noise is what servers print around a document. It is recognised piece by piece from its start,
// never found by looking for a bracket, so that nothing inside it can pass for the document.
import { after } from './bytes/sticky.js'

export type NoiseKind =
  | 'a PHP warning'
  | 'HTML'
  | 'a JSONP call'
  | 'an anti-hijacking prefix'
  | 'a byte-order mark'
  | 'an assignment'
  | 'a Markdown fence'
  | 'NUL padding'

const LEVEL =
  '(?:PHP )?(?:Warning|Notice|Deprecated|Strict Standards|(?:Fatal|Parse|Recoverable fatal) error)'
const STACK = String.raw`(?:\s*(?:(?:PHP )?Stack trace:|Call Stack:|PHP +\d+\. .*|\d+\.\d+ +\d+ +\d+\. .*))*`
/** A warning may span lines, but never into the next one: a document could stand between the two. */
const PHP_TEXT = /* @__PURE__ */ new RegExp(
  String.raw`${LEVEL}: (?:(?!\n${LEVEL}: )[^])*? on line \d+(?=[\r\n[{]| [[{][{"]|$)${STACK}`,
  'y',
)
const PHP_HTML = /* @__PURE__ */ new RegExp(
  String.raw`(?:<br ?/?>\s*)?<b>${LEVEL}</b>: [^]*? on line <b>\d+</b>(?:<br ?/?>)?`,
  'y',
)
const PHP_START = /* @__PURE__ */ new RegExp(
  `^\\s*(?:<br ?/?>\\s*)?(?:<b>|<font[^]{0,400}?)?${LEVEL}(?:</b>)?: `,
)
const PREFIX = /\)\]\}',?|while ?\(1\);|for ?\(;;\);/y
/** Only around a list or an object: `Forbidden (403)` is no call, and nor is PHP's `Array ( [0] => x )`. */
const CALL =
  /(?:\/\*\w*\*\/\s*)?(?:typeof [\w$.]+ === 'function' && )?[A-Za-z_$][\w$.]*\s*\((?=\s*[[{])(?!\s*\[[^\]"]*\] ?=>)/y
const CALL_END = /\)\s*;?/y
const ASSIGNMENT = /(?:(?:export )?(?:var|let|const) +)?[A-Za-z_$][\w$.]*[ \t]*=(?=\s*[[{])/y
const FENCE = /`{3,}(?:[a-z][\w-]*(?=[\s[{]))?/iy
const NULS = /\0+/y
/** The text is the document's bytes one for one, so this is UTF-8's mark. */
const MARK = /\xef\xbb\xbf/y
const SPACE = /[ \t\r\n]*/y
/** Comments, declarations, tags that never close, and the tags that can stand around a bare document. */
const LONE_TAG = /<!--[^]*?-->|<![a-z][^<>]*>|<(?:br|hr|meta|link|img|input)\b[^<>]*>/iy
const WRAPPER = /<(?:html|body|pre)\b[^<>]*>/iy
const WRAPPER_END = /<\/(?:html|body|pre)>/iy
const OPEN_TAG = /<([a-z][a-z\d]*)\b[^<>]*>/iy

/** A line that opens as a list or an object does, and is no argument or statement of a script. */
const RECORD_LINE =
  /[\r\n](?:\xef\xbb\xbf)?[ \t]*(?!.*[\]}][,;)]+[ \t]*$)(?:\{\s*(?:["'][^"'\r\n]*["']\s*:|\}[ \t]*$)|\[\s*(?:[[{"]|\][ \t]*$|(?:-?\d[\d.eE+-]*|true|false|null)\s*(?:,|\][ \t]*$)))|[\r\n]\{"/m

/** Whatever stands around it, such a line is data, and no part of any noise. */
export const holdsRecord = (text: string): boolean => RECORD_LINE.test(text)

/** The offset after a whole element, with all that it holds. */
function afterElement(text: string, at: number): number {
  OPEN_TAG.lastIndex = at
  const name = OPEN_TAG.exec(text)?.[1]
  if (!name) return 0
  const isRaw = /^(script|style)$/i.test(name)
  const tags = new RegExp(`<(/${isRaw ? '' : '?'})${name}\\b[^<>]*>`, 'gi')
  tags.lastIndex = OPEN_TAG.lastIndex
  for (let open = 1, tag; (tag = tags.exec(text));) {
    if ((open += tag[1] ? -1 : 1) === 0) return tags.lastIndex
  }
  return 0
}

export interface Noise {
  /** The offset after the last piece and the space behind it. */
  end: number
  pieces: { kind: NoiseKind; start: number; end: number }[]
}

/** Reads pieces for as long as `next` knows one at the offset. */
function readPieces(
  text: string,
  from: number,
  next: (at: number) => [NoiseKind, number] | undefined,
): Noise {
  const noise: Noise = { end: after(SPACE, text, from), pieces: [] }
  for (let piece; (piece = next(noise.end));) {
    noise.pieces.push({ kind: piece[0], start: noise.end, end: piece[1] })
    noise.end = after(SPACE, text, piece[1])
  }
  return noise
}

function firstOf(
  text: string,
  at: number,
  patterns: (readonly [NoiseKind, RegExp])[],
): [NoiseKind, number] | undefined {
  for (const [kind, pattern] of patterns) {
    const end = after(pattern, text, at)
    if (end) return [kind, end]
  }
  return undefined
}

function printedPiece(text: string, at: number): [NoiseKind, number] | undefined {
  const piece = firstOf(text, at, [
    ['a PHP warning', PHP_TEXT],
    ['a PHP warning', PHP_HTML],
    ['a byte-order mark', MARK],
    ['NUL padding', NULS],
    ['a Markdown fence', FENCE],
    ['HTML', LONE_TAG],
  ])
  const end = piece ? 0 : afterElement(text, at)
  const found: [NoiseKind, number] | undefined = end ? ['HTML', end] : piece
  return found && !holdsRecord(text.slice(at, found[1])) ? found : undefined
}

export const isPhpWarning = (text: string): boolean => PHP_START.test(text)

/** `<html><body><pre>`. The bound keeps the search for closing tags linear. */
const MAX_WRAPPERS = 3

/** The noise before a document. `text` has one character for each byte. */
export function noiseBefore(text: string, from: number, isSourceStart: boolean): Noise {
  let wrappers = 0
  let isOpen = false
  let reachesEnd: boolean | undefined
  return readPieces(text, from, (at) => {
    if (isOpen) return undefined
    const printed = printedPiece(text, at) ?? firstOf(text, at, [['an anti-hijacking prefix', PREFIX]])
    // An element that reaches the end of the text is a page, unless all it holds is an object.
    const wrapper = after(WRAPPER, text, at)
    if (
      wrapper &&
      (!printed || (reachesEnd ??= noiseAfter(text, printed[1]).end === text.length)) &&
      wrappers++ < MAX_WRAPPERS
    )
      return ['HTML', wrapper]
    if (printed) return printed
    // Further on, `name = {…}` is more likely a line of a log or a script than data.
    const isFirst = isSourceStart && at === after(SPACE, text, from)
    const call = firstOf(text, at, [
      ['a JSONP call', CALL],
      ...(isFirst ? [['an assignment', ASSIGNMENT] as const] : []),
    ])
    isOpen = call !== undefined
    return call
  })
}

/** A piece that the document stands in, and that has an end of its own. */
export type Opener = 'a JSONP call' | 'an assignment' | undefined

export const openerOf = ({ pieces }: Noise): Opener =>
  pieces.map(({ kind }) => kind).find((kind) => kind === 'a JSONP call' || kind === 'an assignment')

/** The noise after a document. */
export function noiseAfter(text: string, from: number, opener?: Opener): Noise {
  return readPieces(text, from, (at) => {
    const open = opener
    opener = undefined
    if (open === 'a JSONP call') return firstOf(text, at, [[open, CALL_END]])
    if (open && text[at] === ';') return [open, at + 1]
    return printedPiece(text, at) ?? firstOf(text, at, [['HTML', WRAPPER_END]])
  })
}

const isWrapped = (pieces: Noise['pieces'], text: string): boolean =>
  pieces.some(({ start, end }) => after(WRAPPER, text, start) === end)

/** True where the pieces enclose the document as a page does: with words of their own, or by escaping it. */
export function isPage(pieces: Noise['pieces'], text: string): boolean {
  return (
    isWrapped(pieces, text) &&
    (/&#?\w+;/.test(text) ||
      pieces.some(({ kind, start, end }) => kind === 'HTML' && />\s*[^<\s]/.test(text.slice(start, end))))
  )
}

/** After HTML, a number or a `[404]` is more likely a page's words than a document. */
export function mayFollow({ pieces, end }: Noise, text: string): boolean {
  if (!pieces.some(({ kind }) => kind === 'HTML')) return true
  const opening = text.slice(end, end + 200)
  return (
    /^(?:\[\s*)?\{\s*"/.test(opening) ||
    (!isWrapped(pieces, text) && /^[[{]/.test(opening) && /[\r\n]/.test(text[end - 1]))
  )
}
