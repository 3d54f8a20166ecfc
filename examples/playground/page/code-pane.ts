import { copiesOnClick } from './clipboard.js'
import { byId, element, grouped } from './dom.js'
import { partAround } from './parts.js'

/** Enough of JSON and of the generated TypeScript to colour them. Each group's name is a class. */
const TOKEN =
  /(?<comment>\/\/.*|\/\*[^]*?\*\/)|(?<key>"(?:\\.|[^"\\\n])*"(?=:))|(?<string>"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*')|(?<literal>-?\b\d[\d.eE+-]*|\b(?:true|false|null)\b)|(?<keyword>\b(?:import|export|const|type|interface|from|as|typeof)\b(?!\??:))/g

function coloured(code: string): DocumentFragment {
  const fragment = document.createDocumentFragment()
  let at = 0
  for (const { 0: token, index, groups } of code.matchAll(TOKEN)) {
    const kind = Object.keys(groups!).find((name) => groups![name] !== undefined)!
    if (kind === 'key') continue
    fragment.append(code.slice(at, index), element('span', kind, token))
    at = index + token.length
  }
  fragment.append(code.slice(at))
  return fragment
}

/** Draws the start of a text, and copies all of it. */
export class CodePane {
  private text = ''
  private readonly button: HTMLButtonElement

  constructor(private readonly id: string) {
    this.button = byId(`copy-${id}`)
    copiesOnClick(this.button, () => this.text)
  }

  show(text: string): void {
    this.setCurrent(text !== '')
    if (text === this.text) return
    this.text = text
    const { end } = partAround(text, 0)
    byId(this.id).replaceChildren(...(text ? [coloured(text.slice(0, end))] : []))
    const note = byId(`${this.id}-note`)
    note.hidden = end === text.length
    note.textContent = `Showing the first ${grouped(end)} of ${grouped(text.length)} characters. Copy takes them all.`
  }

  /** Scrolls to the start, or past the imports of a module. */
  rewind(): void {
    const pane = byId(this.id)
    const keywords = [...pane.querySelectorAll<HTMLElement>('.keyword')]
    const top = keywords.find(({ textContent }) => textContent === 'export')?.offsetTop ?? 0
    pane.scrollTop = top - (keywords[0]?.offsetTop ?? 0)
  }

  /** What belongs to an earlier input cannot be copied. */
  setCurrent(isCurrent: boolean): void {
    this.button.ariaDisabled = String(!isCurrent)
  }
}
