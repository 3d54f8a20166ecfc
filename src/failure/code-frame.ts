import { printable } from '../../codecs/core/issue.js'

const BEFORE = 50
const AFTER = 40

/** Characters that take two cells in a terminal. */
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/gu

/** Stars out every value of `text` between `from` and `to`, keeping keys, punctuation and all columns. */
function masked(text: string, from: number, to: number): string {
  let result = ''
  const add = (start: number, end: number, isShown: boolean): void => {
    const part = text.slice(Math.max(start, from), Math.min(end, to))
    result += isShown ? part : '*'.repeat(part.length)
  }
  // Reads from the start, since only that tells the inside of a string from the outside.
  for (let start = 0, end = 1; start < to; start = end++) {
    if (text[start] === '"') {
      while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1
      let next = ++end
      while (text[next] <= ' ') next++
      if (end > from) add(start, end, text[next] === ':')
    } else if (end > from) add(start, end, ' \t{}[]:,'.includes(text[start]))
  }
  return result
}

interface LineAndColumn {
  readonly line?: number
  readonly column?: number
}

type Paint = Record<'faint' | 'bad', (text: string) => string>

const UNPAINTED: Paint = { faint: String, bad: String }

/** `number` is the line's number as shown, for a text that is part of a larger one. */
type Draw = (
  position: LineAndColumn,
  hidesValues: boolean,
  number?: number,
  paint?: Paint,
) => string | undefined

/** Gives a function that draws a place in `text`: its line, cut to fit, and a caret under it. */
export function codeFrames(text: string): Draw {
  const starts = [0]
  for (const { 0: lineBreak, index } of text.matchAll(/\r\n?|\n/g)) starts.push(index + lineBreak.length)
  return ({ line = 0, column = 1 }, hidesValues, number = line, { faint, bad } = UNPAINTED) => {
    const start = starts[line - 1]
    if (start === undefined) return undefined
    let end = starts[line] ?? text.length
    while (end > start && '\r\n'.includes(text[end - 1])) end--
    const at = Math.min(start + column - 1, end)
    const from = Math.max(start, at - BEFORE)
    const to = Math.min(end, at + AFTER)
    const shown = (hidesValues ? masked(text, from, to) : text.slice(from, to)).replaceAll('\t', ' ')
    const before = (from > start ? '…' : '') + printable(shown.slice(0, at - from))
    const after = printable(shown.slice(at - from)) + (to < end ? '…' : '')
    const gutter = ' '.repeat(String(number).length)
    const caret = `${' '.repeat(before.replace(WIDE, '..').length)}^`
    return `  ${faint(`${number} |`)} ${before}${after}\n  ${faint(`${gutter} |`)} ${bad(caret)}`
  }
}
