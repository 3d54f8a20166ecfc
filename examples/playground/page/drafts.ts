// Keeps the user's own texts when something replaces them, and offers them back.
import type { Choice } from '../analysis/report.js'
import { byId } from './dom.js'
import { SAMPLE } from './sample.js'

export interface Draft {
  readonly text: string
  readonly file: string
  readonly choices: readonly Choice[]
}

/** Each may have tens of megabytes. */
const MAX_DRAFTS = 10

const isOwn = ({ text }: Draft): boolean => text !== SAMPLE && text.trim() !== ''

export class Drafts {
  private replaced: Draft[] = []

  constructor(
    private readonly current: () => Draft,
    private readonly load: (draft: Draft) => void,
  ) {
    byId('restore').onclick = () => this.restore()
  }

  replaceWith(text: string, file: string): void {
    const others = this.replaced.filter((draft) => draft.text !== this.current().text)
    this.show({ text, file, choices: [] }, [...others, this.current()])
  }

  /** What is there now goes to the end of the line, so that this loses nothing either. */
  private restore(): void {
    this.show(this.replaced.at(-1)!, [this.current(), ...this.replaced.slice(0, -1)])
    byId('input').focus({ preventScroll: true })
  }

  private show(draft: Draft, replaced: Draft[]): void {
    this.replaced = replaced.filter(isOwn).slice(-MAX_DRAFTS)
    byId('replaced').hidden = this.replaced.length === 0
    this.load(draft)
  }
}
