// The switches, what the user has said about places, and the command that does the same.
import { commandOf } from '../analysis/choices.js'
import type { Choice, Job, Remedy } from '../analysis/report.js'
import { choiceText } from './actions.js'
import { byId, element } from './dom.js'

/** A place has one kind, or is kept. It may have several words for null beside a kind. */
const conflicts = (a: Choice, b: Choice): boolean =>
  a.path === b.path &&
  (a.as === 'null' && b.as === 'null'
    ? a.word === b.word
    : a.as === 'keep' || b.as === 'keep' || (a.as !== 'null' && b.as !== 'null'))

export class Settings {
  choices: readonly Choice[] = []
  private readonly repair = byId<HTMLInputElement>('repair')
  private readonly safe = byId<HTMLInputElement>('safe')
  private readonly thorough = byId<HTMLInputElement>('thorough')

  constructor(private readonly onChange: () => void) {
    for (const box of [this.repair, this.safe, this.thorough]) {
      box.onchange = () => {
        // Safe makes no guess, and Thorough makes more of them.
        if (box.checked && box !== this.repair)
          (box === this.safe ? this.thorough : this.safe).checked = false
        onChange()
      }
    }
  }

  jobFor(text: string): Job {
    const { repair, safe, thorough, choices } = this
    return { text, repair: repair.checked, safe: safe.checked, thorough: thorough.checked, choices }
  }

  readonly apply = ({ choices, needsThorough }: Remedy): void => {
    if (needsThorough) this.thorough.checked = true
    this.choices = [
      ...this.choices.filter((old) => !choices.some((each) => conflicts(old, each))),
      ...choices,
    ]
    // The control that was used is about to go, and the keyboard would start again from the top.
    byId('choices-pane').focus({ preventScroll: true })
    this.onChange()
  }

  show(file: string, isList: boolean): void {
    byId('choices').replaceChildren(...this.choices.map((choice) => this.itemOf(choice)))
    byId('command').textContent = commandOf(this.jobFor(''), file, isList)
  }

  private itemOf(choice: Choice): HTMLElement {
    const button = element('button', '', 'Undo')
    button.ariaLabel = `Undo: ${choice.path}, ${choiceText(choice)}`
    button.onclick = () => {
      this.choices = this.choices.filter((each) => each !== choice)
      byId('choices-pane').focus({ preventScroll: true })
      this.onChange()
    }
    return element('li', '', element('code', '', choice.path), ` ${choiceText(choice)} `, button)
  }
}
