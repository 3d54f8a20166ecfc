// The controls that keep, declare or clean one place.
import { OTHER_PATHS } from '../../../src/clean/findings.js'
import { DECLARED_KINDS, type DeclaredKind } from '../../../src/plan/cleaning.js'
import type { Change, Choice, Remedy } from '../analysis/report.js'
import { element } from './dom.js'

const KIND_NAMES: Record<DeclaredKind, string> = {
  text: 'text',
  int: 'a whole number',
  decimal: 'a decimal',
  bool: 'a boolean',
  date: 'a date and time',
  day: 'a day',
  json: 'JSON',
}

export function choiceText(choice: Choice): string {
  if (choice.as === 'keep') return 'keep as it came'
  if (choice.as !== 'null') return `read as ${KIND_NAMES[choice.as]}`
  return `read ${choice.word === 'false' ? choice.word : JSON.stringify(choice.word)} as null`
}

function remedyText({ choices, needsThorough }: Remedy): string {
  const text = [...choices.map(choiceText), ...(needsThorough ? ['switch on Thorough'] : [])].join(', ')
  return text[0].toUpperCase() + text.slice(1)
}

export function actionsFor({ kind, path, remedy }: Change, onRemedy: (remedy: Remedy) => void): HTMLElement {
  const actions = element('span', 'actions')
  if (kind === 'repair' || kind === 'exact' || path === OTHER_PATHS) return actions
  const only = (choice: Choice): Remedy => ({ choices: [choice], needsThorough: false })
  function addButton(text: string, chosen: Remedy): void {
    const button = element('button', '', text)
    button.ariaLabel = `${text}: ${path}`
    button.onclick = () => onRemedy(chosen)
    actions.append(button)
  }
  if (remedy) addButton(remedyText(remedy), remedy)
  addButton('Keep', only({ path, as: 'keep' }))
  const kinds = DECLARED_KINDS.map((as) => new Option(KIND_NAMES[as], as))
  const select = element('select', '', new Option('Read as…', ''), ...kinds)
  select.ariaLabel = `Read as: ${path}`
  select.onchange = () => select.value && onRemedy(only({ path, as: select.value as DeclaredKind }))
  actions.append(select)
  return actions
}
