// A browser lays out megabytes of text slowly, so a long text is drawn one part at a time.
import type { Span } from '../analysis/report.js'

const MAX_CHARACTERS = 16_000
const MAX_LINES = 500

export interface Part extends Span {
  /** The number of the first line. */
  readonly line: number
  /** Where the next part starts: after the line break, where this one ends at one. */
  readonly next: number
}

function partFrom(text: string, start: number, line: number): [part: Part, nextLine: number] {
  const ahead = text.slice(start, start + MAX_CHARACTERS)
  const lines = ahead.split('\n', MAX_LINES + 1)
  if (lines.length <= MAX_LINES && start + ahead.length === text.length) {
    return [{ start, end: text.length, next: Infinity, line }, line]
  }
  if (lines.length > MAX_LINES || lines.at(-1)!.length < MAX_CHARACTERS / 2) {
    const end = start + lines.slice(0, -1).join('\n').length
    return [{ start, end, next: end + 1, line }, line + lines.length - 1]
  }
  // A long line is cut, though not inside a surrogate pair.
  const end = start + ahead.replace(/[\ud800-\udbff]$/, '').length
  return [{ start, end, next: end, line }, line + lines.length - 1]
}

export function partAround(text: string, offset: number): Part {
  let [part, nextLine] = partFrom(text, 0, 1)
  while (offset >= part.next) [part, nextLine] = partFrom(text, part.next, nextLine)
  return part
}

export const fitsOnePart = (text: string): boolean => partAround(text, 0).end === text.length
