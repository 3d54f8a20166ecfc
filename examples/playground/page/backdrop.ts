// A text area cannot hold marks. They are drawn on a copy of its text that lies behind it.
import { element } from './dom.js'
import type { Mark } from './marks.js'

function drawLine(
  text: string,
  start: number,
  marks: Mark[],
  indexes: ReadonlyMap<Mark, number>,
): HTMLElement {
  const line = element('div', 'line')
  const open = [{ node: line as HTMLElement, end: text.length }]
  let at = 0
  const fillTo = (offset: number): void => {
    if (offset > at) open.at(-1)!.node.append(text.slice(at, offset))
    at = Math.max(at, offset)
  }
  const closeTo = (offset: number): void => {
    while (open.length > 1 && open.at(-1)!.end <= offset) {
      fillTo(open.at(-1)!.end)
      open.pop()
    }
    fillTo(offset)
  }
  for (const mark of marks) {
    closeTo(mark.start - start)
    const node = element('mark', mark.tone)
    node.dataset.index = String(indexes.get(mark))
    const parent = open.at(-1)!
    parent.node.append(node)
    // Half of a surrogate pair would be drawn at another width.
    const end = mark.end - start + (text.codePointAt(mark.end - start - 1)! > 0xffff ? 1 : 0)
    open.push({ node, end: Math.min(end, parent.end) })
    if (mark.tone === 'error') line.classList.add('broken')
  }
  closeTo(text.length)
  return line
}

/** `start` is the offset of `text` in the input, and `firstLine` the number of its first line. */
export function drawLines(text: string, start: number, firstLine: number, marks: Mark[]): HTMLElement[] {
  const sorted = marks.toSorted((a, b) => a.start - b.start || b.end - a.end)
  const indexes = new Map(marks.map((mark, index) => [mark, index]))
  let next = 0
  let onLine: Mark[] = []
  return text.split('\n').map((content, index) => {
    onLine = onLine.filter((mark) => mark.end > start)
    while (sorted[next]?.start <= start + content.length) onLine.push(sorted[next++])
    const line = drawLine(content, start, onLine, indexes)
    line.dataset.number = String(firstLine + index)
    start += content.length + 1
    return line
  })
}
