import type { Report, Span } from '../analysis/report.js'
import { drawLines } from './backdrop.js'
import { byId, grouped, replaceChanged } from './dom.js'
import type { Inspector } from './inspector.js'
import { afterEdit, markAt, marksWithin, type Mark } from './marks.js'
import { fitsOnePart, partAround, type Part } from './parts.js'

/** A text area turns every line break into `\n`, and offsets must agree with it. */
const normalised = (text: string): string => text.replace(/\r\n?/g, '\n')

/** Holds the whole input. The text area shows and edits one part of it. */
export class Editor {
  text = ''
  private part: Part = partAround('', 0)
  private report: Report | undefined
  private marks: Mark[] = []
  private readonly area = byId<HTMLTextAreaElement>('input')
  private readonly backdrop = byId('backdrop')

  constructor(
    private readonly onEdit: (isNewText: boolean) => void,
    private readonly inspector: Inspector,
  ) {
    const { area } = this
    area.addEventListener('beforeinput', (event) => this.interceptLargeEdit(event))
    area.addEventListener('input', (event) => this.takeEdit(event as InputEvent))
    area.addEventListener('copy', (event) => this.copyHiddenParts(event))
    area.addEventListener('cut', (event) => this.copyHiddenParts(event) && this.load(''))
    area.addEventListener('pointermove', (event) => this.describeUnderPointer(event))
    for (const type of ['keyup', 'click', 'pointerleave', 'select'])
      area.addEventListener(type, () => this.describeAtCaret())
    // A tap moves the caret only after the pointer has left.
    document.addEventListener(
      'selectionchange',
      () => document.activeElement === area && this.describeAtCaret(),
    )
    byId('previous').onclick = () => this.show(Math.max(this.part.start - 1, 0))
    byId('next').onclick = () =>
      this.show(Math.min(partAround(this.text, this.part.start).next, this.text.length))
  }

  get caret(): number {
    return this.part.start + this.area.selectionStart
  }

  load(text: string, caret = 0): void {
    this.text = normalised(text)
    this.report = undefined
    this.show(caret)
    this.onEdit(true)
  }

  mark(report: Report): void {
    this.report = report
    this.marks = marksWithin(report, this.text, this.part)
    this.draw()
  }

  /** Selects a span and brings it into view. */
  reveal({ start, end }: Span): void {
    const { area, part } = this
    if (start < part.start || start > part.end) this.show(start)
    area.focus({ preventScroll: true })
    area.setSelectionRange(start - this.part.start, end - this.part.start)
    const above = area.value.slice(0, area.selectionStart).split('\n')
    const line = this.backdrop.children[above.length - 1]
    // A long line wraps, so the share of it that lies before the span says how far down that is.
    const share = above.at(-1)!.length / (line.textContent!.length || 1)
    const scroller = byId('editor')
    const { top, height } = line.getBoundingClientRect()
    scroller.scrollTop +=
      top + share * height - scroller.getBoundingClientRect().top - scroller.clientHeight / 2
    scroller.scrollIntoView({ block: 'nearest' })
    this.describeAtCaret()
  }

  private get isPartial(): boolean {
    return this.part.end - this.part.start < this.text.length
  }

  /** Selecting all that is shown stands for selecting the whole input. */
  private get selectsHiddenParts(): boolean {
    const { selectionStart, selectionEnd, value } = this.area
    return this.isPartial && value !== '' && selectionEnd - selectionStart === value.length
  }

  private show(offset: number): void {
    const { start, end } = (this.part = partAround(this.text, offset))
    this.area.value = this.text.slice(start, end)
    this.area.setSelectionRange(offset - start, offset - start)
    this.marks = this.report ? marksWithin(this.report, this.text, this.part) : []
    this.draw()
    byId('editor').scrollTop = 0
  }

  private draw(): void {
    const { start, end, line } = this.part
    replaceChanged(this.backdrop, drawLines(this.area.value, start, line, this.marks))
    byId('editor').style.setProperty(
      '--digits',
      String(String(line + this.backdrop.childElementCount).length),
    )
    byId('pager').hidden = !this.isPartial
    byId('part').textContent =
      `Showing characters ${grouped(start + 1)}–${grouped(end)} of ${grouped(this.text.length)}.`
    byId('previous').ariaDisabled = String(start === 0)
    byId('next').ariaDisabled = String(end === this.text.length)
    this.describeAtCaret()
  }

  private takeEdit({ inputType }: InputEvent): void {
    const { text, part } = this
    const { value } = this.area
    this.marks = afterEdit(this.marks, part.start, text.slice(part.start, part.end), value)
    this.text = text.slice(0, part.start) + value + text.slice(part.end)
    this.part = { ...part, end: part.start + value.length }
    this.report = undefined
    this.draw()
    this.onEdit(inputType === 'insertFromPaste')
  }

  /** A large paste never reaches the text area, which would lay all of it out. */
  private interceptLargeEdit(event: InputEvent): void {
    if (!event.cancelable || event.inputType.startsWith('history')) return
    const inserted = event.data ?? event.dataTransfer?.getData('text/plain') ?? ''
    const replacesAll = this.selectsHiddenParts
    if (!replacesAll && fitsOnePart(inserted)) return
    event.preventDefault()
    if (replacesAll) return this.load(inserted, fitsOnePart(inserted) ? normalised(inserted).length : 0)
    const { text, caret } = this
    this.load(text.slice(0, caret) + inserted + text.slice(this.part.start + this.area.selectionEnd), caret)
  }

  private copyHiddenParts(event: ClipboardEvent): boolean {
    if (!this.selectsHiddenParts || !event.clipboardData) return false
    event.clipboardData.setData('text/plain', this.text)
    event.preventDefault()
    return true
  }

  private describeAtCaret(): void {
    this.inspector.show(markAt(this.marks, this.caret), true)
  }

  private describeUnderPointer({ clientX, clientY }: PointerEvent): void {
    const node = document.elementsFromPoint(clientX, clientY).find(({ localName }) => localName === 'mark')
    const mark = node && this.marks[Number((node as HTMLElement).dataset.index)]
    if (mark) this.inspector.show(mark, mark === markAt(this.marks, this.caret))
    else this.describeAtCaret()
  }
}
