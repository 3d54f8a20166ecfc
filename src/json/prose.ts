// Finds the one list or object in a language model's reply. Brackets are matched in one pass, and nothing
// inside a pair of them is ever taken by itself, so a broken document cannot give one of its parts.
import { after } from './bytes/sticky.js'
import { noiseBefore } from './noise.js'
import type { Scanner } from './tokens/scanner.js'

/** A web page, or reasoning whose opening tag the server has left out. */
const PREAMBLE = /\s*<(?:!doctype|html)[^]*|[^]*?<\/think>(?![^\n"<[{]*")/iy

/**
 * A fence, and whether JSON follows; a block of reasoning, and its rest where it never ends; the body of
 * `print_r` or `var_dump`; `a[0]`, `[0] =>`, `[1](link)` or `- [ ]`; a bracket or a quote.
 */
const MARK =
  /`{3,}(?:(json|(?=\s*[[{]))|)|(?:<(think\w*|thought|reason\w*)>|\[think\]|>analysis<)(?:[^]*?(?:<\/\2>|\[\/think\]|\|end\|)|([^]*))|(?:\n\(|\d\) \{)(?=\n +\[|\n\})[^]*?(?:\n[)}]|$)|\w\[\d*\]|\[\w*\](?: ?=>|\()|- \[ \]|[[\]{}"]/gi

const STRING_REST = /(?:[^"\\]+|\\[^]?)*"?/y
const KEY_REST = /\w+":\s*[-\d"[{]/y

/** What is meant as JSON, be it valid or not. `{name}`, `[see below]` and `[1/3]` are not. */
const CANDIDATE = /^.\s*(?:["'[\]{}]|-?[\d.]+(?![-\d./:])|(?:true|false|null|none|nan)\b|$)|^\{[^]*:|":/i

export type Span = readonly [start: number, end: number]

/** Gives undefined where the text has none, and fails where it has two. */
export function findInProse(scanner: Scanner): Span | undefined {
  const text = scanner.byteText()
  const bare: Span[] = []
  let fenced: Span[] | undefined
  let spans = bare
  let isInFence = false
  let depth = 0
  let start = 0
  const close = (end: number): void => {
    if (depth && CANDIDATE.test(text.slice(start, end))) spans.push([start, end])
    depth = 0
  }
  // A warning may quote JSON, and after a fatal error that is the only JSON there is.
  const from =
    noiseBefore(text, scanner.start, false).pieces.findLast(({ kind }) => kind === 'a PHP warning')?.end ??
    scanner.start
  MARK.lastIndex = after(PREAMBLE, text, from) || from
  for (let match; (match = MARK.exec(text));) {
    const { 0: mark, 1: json, 3: unclosed, index } = match
    if (unclosed !== undefined) scanner.fail('the end of the reasoning', scanner.end)
    if (mark[0] === '`') {
      close(index)
      isInFence = !isInFence
      spans = isInFence && json !== undefined ? (fenced ??= []) : bare
    } else if (mark === '[' || mark === '{') {
      if (depth++ === 0) start = index
    } else if (mark[1]) continue
    else if (depth === 0) {
      // A key or a closing bracket out here is left of a document whose start is missing.
      if (mark !== '"' || after(KEY_REST, text, index + 1)) spans.push([index, index])
    } else if (mark === '"') MARK.lastIndex = after(STRING_REST, text, index + 1)
    else if (depth > 1) depth--
    else close(index + 1)
  }
  close(scanner.end)
  const [span, second] = fenced ?? bare
  if (second) scanner.refuse('a text with two or more lists or objects', second[0])
  return span
}
